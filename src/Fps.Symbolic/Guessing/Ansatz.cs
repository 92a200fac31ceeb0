using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Guessing;

/// <summary>
/// The form Σ p_k f_k = 0 of a relation, in which the f_k are made from the terms and the polynomials p_k are unknown. Each term
/// gives one linear equation for their coefficients.
/// </summary>
internal abstract record Ansatz
{
    // Coefficients of 7,000 digits are no guess any more.
    private const int MaxPrimes = 800;

    // Up to here, elimination beats interpolation.
    private const int FewUnknowns = 8;

    /// <summary>The degree that each p_k may have.</summary>
    public abstract ImmutableArray<int> Degrees { get; }

    /// <summary>The number of coefficients to be fitted. One more only sets the scale.</summary>
    public int Freedom => Degrees.Sum(degree => degree + 1) - 1;

    /// <summary>A relation of the least degree that satisfies the equations modulo a prime; null if there is none.</summary>
    /// <param name="terms">The terms.</param>
    /// <param name="isRational">Whether the coefficients are to be rational numbers.</param>
    public Poly[]? Solve(TermList terms, bool isRational)
    {
        List<Unknown> unknowns = [];
        for (var power = 0; power <= Degrees.Max(); power++)
        {
            unknowns.AddRange(
                Enumerable.Range(0, Degrees.Length).Where(k => power <= Degrees[k]).Select(k => new Unknown(k, power))
            );
        }

        var image = terms.FirstImage;
        int[] all = [.. Equations(terms.Count)];
        if (ModularMatrix.NullSpace(image.Field, Rows(image, all, unknowns), unknowns.Count) is not [var first, ..])
        {
            return null;
        }

        // The exact work needs only the unknowns that are not 0, and the earliest equations that fix them.
        unknowns = [.. unknowns.Where((_, place) => first[place] != 0)];
        int[] needed = [.. ModularMatrix.Reduce(image.Field, Rows(image, all, unknowns)).Rows.Select(row => all[row])];
        var solution = isRational ? Lift(terms, needed, unknowns) : SolveWithGenerators(terms, needed, unknowns);
        if (solution is null)
        {
            return null;
        }

        var polynomials = new Poly[Degrees.Length];
        Array.Fill(polynomials, Poly.Zero);
        foreach (var (unknown, value) in unknowns.Zip(solution))
        {
            polynomials[unknown.Function] += Poly.Monomial(value, unknown.Power);
        }

        return polynomials;
    }

    /// <summary>The indices at which the relation is to hold, given so many terms.</summary>
    protected abstract IEnumerable<int> Equations(int count);

    protected abstract ulong[][] Rows(TermResidues image, int[] equations, List<Unknown> unknowns);

    protected abstract Scalar[][] ExactRows(TermList terms, int[] equations, List<Unknown> unknowns);

    private Scalar[] SolveWithGenerators(TermList terms, int[] equations, List<Unknown> unknowns)
    {
        if (unknowns.Count > FewUnknowns && terms.Generators.ToList() is [{ IsAlgebraic: false } parameter])
        {
            var count = Math.Min(terms.Count, equations.Max() + Degrees.Length);
            List<Scalar> used = [.. Enumerable.Range(0, count).Select(n => terms[n])];
            if (
                ParameterInterpolation.Solve(used, parameter, values => Lift(values, equations, unknowns)) is
                { } solution
            )
            {
                return solution;
            }
        }

        return LinearSystem.NullSpace(ExactRows(terms, equations, unknowns), unknowns.Count)[0];
    }

    /// <summary>Chinese remaindering and rational reconstruction, until a further prime agrees.</summary>
    private Scalar[]? Lift(TermList terms, int[] equations, List<Unknown> unknowns)
    {
        var residues = new BigInteger[unknowns.Count];
        var modulus = BigInteger.One;
        BigInteger[]? candidate = null;
        foreach (var image in terms.Images().Take(MaxPrimes))
        {
            var field = image.Field;
            var rows = Rows(image, equations, unknowns);
            if (ModularMatrix.NullSpace(field, rows, unknowns.Count) is not [[.., 1] vector])
            {
                continue;
            }

            if (candidate is not null && IsMultiple(field, candidate, vector))
            {
                return [.. candidate.Select(entry => (Scalar)entry)];
            }

            Reconstruction.Combine(residues, modulus, vector, field);
            modulus *= field.Prime;
            candidate = Reconstruction.ToIntegers(residues, modulus);
        }

        return null;
    }

    private static bool IsMultiple(PrimeField field, BigInteger[] candidate, ulong[] vector)
    {
        var scale = field.Reduce(candidate[^1]);
        return candidate.Zip(vector).All(pair => field.Reduce(pair.First) == field.Multiply(scale, pair.Second));
    }

    /// <summary>The coefficient of one power in the polynomial that multiplies one function.</summary>
    protected readonly record struct Unknown(int Function, int Power);
}
