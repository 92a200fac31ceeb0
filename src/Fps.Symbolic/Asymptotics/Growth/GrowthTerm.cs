using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>How much is known of the coefficient of a term.</summary>
internal enum TermStatus
{
    Known,

    /// <summary>It stands for all that was cut off, which is at most of its order times a power of ln n.</summary>
    Remainder,

    /// <summary>It stands for all that was cut off, which is at most of its order.</summary>
    Bound,

    /// <summary>Its enclosure holds 0, and nothing proves that it is 0. The coefficient is a bound.</summary>
    Vanishing,
}

/// <summary>Coefficient · Rate(n) · n^Power · (ln n)^Logarithms.</summary>
internal sealed record GrowthTerm(GrowthRate Rate, Scalar Power, int Logarithms, Scalar Coefficient)
{
    public TermStatus Status { get; init; }

    public static GrowthTerm Remainder(GrowthRate rate, Scalar power) =>
        new(rate, power, 0, 1) { Status = TermStatus.Remainder };

    /// <summary>Adds up like terms, and drops those that cancel.</summary>
    public static List<GrowthTerm> Collect(IEnumerable<GrowthTerm> terms)
    {
        List<GrowthTerm> collected = [];
        foreach (var like in terms.GroupBy(term => term with { Coefficient = 1 }))
        {
            var isKnown = like.Key.Status == TermStatus.Known;
            var sum = isKnown ? Scalar.Sum(like.Select(term => term.Coefficient)) : like.First().Coefficient;
            if (!sum.IsZero)
            {
                collected.Add(like.Key with { Coefficient = sum });
            }
        }

        return collected;
    }

    public GrowthTerm Times(Scalar factor) =>
        Status == TermStatus.Known ? this with { Coefficient = Coefficient * factor } : this;

    /// <summary>The value at an index, without the rate.</summary>
    public ComplexBall AmplitudeAt(int n, int precision)
    {
        var logarithm = ComplexBall.From(n, precision).Log();
        return Coefficient.Evaluate(precision)
            * (Power.Evaluate(precision) * logarithm).Exp()
            * logarithm.Pow(Logarithms);
    }
}

/// <summary>
/// The terms for the indices n = Modulus · k + Residue. The bases of their rates are raised to k, and all else is in n.
/// Without terms, the sequence is 0 at these indices from some point on.
/// </summary>
internal sealed record GrowthClass(int Modulus, int Residue, List<GrowthTerm> Terms)
{
    public int CounterAt(int n) => (n - Residue) / Modulus;

    /// <summary>The same terms on each residue class of a multiple of the modulus.</summary>
    public IEnumerable<GrowthClass> Refine(int modulus)
    {
        var count = modulus / Modulus;
        for (var k = 0; k < count; k++)
        {
            var terms = Terms.Select(term =>
                term.Times(term.Rate.Base.Pow(k)) with
                {
                    Rate = term.Rate with { Base = term.Rate.Base.Pow(count) },
                }
            );
            yield return new(modulus, Residue + (k * Modulus), GrowthTerm.Collect(terms));
        }
    }
}
