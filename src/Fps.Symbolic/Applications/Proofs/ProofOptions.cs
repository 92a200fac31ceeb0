namespace Fps;

/// <summary>Settings for a proof.</summary>
public sealed class ProofOptions
{
    /// <summary>Inequalities for the index, the variable or the real parameters, such as "n &gt;= 1".</summary>
    public Expr? Assuming { get; init; }

    /// <summary>The time budget.</summary>
    public FpsOptions? Budget { get; init; }
}
