using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Guessing;

internal enum EquationKind
{
    /// <summary>Between 1, y, y², ….</summary>
    Algebraic,

    /// <summary>Between y, y′, y″, ….</summary>
    Homogeneous,

    /// <summary>Between 1, y, y′, ….</summary>
    Inhomogeneous,
}

/// <summary>Σ p_k(x) f_k = 0, where the f_k are powers or derivatives of a generating function y. The first is 1.</summary>
/// <param name="Kind">What the f_k are.</param>
/// <param name="IsExponential">Whether y is Σ a(n) xⁿ/n!, and not Σ a(n) xⁿ.</param>
/// <param name="Order">The highest power or derivative.</param>
internal sealed record EquationAnsatz(EquationKind Kind, bool IsExponential, int Order) : Ansatz
{
    public int Degree { get; init; }

    /// <summary>The number of equations that the search met without having fitted them.</summary>
    public int Predicted { get; init; }

    public bool IsAlgebraic => Kind == EquationKind.Algebraic;

    public override ImmutableArray<int> Degrees =>
        [Kind == EquationKind.Homogeneous ? -1 : Degree, .. Enumerable.Repeat(Degree, IsAlgebraic ? Order : Order + 1)];

    /// <summary>The number of terms that it takes to fix the equation and its solution.</summary>
    public int Cost => Freedom + LostTerms;

    // Each derivative is known to one term less.
    private int LostTerms => IsAlgebraic ? 0 : Order;

    /// <summary>This ansatz with each degree at which the terms seem to have such an equation.</summary>
    public IEnumerable<EquationAnsatz> Search(TermResidues image)
    {
        var functions = Functions(image)[(Kind == EquationKind.Homogeneous ? 1 : 0)..];
        var streaks = OrderBasis.OfSeries(image.Field, functions, new int[functions.Length], maxUnmet: 0);
        return streaks.Select(streak => this with { Degree = streak.Degree, Predicted = streak.Predicted });
    }

    /// <summary>The generating function, cut off after so many terms.</summary>
    public Poly Series(Func<int, Scalar> term, int count) =>
        Poly.Tabulate(count - 1, n => IsExponential ? term(n) / Integers.Factorial(n) : term(n));

    protected override IEnumerable<int> Equations(int count) => Enumerable.Range(0, count - LostTerms);

    protected override ulong[][] Rows(TermResidues image, int[] equations, List<Unknown> unknowns)
    {
        var functions = Functions(image);
        ulong Entry(int n, Unknown unknown) => n < unknown.Power ? 0 : functions[unknown.Function][n - unknown.Power];
        return Array.ConvertAll(equations, n => unknowns.Select(unknown => Entry(n, unknown)).ToArray());
    }

    protected override Scalar[][] ExactRows(TermList terms, int[] equations, List<Unknown> unknowns)
    {
        var count = equations.DefaultIfEmpty().Max() + LostTerms + 1;
        List<Poly> functions = [Poly.One, Series(n => terms[n], count)];
        while (functions.Count < Degrees.Length)
        {
            var next = IsAlgebraic ? functions[^1] * functions[1] : functions[^1].Derivative();
            functions.Add(new(next.Coefficients.Take(count)));
        }

        Scalar Entry(int n, Unknown unknown) => n < unknown.Power ? 0 : functions[unknown.Function][n - unknown.Power];
        return Array.ConvertAll(equations, n => unknowns.Select(unknown => Entry(n, unknown)).ToArray());
    }

    private ulong[][] Functions(TermResidues image)
    {
        var field = image.Field;
        var series = new ModularPoly(field, IsExponential ? OverFactorials(image) : [.. image.Values]);
        List<ModularPoly> functions = [new(field, [1]), series];
        var count = image.Values.Length;
        while (functions.Count < Degrees.Length)
        {
            var next = IsAlgebraic ? functions[^1] * series : functions[^1].Derivative();
            functions.Add(new(field, First(next, count)));
        }

        return [.. functions.Select(function => First(function, count - LostTerms))];
    }

    private static ulong[] First(ModularPoly series, int count)
    {
        var coefficients = new ulong[count];
        series.Coefficients[..Math.Min(count, series.Degree + 1)].CopyTo(coefficients);
        return coefficients;
    }

    private static ulong[] OverFactorials(TermResidues image)
    {
        var field = image.Field;
        var values = new ulong[image.Values.Length];
        var factorial = 1UL;
        for (var n = 0; n < values.Length; n++)
        {
            values[n] = field.Multiply(image.Values[n], field.Inverse(factorial));
            factorial = field.Multiply(factorial, (ulong)n + 1);
        }

        return values;
    }
}
