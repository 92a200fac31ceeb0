using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Recurrences;

namespace Fps.Expansions;

/// <summary>Keeps the linear forms in a formula short when one index is put for another: 2(n − k) + 1 + 2k is 2n + 1.</summary>
internal static class LinearForms
{
    public static Expr Substitute(Expr formula, SymbolExpr index, Expr value) =>
        Collect(Rewriting.Replace(formula, node => node.Equals(index) ? value : null));

    public static Expr Collect(Expr formula) =>
        Rewriting.Replace(formula, node => node is SumExpr or ProductExpr && Read(node) is { } terms ? Write(terms) : null);

    /// <summary>Gathers the powers of numbers in a product, if that is shorter: 2^k (−1/2)^(n − k) is (−4)^k (−1/2)^n.</summary>
    public static Expr JoinPowers(Expr product, SymbolExpr index)
    {
        var (growth, kept) = (Rational.One, new List<Expr>());
        foreach (var factor in Summand.FactorsOf(product))
        {
            var (power, sign) = factor is PowerExpr { Base: PowerExpr inner, Exponent: NumberExpr { Value.AsInt32: -1 } } ? (inner, -1) : (factor, 1);
            if (power is PowerExpr { Base: NumberExpr number } whole && Read(whole.Exponent) is { } terms
                && terms.TrueForAll(term => term.Multiple.IsInteger))
            {
                growth *= number.Value.Pow(sign * terms.Where(term => term.Unit.Equals(index)).Sum(term => term.Multiple.AsInt32!.Value));
                var rest = number.Pow(Write(terms.FindAll(term => !term.Unit.Equals(index))));
                kept.Add(sign > 0 ? rest : Summand.Reciprocal(rest));
            }
            else
            {
                kept.Add(factor);
            }
        }

        return ConstantWriter.Shortest(Expr.Product([Expr.Number(growth).Pow(index), .. kept]), product);
    }

    /// <summary>Takes the factors that all terms of a sum share out of it.</summary>
    public static Expr Factor(Expr sum)
    {
        var terms = sum is SumExpr ? sum.Children.Select(Summand.FactorsOf).ToList() : [];
        var common = terms.FirstOrDefault([]).Distinct().Where(factor => terms.TrueForAll(term => term.Contains(factor))).ToList();
        return common.Count == 0 ? sum
            : QuotientLayout.DivisorsLast(Expr.Product([Expr.Sum(terms.Select(term => Expr.Product(term.RemoveRange(common)))), .. common]));
    }

    /// <summary>Multiples of symbols and of 1; null if the expression is not linear.</summary>
    private static List<(Expr Unit, Rational Multiple)>? Read(Expr expression) => expression switch
    {
        NumberExpr number => [(1, number.Value)],
        SymbolExpr => [(expression, 1)],
        ProductExpr { Children: [NumberExpr factor, var rest] } => Read(rest)?.ConvertAll(term => (term.Unit, term.Multiple * factor.Value)),
        SumExpr when expression.Children.Select(Read).ToList() is var parts && !parts.Contains(null) => [.. parts.SelectMany(part => part!)],
        _ => null,
    };

    private static Expr Write(List<(Expr Unit, Rational Multiple)> terms)
    {
        var sums = terms.GroupBy(term => term.Unit, term => term.Multiple)
            .Select(group => (Unit: group.Key, Multiple: group.Aggregate((a, b) => a + b)))
            .Where(term => !term.Multiple.IsZero).OrderBy(term => (term.Unit is NumberExpr, term.Multiple.Sign < 0)).ToList();
        var common = sums.Aggregate(BigInteger.One, (lcm, term) => Integers.Lcm(lcm, term.Multiple.Denominator));
        var ordered = sums is [{ Multiple.Sign: < 0 }, ..] ? sums.OrderBy(term => term.Multiple.Sign < 0) : sums.AsEnumerable();
        return Expr.Sum(ordered.Select(term => Expr.Number(term.Multiple * common) * term.Unit)) / Expr.Number(common);
    }
}
