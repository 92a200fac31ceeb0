using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>
/// Equations y = g(x y^m), such as y = exp(x y). There u = x y^m solves u = x g(u)^m, so by the formula of Lagrange and Bürmann the
/// coefficient of x^n in y is that of u^n in g(u)^(mn + 1), divided by mn + 1. A power of x may stand for x.
/// </summary>
internal static class LagrangeBuermann
{
    /// <summary>Null for any other function, or if the powers of g have no formula.</summary>
    public static Formula? Find(LocalFunctions functions, DerivativeExpr solution, ExtractionSteps steps)
    {
        if (
            solution is not { Order: 0, Implicit: { Ramification: 1, Separation: 0 } branch }
            || !branch.Point.Equals(0)
            || !solution.Argument.Equals(functions.Variable)
            || branch.Head.Keys.Any(power => power < 0)
            || SparsePowers.Stride(branch.Left, branch.Variable) is not (> 0 and var stride)
            || Read(branch, stride, functions.Variable) is not var (g, m)
            || new PowerTableReader(functions).Read(g) is not { Valuation: 0, Stride: > 0 } table
        )
        {
            return null;
        }

        var r = SpecialTerm.Counter;
        var exponent = LinearForms.Collect((m * table.Stride * r) + 1);
        var body = Products.Tidy(
            functions.Field.Write(table.Constant).Pow(exponent) * table.Term(exponent, r) / exponent
        );
        var formula = Formula.Of(
            functions.Field,
            SeriesArithmetic.Zero,
            [SpecialTerm.Subseries(stride * table.Stride, 0, body)]
        );
        return formula.By(steps.OfBuermann(branch, g, stride, m, formula));
    }

    /// <summary>g in a variable, and m.</summary>
    private static (Expr Outer, int Power)? Read(ImplicitBranch branch, int stride, SymbolExpr variable)
    {
        var (x, y) = (branch.Variable, branch.Unknown);
        var slot = new SymbolExpr("#inner");
        int? PowerOfUnknown(Expr factor) =>
            factor switch
            {
                SymbolExpr when factor.Equals(y) => 1,
                PowerExpr { Exponent: NumberExpr { Value.AsInt32: int k and > 0 } } power when power.Base.Equals(y) =>
                    k,
                _ => null,
            };

        HashSet<int> powers = [];
        Expr Hide(Expr node)
        {
            if (
                node is not ProductExpr
                || node.Children.Count(x.Equals) != 1
                || node.Children.Where(factor => PowerOfUnknown(factor) is not null).ToList() is not [var unknown]
            )
            {
                return node.Map(Hide);
            }

            powers.Add(PowerOfUnknown(unknown)!.Value);
            return slot * Expr.Product(node.Children.Where(f => !f.Equals(x) && !f.Equals(unknown)).Select(Hide));
        }

        var left = Hide(stride == 1 ? branch.Left : SparsePowers.Deflate(branch.Left, x, stride));
        if (
            powers.Count != 1
            || left.DependsOn(x)
            || LagrangeInversion.LinearParts(left, y) is not var (constant, slope)
        )
        {
            return null;
        }

        var opposite = constant is SumExpr ? constant.Map(term => -term) : -constant;
        var g = slope.Equals(-1) ? constant : opposite / slope;
        return (g.Replace(slot, variable), powers.Single());
    }
}
