using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Writing;

/// <summary>Displays a formula that is already written, with a line for each of its cases.</summary>
internal static class WrittenCases
{
    public static Page ShowCases(this Page page, Expr term, Expr formula)
    {
        if (formula is not PiecewiseExpr piecewise)
        {
            return page.Show(RelationExpr.Equal(term, formula));
        }

        foreach (var (value, condition) in piecewise.Cases)
        {
            page.Show(CaseLine(term, value, condition));
        }

        return piecewise.Children[^1] == ConstantExpr.True ? page : page.Show(RelationExpr.Equal(term, 0), "otherwise");
    }

    /// <summary>The same, with the range in which it holds.</summary>
    public static Page ShowCases(this Page page, Expr term, Expr formula, RelationExpr range) =>
        formula is PiecewiseExpr
            ? page.Say("For", range, ",").ShowCases(term, formula)
            : page.Show(RelationExpr.Equal(term, formula), "for", range);

    /// <summary>"even" or "odd", and of what, if that is what a condition says.</summary>
    public static (string Word, Expr Index)? Parity(Expr? condition) =>
        condition
            is RelationExpr
            {
                Relation: Relation.Equal,
                Left: CallExpr { Name: "mod", Children: [var index, var modulus] }
            } relation
        && modulus == 2
            ? (relation.Right == 0 ? "even" : "odd", index)
            : null;

    private static object[] CaseLine(Expr term, Expr value, Expr condition) =>
        condition switch
        {
            RelationExpr { Relation: Relation.Equal, Left: SymbolExpr index, Right: NumberExpr place }
                when term.DependsOn(index) => [RelationExpr.Equal(term.Replace(index, place), value)],
            ConstantExpr => [RelationExpr.Equal(term, value), "otherwise"],
            _ when Parity(condition) is var (word, index) => [RelationExpr.Equal(term, value), $"for {word}", index],
            _ => [RelationExpr.Equal(term, value), "for", condition],
        };
}
