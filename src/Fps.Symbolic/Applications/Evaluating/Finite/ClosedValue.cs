using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>A formula that is proved to equal a sequence from an index on.</summary>
internal sealed record ClosedValue(Expr Value, int From, Step Step)
{
    private const int UnfamiliarCost = 5;

    /// <summary>How many sums, products and hypergeometric series are left in it.</summary>
    public int Open => CountOpen(Value);

    /// <summary>Fewer sums are better, and then a shorter formula.</summary>
    public (int Open, double Length) Cost =>
        (Open, ConstantWriter.Length(Value) + (UnfamiliarCost * Value.Nodes().Count(IsUnfamiliar)));

    /// <summary>If it has cases for small indices: the formula without them, from where they end.</summary>
    public ClosedValue? General { get; init; }

    /// <summary>What the parameters must satisfy beyond what the formula shows.</summary>
    public IReadOnlyList<Expr> Conditions { get; init; } = [];

    public static bool HasNegativeTop(Expr node) =>
        node is CallExpr { Name: "binomial" } && Presentation.Signs.IsNegative(node.Children[0]);

    private static bool IsUnfamiliar(Expr node) => HasNegativeTop(node) || node is CallExpr { Name: "pochhammer" };

    public static int CountOpen(Expr formula) =>
        formula.Nodes().Count(node => IndexChoice.IsFiniteBinder(node) || node is CallExpr { Name: "hyper" });
}
