namespace Fps.Expressions;

/// <summary>The closed segment from <paramref name="From"/> to <paramref name="To"/>, times i if imaginary. A null end is infinite.</summary>
internal sealed record BranchCut(Expr? From, Expr? To, bool IsImaginary = false);

/// <summary>The points First + k·Step for k = 0, 1, 2, …, and for negative k too if they run both ways. A step of 0 gives one pole.</summary>
internal sealed record PoleRow(Expr First, Expr Step, bool RunsBothWays);

/// <summary>A set outside which a function is analytic.</summary>
internal sealed record Singularities(ImmutableArray<BranchCut> Cuts, PoleRow? Poles = null, bool IsEverywhere = false)
{
    /// <summary>Of an entire function.</summary>
    public static Singularities None { get; } = new([]);

    /// <summary>Of a function that is not analytic at all, such as abs or floor.</summary>
    public static Singularities Everywhere { get; } = new([], IsEverywhere: true);

    public bool IsEntire => Cuts.IsEmpty && Poles is null && !IsEverywhere;

    public static Singularities CutBelow(Expr end) => new([new BranchCut(null, end)]);

    public static Singularities CutAbove(Expr start) => new([new BranchCut(start, null)]);

    public static Singularities CutInsideUnit(bool isImaginary = false) => new([new BranchCut(-1, 1, isImaginary)]);

    public static Singularities CutOutsideUnit(bool isImaginary = false) =>
        new([new BranchCut(null, -1, isImaginary), new BranchCut(1, null, isImaginary)]);

    public static Singularities PolesEvery(Expr step, Expr through) =>
        new([], new PoleRow(through, step, RunsBothWays: true));

    public static Singularities PolesFrom(Expr first, Expr step) =>
        new([], new PoleRow(first, step, RunsBothWays: false));
}
