namespace Fps;

/// <summary>Settings for a generating function.</summary>
public sealed class GeneratingOptions
{
    /// <summary>Whether the n-th term is divided by n!.</summary>
    public bool IsExponential { get; init; }

    /// <summary>Its variable: x by default, unless the sequence uses that name.</summary>
    public Expr? Variable { get; init; }

    /// <summary>Inequalities that the real parameters of a formula satisfy, such as "a > 1".</summary>
    public Expr? Assuming { get; init; }

    /// <summary>The time budget.</summary>
    public FpsOptions? Budget { get; init; }
}
