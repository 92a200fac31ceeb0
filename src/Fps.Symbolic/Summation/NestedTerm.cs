using Fps.Sequences;

namespace Fps.Summation;

/// <summary>A hypergeometric term times a sequence that is not hypergeometric; null stands for the factor 1.</summary>
internal sealed record NestedTerm(HypergeometricTerm Term, NestedFactor? Factor = null);

/// <summary>A sequence that is known by its formula alone.</summary>
internal abstract record NestedFactor
{
    /// <summary>The index from which it is defined and obeys its rule.</summary>
    public abstract int First { get; }
}

/// <summary>The formula at n − Lag, where that is at least From.</summary>
internal sealed record GivenFactor(Expr Formula, int From, int Lag) : NestedFactor
{
    public override int First => From + Lag;
}

/// <summary>The sum of the summand over the indices from Low to n + Reach, or 0 if there are none.</summary>
internal sealed record PartialSum(NestedTerm Summand, int Low, int Reach = 0) : NestedFactor
{
    public override int First => Math.Max(Low + 1, Summand.Factor?.First ?? 0) - Math.Min(Reach, 0);

    /// <summary>The m for which this is the harmonic number of order m.</summary>
    public int? HarmonicOrder =>
        Low == 1
        && Summand is (var term, null)
        && TermAlgebra.IsRational(term)
        && term.Multiplier is { Numerator.IsOne: true, Denominator.IsMonomial: true }
            ? term.Multiplier.Denominator.Degree
            : null;

    public bool Equals(PartialSum? other) =>
        other is not null
        && (Low, Reach) == (other.Low, other.Reach)
        && Summand.Factor == other.Summand.Factor
        && Summand.Term.HasKernelOf(other.Summand.Term)
        && Summand.Term.Multiplier.Equals(other.Summand.Term.Multiplier);

    public override int GetHashCode() => HashCode.Combine(Low, Summand.Factor, Summand.Term.Multiplier);
}
