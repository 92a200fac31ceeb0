using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>
/// Joins (a)_k (a + 1/2)_k to (2a)_(2k)/4^k. The even and the odd part of Hankel's series are hypergeometric in the first form,
/// and printed in the second.
/// </summary>
internal static class Duplication
{
    private const int ComparedTerms = 4;
    private const int Precision = 192;

    /// <summary>The shorter form of a verified series, if it is seen to have the same first terms; else the series as it is.</summary>
    public static Expr Checked(ConstantField field, Expr series, SymbolExpr variable)
    {
        var joined = Apply(field, series);
        return joined == series || Agree(field, series, joined, variable) ? joined : series;
    }

    /// <summary>Compares the first terms of all the infinite sums at a point near 1, where none of them is negligible.</summary>
    public static bool Agree(ConstantField field, Expr first, Expr second, SymbolExpr variable)
    {
        static Expr Cut(Expr node) =>
            node is BinderExpr { Kind: Binder.Sum } sum && sum.Children[3] == ConstantExpr.Infinity
                ? sum.With(sum.Children.SetItem(3, sum.Children[2] + ComparedTerms))
                : node.Map(Cut);
        var symbols = new Dictionary<string, ComplexBall>
        {
            [variable.Name] = ComplexBall.From(new Rational(1021, 1024), Precision),
        };
        ComplexBall Value(Expr series) =>
            BallEvaluator.Evaluate(field.AtSample(Cut(series), variable), symbols, Precision);
        var value = Value(first);
        var difference = value - Value(second);
        return difference.ContainsZero && difference.Error < value.MaxAbs.Scale(-Precision / 2);
    }

    public static Expr Apply(ConstantField field, Expr formula)
    {
        if (formula is not ProductExpr)
        {
            return formula.Map(part => Apply(field, part));
        }

        List<Expr> factors = [.. formula.Children.SelectMany(Repeated).Select(factor => Apply(field, factor))];
        List<Expr> joined = [];
        while (FindPair(field, factors) is var (first, second))
        {
            var k = first.Children[1];
            factors.Remove(first);
            factors.Remove(second);
            var start = field.Read(first.Children[0]) * 2;
            joined.Add(
                start.IsOne ? Expr.Call("factorial", 2 * k) : Expr.Call("pochhammer", field.Write(start), 2 * k)
            );
            var growth = factors.Find(factor =>
                factor is PowerExpr power
                && power.Exponent == k
                && !power.Base.Symbols().Any()
                && !power.Base.Equals(-1)
            );
            factors.Remove(growth ?? 1);
            factors.Insert(0, field.Write(field.Read(growth?.Children[0] ?? 1) / 4).Pow(k));
        }

        var isSign = factors.ToLookup(factor => factor is PowerExpr { Base: NumberExpr { Value.AsInt32: -1 } });
        var powers = joined.GroupBy(factor => factor).Select(same => same.Key.Pow(same.Count()));
        return joined.Count == 0
            ? formula.Map(part => Apply(field, part))
            : QuotientLayout.DivisorsLast(Expr.Product([.. isSign[true], .. powers, .. isSign[false]]));
    }

    private static IEnumerable<Expr> Repeated(Expr factor) =>
        factor is PowerExpr { Base: CallExpr { Name: "pochhammer" }, Exponent: NumberExpr { Value.AsInt32: 2 } } square
            ? [square.Base, square.Base]
            : [factor];

    private static (Expr First, Expr Second)? FindPair(ConstantField field, List<Expr> factors)
    {
        var symbols = factors.FindAll(factor => factor is CallExpr { Name: "pochhammer", Children: [_, SymbolExpr] });
        foreach (var first in symbols)
        {
            if (
                symbols.Find(other =>
                    other.Children[1] == first.Children[1]
                    && field.Read(other.Children[0] - first.Children[0]) == Rational.Half
                ) is
                { } second
            )
            {
                return (first, second);
            }
        }

        return null;
    }
}
