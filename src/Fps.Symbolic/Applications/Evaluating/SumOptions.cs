namespace Fps;

/// <summary>Settings for a sum or a product.</summary>
public sealed class SumOptions
{
    /// <summary>Inequalities that the real parameters satisfy, such as "0 &lt; t &lt; 2pi".</summary>
    public Expr? Assuming { get; init; }

    /// <summary>The number of significant digits of a numerical value; 15 by default, or 20 where there is no closed form.</summary>
    public int? Digits { get; init; }

    /// <summary>For <see cref="Convergence"/>: the variable of a power series, if that is not x, z, t or its only symbol.</summary>
    public Expr? Variable { get; init; }

    /// <summary>The time budget.</summary>
    public FpsOptions? Budget { get; init; }
}
