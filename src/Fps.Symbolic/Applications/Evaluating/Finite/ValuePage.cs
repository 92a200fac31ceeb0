using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>Displays the value of a sum with a line for each case.</summary>
internal static class ValuePage
{
    public static Page Of(Expr formula, ClosedValue closed, SymbolExpr index)
    {
        var page = new Page();
        var general = closed.General ?? closed;
        var range = new RelationExpr(index, Relation.GreaterOrEqual, general.From);
        var cases = general.Value is PiecewiseExpr own
            ? own.Cases.ToList()
            : [(Value: general.Value, Condition: ConstantExpr.True)];
        var early = closed.General is null ? [] : ((PiecewiseExpr)closed.Value).Cases.SkipLast(cases.Count).ToList();
        var isGapless =
            early.Count == 0
            || Sequences
                .Indices.Between(closed.From, general.From)
                .All(n => early.Exists(piece => Writing.WrittenConditions.Holds(piece.Condition.Replace(index, n))));
        if (cases.Count == 1 && cases[0].Condition == ConstantExpr.True && isGapless)
        {
            page.Show(RelationExpr.Equal(formula, general.Value), "for", range);
            early.ForEach(piece => page.Show(RelationExpr.Equal(formula, piece.Value), "for", piece.Condition));
            return page;
        }

        var whole = new RelationExpr(index, Relation.GreaterOrEqual, closed.From);
        return Writing.WrittenCases.ShowCases(page, formula, closed.Value, whole);
    }
}
