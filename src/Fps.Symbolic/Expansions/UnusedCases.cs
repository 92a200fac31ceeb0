using Fps.Expressions;

namespace Fps.Expansions;

/// <summary>Finds the cases of a piecewise function that hold on no part of its interval, as when one period is typed and another is expanded.</summary>
internal static class UnusedCases
{
    // Bounds that are closer than this, relative to their size, are one bound that was rounded in two ways.
    private const double Rounding = 1e-14;

    // More cases than this were not typed by hand.
    private const int MostCases = 100;

    /// <summary>The conditions of those cases. Only comparisons of x or |x| with numbers are judged, which keep their truth between the numbers.</summary>
    public static IEnumerable<Expr> Of(Expr function, SymbolExpr x, Expr from, Expr to)
    {
        foreach (var piecewise in function.Nodes().OfType<PiecewiseExpr>().Distinct())
        {
            var conditions = piecewise.Cases.Select(part => part.Condition).ToList();
            if (conditions.Count > MostCases || Breaks(conditions, x, from, to) is not { } breaks)
            {
                continue;
            }

            var numbered = new PiecewiseExpr(conditions.Select((condition, k) => ((Expr)(k + 1), condition)));
            var caseAt = DoubleEvaluator.Compile(numbered, x);
            var taken = breaks.Zip(breaks.Skip(1), (left, right) => caseAt((left + right) / 2).Real).ToHashSet();
            foreach (var (k, condition) in conditions.Index())
            {
                // A default, or a value at single points, is given for completeness.
                var isFormal =
                    condition == ConstantExpr.True
                    || condition.Has(node => node is RelationExpr { Relation: Relation.Equal });
                if (!isFormal && !taken.Contains(k + 1))
                {
                    yield return condition;
                }
            }
        }
    }

    /// <summary>The ends and the bounds between them, ascending; null if any is not a plain number.</summary>
    private static List<double>? Breaks(List<Expr> conditions, SymbolExpr x, Expr from, Expr to)
    {
        if (ValueOf(from, x) is not double left || ValueOf(to, x) is not double right || left >= right)
        {
            return null;
        }

        bool IsSubject(Expr side) => side == x || (side is CallExpr { Name: "abs" } && side.Children[0] == x);
        List<double> bounds = [];
        foreach (var relation in conditions.SelectMany(condition => condition.Nodes()).OfType<RelationExpr>())
        {
            var (subject, other) = IsSubject(relation.Left)
                ? (relation.Left, relation.Right)
                : (relation.Right, relation.Left);
            if (!IsSubject(subject) || ValueOf(other, x) is not double bound)
            {
                return null;
            }

            bounds.AddRange(bound, -bound);
        }

        bool IsInside(double bound) => Math.Min(bound - left, right - bound) > Rounding * Math.Abs(bound);
        return [left, .. bounds.Where(IsInside).Distinct().Order(), right];
    }

    private static double? ValueOf(Expr bound, SymbolExpr x)
    {
        if (bound.Symbols().Any() || bound.Has(node => node == ConstantExpr.Infinity))
        {
            return null;
        }

        var value = DoubleEvaluator.Compile(bound, x)(0);
        return value.Imaginary == 0 && double.IsFinite(value.Real) ? value.Real : null;
    }
}
