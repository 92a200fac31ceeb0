using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>
/// A factor C(j, m) is 0 for 0 ≤ j &lt; m if m is a whole number. Many sums close only then, and they do so over the terms that are not 0.
/// </summary>
internal static class WholeParameters
{
    /// <summary>Null unless the sum has such a factor at an end of its range, and then a closed form.</summary>
    public static RangedValue? Close(ConstantField field, Expr formula)
    {
        if (formula is not BinderExpr { Kind: Binder.Sum } sum || Narrowed(sum) is not var (shorter, needs))
        {
            return null;
        }

        if (Auxiliary.Try(() => new FreeBounds(field).Close(shorter)) is not { } closed)
        {
            return null;
        }

        List<Expr> ranges = [.. closed.Ranges.Union(needs)];
        var points = new WholePoints(field, closed.Symbols, ranges);
        if (NoResultException.Attempt(() => points.Verify(formula, closed.Value)) is not { } verdict)
        {
            return null;
        }

        void Tell(IStepPage page) =>
            page.Next(
                    "A binomial coefficient of whole numbers is 0 if the lower one exceeds the upper one, which is not negative. So"
                )
                .Show(RelationExpr.Equal(formula, shorter));
        var step = verdict.After(new Step("natural bounds", Tell) { Evidence = Evidence.Proved }, closed.Step);
        return new(closed.Value, ranges, step) { Symbols = closed.Symbols };
    }

    /// <summary>The sum without its terms that are 0, and the inequalities under which its range is part of the given one.</summary>
    private static (Expr Sum, List<Expr> Needs)? Narrowed(BinderExpr sum)
    {
        var k = sum.Variable;
        var bounds = sum.Outside.ToArray();
        List<Expr> needs = [];
        foreach (var factor in sum.Body is ProductExpr ? sum.Body.Children : [sum.Body])
        {
            if (
                factor is not CallExpr { Name: "binomial", Children: [var top, SymbolExpr m] }
                || m == k
                || sum.Outside.Any(bound => bound.DependsOn(m))
            )
            {
                continue;
            }

            // The top rises by 1 at each step from the lower bound, or from the upper one.
            var slope = BinderRange.Tidy(top.Replace(k, k + 1) - top);
            var end = slope.Equals(1) ? 0 : 1;
            if (
                slope is NumberExpr { Value.AsInt32: 1 or -1 }
                && bounds[end] == sum.Outside[end]
                && BinderRange.Tidy(top.Replace(k, bounds[end]))
                    is NumberExpr { Value: { IsInteger: true, Sign: >= 0 } } least
            )
            {
                bounds[end] = BinderRange.Tidy(bounds[end] + (slope * (m - least)));
                needs.Add(new RelationExpr(m, Relation.GreaterOrEqual, least));
            }
        }

        return needs.Count == 0 ? null : (sum.With([sum.Body, k, .. bounds]), needs);
    }
}
