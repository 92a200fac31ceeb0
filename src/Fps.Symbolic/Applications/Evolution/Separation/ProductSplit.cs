using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Writes a function as a sum of products, each with one factor for each variable. The first factor takes the constants.</summary>
internal sealed class ProductSplit(IReadOnlyList<SymbolExpr> variables)
{
    private const int MaxTerms = 200;
    private const int MaxPower = 12;

    private readonly OpaqueSimplifier simplifier = new();

    /// <summary>Products that differ in their first factor alone are joined, and those that vanish left out.</summary>
    /// <exception cref="NoResultException">The function is not written as such a sum.</exception>
    public List<ImmutableArray<Expr>> Of(Expr function)
    {
        List<ImmutableArray<Expr>> products = [];
        foreach (var group in Terms(function).GroupBy(term => new ListExpr([.. term.Skip(1)])))
        {
            var first = Expr.Sum(group.Select(term => term[0]));
            if (!simplifier.IsZero(first))
            {
                products.Add([ConstantWriter.Shortest(first, simplifier.Simplify(first)), .. group.Key.Children]);
            }
        }

        return products;
    }

    private static List<Expr[]> Multiply(List<Expr[]> left, List<Expr[]> right) =>
        left.Count * right.Count <= MaxTerms
            ? [.. from a in left from b in right select a.Zip(b, (p, q) => p * q).ToArray()]
            : throw new NoResultException($"The data split into more than {MaxTerms} products.");

    private List<Expr[]> Terms(Expr function)
    {
        Budget.Check();
        var used = variables.Where(function.DependsOn).ToList();
        if (used.Count <= 1)
        {
            var term = variables.Select(_ => (Expr)1).ToArray();
            var place = used.Count == 0 ? 0 : variables.ToList().IndexOf(used[0]);
            var (constant, rest) = place == 0 ? (1, function) : FactorOrder.Split(function, used[0]);
            term[0] = constant;
            term[place] = rest;
            return [term];
        }

        return function switch
        {
            SumExpr => [.. function.Children.SelectMany(Terms)],
            ProductExpr => function.Children.Select(Terms).Aggregate(Multiply),
            PowerExpr
            {
                Base: SumExpr,
                Exponent: NumberExpr { Value.AsInt32: int count and > 0 and <= MaxPower }
            } power => Enumerable.Repeat(Terms(power.Base), count).Aggregate(Multiply),
            _ => Terms(
                Expanded(function, used[0])
                    ?? throw new NoResultException(
                        $"Fps needs data that are sums of products of functions of one variable, and cannot write {function} so."
                    )
            ),
        };
    }

    /// <summary>The addition theorems, and cases that are boxes.</summary>
    private Expr? Expanded(Expr function, SymbolExpr variable)
    {
        switch (function)
        {
            case PowerExpr { Base: ProductExpr, Exponent: NumberExpr { Value.IsInteger: true } } power:
                return power.Base.Map(factor => factor.Pow(power.Exponent));
            case PiecewiseExpr cases
                when cases.Cases.Where(piece => !piece.Value.Equals(0)).ToList() is [var only]
                    && only == cases.Cases.First():
                var bounds = only.Condition is LogicExpr { IsAnd: true } ? only.Condition.Children : [only.Condition];
                var byVariable = bounds.GroupBy(bound => new ListExpr([.. variables.Where(bound.DependsOn)])).ToList();
                return byVariable.TrueForAll(group => group.Key.Children.Length <= 1)
                    ? only.Value
                        * Expr.Product(byVariable.Select(group => new PiecewiseExpr([(1, LogicExpr.And(group))])))
                    : null;
            case CallExpr { Name: "exp" or "sin" or "cos" or "sinh" or "cosh", Children: [var argument] } call:
                var parts = Terms(argument)
                    .ConvertAll(term => Expr.Product(term))
                    .ToLookup(part => part.DependsOn(variable));
                var own = Expr.Sum(parts[true]);
                return variables.Count(own.DependsOn) == 1 ? OfSum(call.Name, own, Expr.Sum(parts[false])) : null;
            default:
                return null;
        }
    }

    private static Expr OfSum(string name, Expr a, Expr b)
    {
        Expr Pair(string first, string second) => Expr.Call(first, a) * Expr.Call(second, b);
        return name switch
        {
            "exp" => Pair("exp", "exp"),
            "sin" => Pair("sin", "cos") + Pair("cos", "sin"),
            "cos" => Pair("cos", "cos") - Pair("sin", "sin"),
            "sinh" => Pair("sinh", "cosh") + Pair("cosh", "sinh"),
            _ => Pair("cosh", "cosh") + Pair("sinh", "sinh"),
        };
    }
}
