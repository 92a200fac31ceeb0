using Fps.Expressions;

namespace Fps.Infinite;

/// <summary>An interval of values of a quantity, usually a symbol. An end that is null is infinite.</summary>
internal sealed record ValueRange(Expr Quantity, Expr? From, Expr? To)
{
    public bool HasFrom { get; init; }

    public bool HasTo { get; init; }

    public bool IsPoint => From is not null && From == To;

    public ValueRange Interior => this with { HasFrom = false, HasTo = false };

    public IEnumerable<Expr> Conditions
    {
        get
        {
            if (IsPoint)
            {
                return [RelationExpr.Equal(Quantity, From!)];
            }

            List<Expr> bounds = [];
            if (From is not null)
            {
                bounds.Add(new RelationExpr(Quantity, HasFrom ? Relation.GreaterOrEqual : Relation.Greater, From));
            }

            if (To is not null)
            {
                bounds.Add(new RelationExpr(Quantity, HasTo ? Relation.LessOrEqual : Relation.Less, To));
            }

            return bounds;
        }
    }

    public static ValueRange Point(Expr quantity, Expr value) =>
        new(quantity, value, value) { HasFrom = true, HasTo = true };

    /// <summary>The open intervals between ascending points, and the points, in order.</summary>
    public static List<ValueRange> Cells(ValueRange whole, IEnumerable<Expr> points)
    {
        List<ValueRange> cells = [];
        var from = whole.From;
        foreach (var point in points)
        {
            cells.Add(new(whole.Quantity, from, point));
            cells.Add(Point(whole.Quantity, point));
            from = point;
        }

        cells.Add(new(whole.Quantity, from, whole.To));
        return cells;
    }

    /// <summary>Conditions for display, with the two bounds of one quantity as a chain such as −1 &lt; x ≤ 1.</summary>
    public static List<Expr> Chained(IEnumerable<Expr> conditions)
    {
        static Expr Chain(Expr condition) =>
            condition switch
            {
                LogicExpr { IsAnd: true } => LogicExpr.And(Chained(condition.Children)),
                LogicExpr => condition.Map(Chain),
                _ => condition,
            };
        List<Expr> shown = [];
        foreach (var condition in conditions)
        {
            if (
                condition is RelationExpr { Relation: Relation.Less or Relation.LessOrEqual } upper
                && shown is [.., RelationExpr last]
                && Ascending(last) is { Left: not RelationExpr } lower
                && lower.Right == upper.Left
            )
            {
                shown[^1] = new RelationExpr(lower, upper.Relation, upper.Right);
            }
            else
            {
                shown.Add(Chain(condition));
            }
        }

        return shown;
    }

    /// <summary>The union with the range that follows; null if there is a gap between them.</summary>
    public ValueRange? Joined(ValueRange next) =>
        Quantity == next.Quantity && To is not null && To == next.From && (HasTo || next.HasFrom)
            ? this with
            {
                To = next.To,
                HasTo = next.HasTo,
            }
            : null;

    private static RelationExpr? Ascending(RelationExpr bound) =>
        bound.Relation switch
        {
            Relation.Less or Relation.LessOrEqual => bound,
            Relation.Greater => new(bound.Right, Relation.Less, bound.Left),
            Relation.GreaterOrEqual => new(bound.Right, Relation.LessOrEqual, bound.Left),
            _ => null,
        };
}
