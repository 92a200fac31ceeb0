using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Writing;

/// <summary>Gives each case of a sequence in a derivation a line of its own.</summary>
internal static class StepCases
{
    public static Page Unfolded(Page page, SymbolExpr index)
    {
        var unfolded = new Page();
        foreach (var block in page.Blocks)
        {
            if (!block.IsDisplayed)
            {
                unfolded.Say([.. block.Parts]);
            }
            else if (
                block.Parts is [RelationExpr { Relation: Relation.Equal } line, ..]
                && line.Left.DependsOn(index)
                && HasCases(line.Right)
            )
            {
                Unfold(unfolded, line, index, block.Parts[1..]);
            }
            else
            {
                unfolded.Show([.. block.Parts]);
            }
        }

        return unfolded;
    }

    /// <summary>Cases inside a sum may depend on its counter, so they stay.</summary>
    private static bool HasCases(Expr formula) =>
        formula is PiecewiseExpr || (formula is not BinderExpr && formula.Children.Any(HasCases));

    private static void Unfold(Page page, RelationExpr line, SymbolExpr index, ImmutableArray<object> range)
    {
        if (range.IsEmpty && line.Left is IndexedExpr && Merged(line.Right) is { } merged)
        {
            page.ShowCases(line.Left, merged);
            return;
        }

        List<(Expr Name, Expr Cases)> parts = [];
        Expr Named(Expr node)
        {
            if (node is not PiecewiseExpr)
            {
                return node is BinderExpr ? node : node.Map(Named);
            }

            parts.Add((new IndexedExpr(FormattableString.Invariant($"w{parts.Count + 1}"), index), node));
            return parts[^1].Name;
        }

        page.Show([RelationExpr.Equal(line.Left, Named(line.Right)), .. range]).Say("where");
        parts.ForEach(part => page.ShowCases(part.Name, part.Cases));
    }

    /// <summary>One list of cases, also for single values that are added to a formula which begins after them; else null.</summary>
    private static PiecewiseExpr? Merged(Expr formula)
    {
        if (formula is not SumExpr { Children: [PiecewiseExpr singles, PiecewiseExpr tail] })
        {
            return formula as PiecewiseExpr;
        }

        var isApart =
            tail.Children
                is [_, RelationExpr { Relation: Relation.GreaterOrEqual, Left: SymbolExpr, Right: NumberExpr first }]
            && singles.Cases.All(single =>
                single.Condition is RelationExpr { Relation: Relation.Equal, Left: SymbolExpr, Right: NumberExpr place }
                && place.Value < first.Value
            );
        return isApart ? new([.. singles.Cases, .. tail.Cases]) : null;
    }
}
