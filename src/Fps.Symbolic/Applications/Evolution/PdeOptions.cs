namespace Fps;

/// <summary>What <see cref="PdeSolution.Solve"/> can be told beside the problem.</summary>
public sealed record PdeOptions
{
    /// <summary>Inequalities that the real parameters satisfy. Lengths and the coefficients of the problem are otherwise taken as positive.</summary>
    public Expr? Assuming { get; init; }

    /// <summary>The time budget.</summary>
    public FpsOptions? Budget { get; init; }
}
