using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>Tidies products that were put together from parts: equal factors join, and functions of the variables come last.</summary>
internal sealed class ProductOrder(params IReadOnlyList<SymbolExpr> variables)
{
    public Expr Tidy(Expr formula)
    {
        Budget.Check();
        return formula switch
        {
            PowerExpr { Base: PowerExpr } or PiecewiseExpr => formula,
            CallExpr when KnownFunctions.IsRoot(formula) => formula,
            ProductExpr => Arrange(formula.Map(Tidy)),
            BinderExpr { Kind: Binder.Sum } sum => WithConstantsInFront(sum),
            _ => formula.Map(Tidy),
        };
    }

    private static (Expr Base, Expr Exponent) AsPower(Expr factor) =>
        factor is PowerExpr { Exponent: NumberExpr, Base: not PowerExpr } power
            ? (power.Base, power.Exponent)
            : (factor, 1);

    private Expr WithConstantsInFront(BinderExpr sum)
    {
        var factors = Summand
            .FactorsOf(Tidy(sum.Body))
            .ToLookup(factor => factor.DependsOn(sum.Variable) || Varies(factor));
        return Expr.Product(factors[false]) * sum.With(sum.Children.SetItem(0, Expr.Product(factors[true])));
    }

    private Expr Arrange(Expr product)
    {
        List<Expr> joined = [];
        foreach (var group in Summand.FactorsOf(product).GroupBy(factor => AsPower(factor).Base))
        {
            var exponent = Expr.Sum(group.Select(factor => AsPower(factor).Exponent));
            joined.Add(group.Count() == 1 ? group.First() : group.Key.Pow(exponent));
        }

        return Expr.Product(FactorOrder.Sorted([.. joined], Place));
    }

    private bool Varies(Expr factor) => variables.Any(factor.DependsOn);

    private int Place(Expr factor)
    {
        if (factor is BinderExpr)
        {
            return 7;
        }

        if (Signs.IsDivisor(factor))
        {
            return 5;
        }

        if (Varies(factor))
        {
            var isFunction = factor.Has(node =>
                node is CallExpr or PowerExpr { Exponent: not NumberExpr } && Varies(node)
            );
            return isFunction ? 6 : 4;
        }

        return AsPower(factor).Base switch
        {
            NumberExpr or PowerExpr { Base: NumberExpr } => 0,
            ConstantExpr => 1,
            SymbolExpr => 2,
            _ => 3,
        };
    }
}
