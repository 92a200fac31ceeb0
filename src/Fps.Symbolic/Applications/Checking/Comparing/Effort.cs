using Fps.Expressions;

namespace Fps.Applications;

/// <summary>How far a comparison goes. That depends on what one value costs.</summary>
/// <param name="Window">The least number of first indices, on each side, that are compared where there is no proof.</param>
/// <param name="WidestWindow">The most, for formulas whose numbers suggest a long period.</param>
/// <param name="Probed">The farthest index that is tried on the chance of a difference.</param>
/// <param name="Farthest">The farthest index that is tried because a case begins there, or the input has that number.</param>
/// <param name="OneByOne">How many indices may be compared to complete a proof, or to show that a difference is the first.</param>
internal sealed record Effort(int Window, int WidestWindow, int Probed, int Farthest, int OneByOne)
{
    private static readonly Effort Integrals = new(12, 12, 0, 40, 80);
    private static readonly Effort Terms = new(24, 64, 0, 200, 400);
    private static readonly Effort NestedSums = new(40, 40, 0, 128, 256);
    private static readonly Effort Sums = new(40, 64, 128, 1100, 1100);
    private static readonly Effort SpecialFunctions = new(40, 256, 1100, 2500, 2500);
    private static readonly Effort Elementary = new(40, 256, 11_000, Stretch.Horizon, 22_000);

    private static readonly ImmutableHashSet<string> ElementaryNames =
    [
        .. "abs sign heaviside floor ceil mod min max exp ln sin cos tan sinh cosh tanh gamma factorial".Split(' '),
    ];

    public static Effort For(Claim claim)
    {
        var both = new ListExpr([claim.Formula, claim.Key.Specimen]);
        if (both.Has(node => node is BinderExpr { Kind: Binder.Integral }))
        {
            return Integrals;
        }

        if (claim.Key.Formula is null)
        {
            return claim.Parameters.Any() ? Integrals : Terms;
        }

        if (both.Has(IsSum))
        {
            return both.Has(node => IsSum(node) && node.Children[0].Has(IsSum)) ? NestedSums : Sums;
        }

        var isSpecial = both.Has(node =>
            node is BinderExpr || (node is CallExpr call && !ElementaryNames.Contains(call.Name))
        );
        return isSpecial ? SpecialFunctions : Elementary;
    }

    private static bool IsSum(Expr node) => node is BinderExpr { Kind: Binder.Sum or Binder.Product };
}
