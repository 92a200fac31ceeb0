using Fps.Presentation;

namespace Fps;

/// <summary>A recurrence with a convolution, which a quadratic differential equation gives for the coefficients of a power series.</summary>
public sealed class QuadraticRecurrence : MathObject
{
    internal QuadraticRecurrence(Expr relation, Expr range) => (Relation, Range) = (relation, range);

    /// <summary>The equation between the coefficients.</summary>
    public Expr Relation { get; }

    /// <summary>The condition on the index under which it holds.</summary>
    public Expr Range { get; }

    internal override Evidence OwnEvidence => Evidence.Proved;

    internal override Page Describe() => new Page().Show(Relation, "for", Range);
}
