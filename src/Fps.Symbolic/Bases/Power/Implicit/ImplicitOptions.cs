namespace Fps;

/// <summary>Which solution of an equation is meant, or which inverse of a function.</summary>
public sealed record ImplicitOptions
{
    /// <summary>For an equation, the point of expansion. For an inverse, the point near which the function is inverted. It is 0 by default.</summary>
    public Expr? At { get; init; }

    /// <summary>The value of the solution at the point. An inverse takes none.</summary>
    public Expr? Value { get; init; }

    /// <summary>Which of several solutions is meant, counted from 1 as Fps lists them.</summary>
    public int? Branch { get; init; }

    /// <summary>The variable, if it is neither the only other symbol nor x nor t.</summary>
    public Expr? Variable { get; init; }

    /// <summary>The symbol that an equation is solved for, if it is not y.</summary>
    public Expr? Unknown { get; init; }

    /// <summary>Inequalities that the real parameters satisfy, such as "a > 1".</summary>
    public Expr? Assuming { get; init; }

    /// <summary>The name of the index; n by default.</summary>
    public Expr? Index { get; init; }
}
