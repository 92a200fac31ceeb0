using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Writing;

/// <summary>Σ p_k(n) c(n + k) = g(n) as it is printed, with its range and initial values.</summary>
internal sealed record WrittenRecurrence(
    string Name,
    SymbolExpr Index,
    ImmutableArray<Expr> Coefficients,
    Expr RightSide,
    Expr Range
)
{
    public ImmutableSortedDictionary<int, Expr> InitialValues { get; init; } =
        ImmutableSortedDictionary<int, Expr>.Empty;

    /// <summary>The numerical values of the initial values that are shown with one.</summary>
    public ImmutableDictionary<int, Expr> Approximations { get; init; } = [];

    public static WrittenRecurrence Of(
        ConstantField field,
        string name,
        SymbolExpr index,
        LinearRecurrence recurrence
    ) =>
        new(
            name,
            index,
            [.. recurrence.Coefficients.Select(p => field.Writer.Write(p, index))],
            recurrence.RightSide.IsZero ? 0 : new ClosedFormWriter(field).Write(recurrence.RightSide, index),
            recurrence.HoldsFrom is int from
                ? new RelationExpr(index, Relation.GreaterOrEqual, from)
                : ConstantExpr.True
        );

    public Page Show(Page page) => ShowInitialValues(ShowEquation(page));

    public Page ShowEquation(Page page)
    {
        var left = Expr.Sum(Coefficients.Select((p, k) => p * new IndexedExpr(Name, Index + k)).Reverse());
        var equation = RelationExpr.Equal(left, RightSide);
        return Range == ConstantExpr.True
            ? page.Show(equation, "for every integer", Index)
            : page.Show(equation, "for", Range);
    }

    public Page ShowInitialValues(Page page)
    {
        foreach (var (n, value) in InitialValues)
        {
            var exact = RelationExpr.Equal(new IndexedExpr(Name, n), value);
            var number = Approximations.GetValueOrDefault(n);
            page.Show(number is null ? exact : new RelationExpr(exact, Relation.Approximately, number));
        }

        return page;
    }
}
