using Fps.Algebra;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>How a map A, which is x· or d/dx, acts on a family: Left · (Aψ) = Right · ψ, with shifts in the index of ψ.</summary>
internal sealed record Rule(OrePoly Left, OrePoly Right)
{
    /// <summary>A rule that gives Aψ_n outright.</summary>
    public Rule(OrePoly right)
        : this(OreAlgebra.Shift.Term(1), right) { }

    /// <summary>What holds at n = 0, where the general rule does not.</summary>
    public Rule? AtZero { get; init; }

    /// <summary>Whether Aψ_n is an infinite series in the later functions, rather than a finite sum.</summary>
    public bool IsInfinite { get; init; }

    /// <summary>The action on coefficients, for a family that knows a shorter way to it than the general one.</summary>
    public OreFraction? KnownImage { get; init; }

    /// <summary>How far A can move an index against the direction in which it spreads.</summary>
    public int Reach => Math.Max(0, Math.Max(Right.Highest - Left.Highest, Left.Lowest - Right.Lowest));

    /// <summary>below · S⁻¹ + at + above · S.</summary>
    public static OrePoly Band(RationalFunction below, RationalFunction at, RationalFunction above) =>
        new(OreAlgebra.Shift, [below, at, above], -1);

    /// <summary>The action on coefficients. Summing by parts, A takes the coefficients Left* w to Right* w.</summary>
    public OreFraction Image() => KnownImage ?? Pairs.Compose(Right.Adjoint(), ((OreFraction)Left.Adjoint()).Inverse());
}
