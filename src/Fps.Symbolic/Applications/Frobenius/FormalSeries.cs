using Fps.Algebra;
using Fps.Local;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>exp(Growth(1/t)) times a series with powers and logarithms. A solution is a sum of these, or of their real or imaginary parts.</summary>
/// <param name="growth">The exponent of the exponential factor, as a polynomial in 1/t.</param>
/// <param name="series">The series beside it.</param>
internal sealed class FormalSeries(Poly growth, FrobeniusSeries series)
{
    private int? logarithms;

    public Poly Growth => growth;

    public FrobeniusSeries Series => series;

    public LocalOperator Operator => series.Operator;

    public int Ramification => Operator.Ramification;

    /// <summary>The power of s at the index 0.</summary>
    public Scalar Exponent => series.Exponent / Ramification;

    /// <summary>The formula of the coefficients beside (ln t)^l/l!, given l, if the series came from one.</summary>
    public Func<int, Formula>? KnownFormula { get; init; }

    /// <summary>The same for the right side; it gives null where there is no closed form.</summary>
    public Func<int, Formula?>? SourceFormula { get; init; }

    /// <summary>The highest power of the logarithm in the right side.</summary>
    public int SourceLogarithms { get; init; }

    /// <summary>Polynomials in the index that its formulas divide by, though they may not show it.</summary>
    public ImmutableArray<Poly> Divisors { get; init; } = [];

    /// <summary>The indices at which the equation leaves coefficients free, each with the number of powers of the logarithm.</summary>
    public IReadOnlyList<(int Index, int Multiplicity)> Resonances => field ??= ResonancesOf(Operator, series.Exponent);

    public int LastResonance => Resonances.Count == 0 ? 0 : Resonances[^1].Index;

    /// <summary>The highest power of the logarithm. Past the last resonance the equation makes no new ones.</summary>
    public int Logarithms =>
        logarithms ??= Enumerable
            .Range(0, LastResonance + 1)
            .Select(n => series[n].Degree)
            .Append(SourceLogarithms)
            .Max();

    /// <summary>The first index with a term, or one past the resonances if there is none up to there.</summary>
    public int First =>
        Enumerable.Range(0, LastResonance + 1).FirstOrDefault(n => !series[n].IsZero, LastResonance + 1);

    public static List<(int Index, int Multiplicity)> ResonancesOf(LocalOperator local, Scalar exponent)
    {
        var moved = local.Indicial.Shift(exponent);
        var roots = RationalRoots.Integers(moved).Where(n => n >= 0).Order().ToList();
        roots.ForEach(n => Limits.Terms.Require(n));
        return roots.ConvertAll(n => (n, moved.Shift(n).Valuation));
    }

    /// <summary>
    /// The sign of the first imaginary part in an exponential factor and an exponent, which tells a series from its conjugate.
    /// It is 0 if they are real, or their conjugates are unknown.
    /// </summary>
    public static int SideOf(Poly growth, Scalar exponent, int direction)
    {
        var parts = growth.Coefficients.Reverse().Append(direction * exponent).Select(c => c.Parts()).ToList();
        if (
            parts.Contains(null)
            || parts.Select(part => part!.Value.Im).FirstOrDefault(im => !im.IsZero) is not { } first
        )
        {
            return 0;
        }

        // A parameter's sample would make cos(−a x) of some cos(a x).
        var isByForm = first.IsParametric && first.TopAlgebraic is null;
        return isByForm ? first.Numerator.LeadingInteger.Sign : Math.Sign(first.ToComplex().Real);
    }
}

internal enum ComplexPart
{
    Whole,
    Real,
    Imaginary,
}

/// <summary>A summand of a solution.</summary>
internal sealed record SolutionPart(FormalSeries Formal, ComplexPart Taken = ComplexPart.Whole);
