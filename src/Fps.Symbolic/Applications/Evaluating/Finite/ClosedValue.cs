using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>A formula that is proved to equal a sequence from an index on.</summary>
internal sealed record ClosedValue(Expr Value, int From, Step Step)
{
    /// <summary>How many sums, products and hypergeometric series are left in it.</summary>
    public int Open => CountOpen(Value);

    /// <summary>Fewer sums are better, and then a shorter formula.</summary>
    public (int Open, double Length) Cost => (Open, ConstantWriter.Length(Value));

    public static int CountOpen(Expr formula) =>
        formula.Nodes().Count(node => IndexChoice.IsFiniteBinder(node) || node is CallExpr { Name: "hyper" });
}
