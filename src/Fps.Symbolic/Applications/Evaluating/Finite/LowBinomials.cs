using Fps.Expressions;

namespace Fps.Applications;

/// <summary>
/// A formula is derived for general parameters, where binomial(a, −1) is 0. At a = −1 it is 1, so an index at which such a
/// binomial counts gets a case of its own.
/// </summary>
internal static class LowBinomials
{
    private const int InspectedIndices = 8;

    public static Expr WithCases(Expr formula, SymbolExpr index, int from)
    {
        var cases = IntegerForms.CasesOf(formula);
        if (!formula.Has(node => node is CallExpr { Name: "binomial" }) || formula.Has(node => node is BinderExpr))
        {
            return formula;
        }

        for (var n = from + InspectedIndices; n >= from; n--)
        {
            if (
                formula.Has(node => node is CallExpr { Name: "binomial" } && IsLow(node.Replace(index, n)))
                && formula.Substitute(index, n) is var value
                && value.Has(IsLow)
            )
            {
                cases.Insert(0, (WithoutLow(value), RelationExpr.Equal(index, n)));
            }
        }

        return cases.Count == IntegerForms.CasesOf(formula).Count ? formula : IntegerForms.Joined(cases);
    }

    private static bool IsLow(Expr node) =>
        node
            is CallExpr
            {
                Name: "binomial",
                Children: [var upper, NumberExpr { Value: { IsInteger: true, Sign: < 0 } }]
            }
        && upper.Symbols().Any();

    private static Expr WithoutLow(Expr part) => IsLow(part) ? 0 : part.Map(WithoutLow);
}
