using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>Tidies products that were put together from parts: equal factors join, and functions of the variables come last, in their order.</summary>
internal sealed class ProductOrder(params IReadOnlyList<SymbolExpr> variables)
{
    private const int DivisorPlace = 5;
    private const int FunctionPlace = 6;
    private const int SumPlace = 20;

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
        var body = Tidy(sum.Body);
        var factors = Summand
            .FactorsOf(Arrange(Expr.Product(Summand.FactorsOf(body).Select(WithCommonFactorsOut))))
            .ToLookup(factor => factor.DependsOn(sum.Variable) || Varies(factor));
        return Expr.Product(factors[false]) * sum.With(sum.Children.SetItem(0, Expr.Product(factors[true])));
    }

    private Expr WithCommonFactorsOut(Expr factor)
    {
        if (factor is not SumExpr)
        {
            return factor;
        }

        var terms = factor.Children.Select(Summand.FactorsOf).ToList();
        var common = terms[0]
            .Where(part => part is not NumberExpr && terms.TrueForAll(term => term.Contains(part)))
            .ToList();
        return Expr.Product(common) * Expr.Sum(terms.Select(term => Arrange(Expr.Product(term.RemoveRange(common)))));
    }

    private Expr Arrange(Expr product)
    {
        List<Expr> joined = [];
        foreach (var group in Summand.FactorsOf(product).GroupBy(factor => AsPower(factor).Base))
        {
            var exponent = Expr.Sum(group.Select(factor => AsPower(factor).Exponent));
            joined.Add(group.Count() == 1 ? group.First() : group.Key.Pow(exponent));
        }

        CancelExponentials(joined);
        AbsorbSign(joined);
        // Functions fill an empty numerator, as in sinh(ny)/sinh(nb).
        var hasNumerator = joined.Exists(factor => factor is not NumberExpr && Place(factor) < DivisorPlace);
        var bar = hasNumerator || joined.Exists(factor => factor is SumExpr) ? DivisorPlace : SumPlace - 1;
        return Expr.Product(FactorOrder.Sorted([.. joined], factor => Signs.IsDivisor(factor) ? bar : Place(factor)));
    }

    private static void CancelExponentials(List<Expr> factors)
    {
        foreach (var factor in factors.ToList())
        {
            if (
                factor is CallExpr { Name: "exp", Children: [var exponent] }
                && factors.Contains(factor)
                && factors.Remove(Expr.Exp(-exponent))
            )
            {
                factors.Remove(factor);
            }
        }
    }

    /// <summary>Writes 1 − x for −(x − 1).</summary>
    private static void AbsorbSign(List<Expr> factors)
    {
        var place = factors.FindIndex(factor =>
            factor is SumExpr { Children: [var left, var right] } && Signs.IsNegative(left) != Signs.IsNegative(right)
        );
        if (place > 0 && factors[0] is NumberExpr { Value.Sign: < 0 })
        {
            factors[0] = -factors[0];
            factors[place] = Expr.Sum(factors[place].Children.Select(term => -term).OrderBy(Signs.IsNegative));
        }
    }

    private bool Varies(Expr factor) => variables.Any(factor.DependsOn);

    private int Place(Expr factor)
    {
        if (factor is BinderExpr)
        {
            return SumPlace;
        }

        if (Signs.IsDivisor(factor))
        {
            return DivisorPlace;
        }

        if (factor is DerivativeExpr && !Varies(factor))
        {
            return SumPlace - 2;
        }

        if (Varies(factor))
        {
            var isFunction = factor.Has(node =>
                node is CallExpr or PowerExpr { Exponent: not NumberExpr } && Varies(node)
            );
            return isFunction
                ? FunctionPlace + variables.TakeWhile(variable => !factor.DependsOn(variable)).Count()
                : 4;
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
