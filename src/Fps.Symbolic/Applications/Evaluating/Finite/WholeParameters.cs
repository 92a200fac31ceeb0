using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>
/// A factor C(k + c, m) is 0 for 0 ≤ k + c &lt; m if m is a whole number. Many sums close only then, and they do so from the first term
/// that is not 0.
/// </summary>
internal static class WholeParameters
{
    /// <summary>Null unless the sum has such a factor and then a closed form.</summary>
    public static RangedValue? Close(ConstantField field, Expr formula)
    {
        if (
            formula
            is not BinderExpr { Kind: Binder.Sum, Children: [var body, SymbolExpr k, NumberExpr low, var high] } sum
        )
        {
            return null;
        }

        foreach (var factor in body is ProductExpr ? body.Children : [body])
        {
            if (
                factor is not CallExpr { Name: "binomial", Children: [var top, SymbolExpr m] }
                || m == k
                || high.DependsOn(m)
                || BinderRange.Tidy(top - k) is not NumberExpr { Value.IsInteger: true } offset
                || (low.Value + offset.Value).Sign < 0
            )
            {
                continue;
            }

            var shorter = sum.With([body, k, m - offset, high]);
            if (Auxiliary.Try(() => new FreeBounds(field).Close(shorter)) is not { } closed)
            {
                continue;
            }

            List<Expr> ranges = [.. closed.Ranges.Union([new RelationExpr(m, Relation.GreaterOrEqual, low + offset)])];
            void Tell(IStepPage page) =>
                page.Next(
                        "For a whole number",
                        m,
                        ", the first terms have the factor",
                        RelationExpr.Equal(factor, 0),
                        ". So"
                    )
                    .Show(RelationExpr.Equal(formula, shorter));
            var points = new WholePoints(field, IndexChoice.InBounds(shorter), ranges);
            if (NoResultException.Attempt(() => points.Verify(formula, closed.Value)) is { } verdict)
            {
                var step = verdict.After(new Step("natural bound", Tell) { Evidence = Evidence.Proved }, closed.Step);
                return new(closed.Value, ranges, step) { Symbols = closed.Symbols };
            }
        }

        return null;
    }
}
