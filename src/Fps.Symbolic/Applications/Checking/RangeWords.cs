using Fps.Expressions;

namespace Fps.Applications;

/// <summary>A range as it stands in a sentence: "for odd n ≥ 1".</summary>
internal static class RangeWords
{
    public static object[] Of(IndexRange range)
    {
        var index = range.Index;
        List<Expr> conditions = range.Condition is LogicExpr { IsAnd: true } all
            ? [.. all.Children]
            : [range.Condition];
        var remainder = Expr.Call("mod", index, 2);
        var kind =
            conditions.Remove(RelationExpr.Equal(remainder, 1)) ? "odd"
            : conditions.Remove(RelationExpr.Equal(remainder, 0)) ? "even"
            : "";
        var rest = LogicExpr.And(conditions);
        if (rest == ConstantExpr.True)
        {
            return [kind == "" ? "for every integer" : $"for every {kind}", index];
        }

        var startsWithIndex = conditions[0] is RelationExpr first && first.Left == index;
        return kind == "" || startsWithIndex ? ["for", kind, rest] : ["for", kind, index, "with", rest];
    }
}
