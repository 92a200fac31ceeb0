namespace Fps;

// No expression past the limits on depth and size can be built, so code that walks one may simply recurse.
public abstract partial class Expr
{
    // A walk over fewer nodes is too short to need a look at the budget.
    private const int UncheckedSize = 1000;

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

        Limits.Depth.Require(depth);
        Limits.Size.Require(total);
        size = (int)total;
        if (size > UncheckedSize)
        {
            Budget.Check();
        }

        return children;
    }
}
