using Fps.Algebra;

namespace Fps.Local;

/// <summary>
/// A solution Σ c(n, l) t^(Exponent + n) (ln t)^l/l! of L y = g over n ≥ 0, worked out as far as it is asked for. Where Exponent + n
/// is a root of the indicial polynomial of multiplicity μ, the c(n, l) with l below μ are free; the equation gives all others
/// (Heffter 1894, Poole 1936).
/// </summary>
/// <param name="local">L.</param>
/// <param name="exponent">The power of t at n = 0.</param>
/// <param name="free">The free coefficients, given n and l.</param>
/// <param name="source">The coefficients of t^(Lowest + Exponent + n) (ln t)^l/l! in g, given n; null if g is 0.</param>
internal sealed class FrobeniusSeries(
    LocalOperator local,
    Scalar exponent,
    Func<int, int, Scalar> free,
    Func<int, Poly>? source = null
)
{
    // The c(n, l) of each n, as the coefficients of a polynomial.
    private readonly List<Poly> rows = [];

    public LocalOperator Operator => local;

    public Scalar Exponent => exponent;

    public bool IsHomogeneous => source is null;

    /// <summary>The c(n, l) for all l, as the coefficients of a polynomial.</summary>
    public Poly this[int n]
    {
        get
        {
            while (rows.Count <= n)
            {
                rows.Add(Solve(rows.Count));
            }

            return n < 0 ? Poly.Zero : rows[n];
        }
    }

    /// <summary>The solution that begins as t^root (ln t)^logarithms/logarithms!, and whose other free coefficients are 0.</summary>
    public static FrobeniusSeries Beginning(LocalOperator local, Scalar root, int logarithms = 0) =>
        new(local, root, (n, l) => n == 0 && l == logarithms ? 1 : 0);

    /// <summary>The solution of the same equation with other free coefficients.</summary>
    public FrobeniusSeries With(Func<int, int, Scalar> others) => new(local, exponent, others, source);

    /// <summary>What P(θ) makes of a row beside t^power. There θ is the power plus a step down in l.</summary>
    public static Poly Apply(Poly part, Scalar power, Poly row)
    {
        if (row.Degree <= 0)
        {
            return row.IsZero ? row : part.Evaluate(power) * row[0];
        }

        var taylor = part.Shift(power, row.Degree + 1);
        return Poly.Sum(taylor.Coefficients.Select((weight, i) => row.TimesPower(-i) * weight));
    }

    private Poly Solve(int n)
    {
        Budget.Check();
        var right = source?.Invoke(n) ?? Poly.Zero;
        for (var j = 1; j <= Math.Min(n, local.Span ?? n); j++)
        {
            if (!rows[n - j].IsZero && !local[j].IsZero)
            {
                right -= Apply(local[j], exponent + (n - j), rows[n - j]);
            }
        }

        var taylor = local.Indicial.Shift(exponent + n);
        var multiplicity = taylor.Valuation;
        var row = new Scalar[multiplicity + right.Degree + 1];
        for (var l = right.Degree; l >= 0; l--)
        {
            var rest = right[l];
            for (var i = 1; l + i <= right.Degree; i++)
            {
                rest -= taylor[multiplicity + i] * row[multiplicity + l + i];
            }

            row[multiplicity + l] = rest / taylor[multiplicity];
        }

        for (var l = 0; l < multiplicity; l++)
        {
            row[l] = free(n, l);
        }

        return new(row);
    }
}
