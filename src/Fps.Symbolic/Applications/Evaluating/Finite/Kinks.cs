using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Splits a sum where an abs, min or max of linear functions of its counter changes its formula.</summary>
internal static class Kinks
{
    /// <summary>The sum as two, with one kink less; null if it has none.</summary>
    /// <param name="sum">The sum.</param>
    /// <param name="holds">Whether an inequality is known to hold, which spares a min or max in a bound.</param>
    public static Expr? Split(BinderExpr sum, Func<RelationExpr, bool> holds)
    {
        var (k, low, high) = (sum.Variable, sum.Children[2], sum.Children[3]);
        var scratch = new ConstantField();
        foreach (var call in Calls(sum.Body).Where(call => sum.Kind == Binder.Sum && call.DependsOn(k)))
        {
            var (first, second) = (call.Children[0], call.Name == "abs" ? -call.Children[0] : call.Children[1]);
            if (
                RationalReader.TryRead(scratch, first - second, k)
                is not { IsPolynomial: true, Numerator: { Degree: 1, Leading.AsRational: { } slope } line }
            )
            {
                continue;
            }

            var kink = scratch.Write(-line[0] / line[1]);
            var last = kink.Has(node => node is NumberExpr { Value.IsInteger: false })
                ? Expr.Call("floor", kink)
                : kink;
            var isFirstBeyond = slope.Sign > 0 == (call.Name != "min");
            Expr With(Expr part, Expr value) =>
                part == call ? value
                : part is BinderExpr ? part
                : part.Map(child => With(child, value));
            var before = holds(new(high, Relation.GreaterOrEqual, kink)) ? last : Expr.Call("min", last, high);
            var after = holds(new(kink, Relation.GreaterOrEqual, low - 1)) ? last + 1 : Expr.Call("max", last + 1, low);
            return sum.With([With(sum.Body, isFirstBeyond ? second : first), k, low, before])
                + sum.With([With(sum.Body, isFirstBeyond ? first : second), k, after, high]);
        }

        return null;
    }

    private static IEnumerable<CallExpr> Calls(Expr part) =>
        part switch
        {
            BinderExpr => [],
            CallExpr { Name: "abs" } or CallExpr { Name: "min" or "max", Children.Length: 2 } => part
                .Children.SelectMany(Calls)
                .Append((CallExpr)part),
            _ => part.Children.SelectMany(Calls),
        };
}
