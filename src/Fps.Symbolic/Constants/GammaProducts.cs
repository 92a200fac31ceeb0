using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>Lets the Gamma functions of a written product take in their neighbours: m Γ(m) is m!, and (m + 1) m! is (m + 1)!.</summary>
internal static class GammaProducts
{
    public static Expr Absorbed(Expr product)
    {
        if (product is not ProductExpr)
        {
            return product;
        }

        var factors = product.Children;
        for (var place = 0; place < factors.Length; place++)
        {
            var (@base, exponent) = factors[place] is PowerExpr power
                ? (power.Base, power.Exponent)
                : (factors[place], 1);
            if (
                @base is not CallExpr { Name: "gamma" or "factorial", Children: [var given] } call
                || exponent is not NumberExpr { Value.IsInteger: true }
            )
            {
                continue;
            }

            // Γ(u) takes in u, which stands in the product without its denominator.
            var argument = call.Name == "gamma" ? given : given + 1;
            var denominator = DenominatorOf(argument);
            var cleared = argument is SumExpr ? argument.Map(term => denominator * term) : denominator * argument;
            if (cleared is not NumberExpr && factors.IndexOf(cleared.Pow(exponent)) is >= 0 and var neighbour)
            {
                var raised = denominator.Equals(1)
                    ? Expr.Call("factorial", argument)
                    : Expr.Call("gamma", argument + 1);
                var rest = factors.SetItem(place, raised.Pow(exponent)).SetItem(neighbour, denominator.Pow(exponent));
                return Absorbed(Expr.Product(rest.AsSpan()));
            }
        }

        return product;
    }

    private static Expr DenominatorOf(Expr argument)
    {
        var common = BigInteger.One;
        foreach (var term in argument is SumExpr ? argument.Children : [argument])
        {
            if ((term is ProductExpr ? term.Children[0] : term) is NumberExpr number)
            {
                common = Integers.Lcm(common, number.Value.Denominator);
            }
        }

        return Expr.Number(common);
    }
}
