namespace Fps;

// No expression past the limits on depth and size can be built, so code that walks one may simply recurse.
public abstract partial class Expr
{
    // With fewer nodes, an expression is within the limits, and a walk over it is too short to need a look at the budget.
    private const int UncheckedSize = 200;

    private int depth;

    // A part that is shared counts each time it occurs.
    private int size;

    private ImmutableArray<Expr> Measured(ImmutableArray<Expr> children)
    {
        var total = 1L;
        foreach (var child in children)
        {
            (depth, total) = (Math.Max(depth, child.depth + 1), total + child.size);
        }

        if (total > UncheckedSize)
        {
            Limits.Depth.Require(depth);
            Limits.Size.Require(total);
            Budget.Check();
        }

        size = (int)total;
        return children;
    }
}
