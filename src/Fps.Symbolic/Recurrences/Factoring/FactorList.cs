using Fps.Operators;

namespace Fps.Recurrences;

/// <summary>The constants over which a search has left out no factor.</summary>
internal enum Reach
{
    None,
    CoefficientField,
    ComplexNumbers,
}

/// <summary>The right factors of one order; if they are infinitely many, some of them.</summary>
internal sealed record FactorList(ImmutableArray<OrePoly> Factors, bool IsInfinite, Reach Reach)
{
    /// <summary>Why the search has no reach, if the method can say.</summary>
    public string? Obstacle { get; init; }
}
