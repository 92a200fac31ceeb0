using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>The index of a term in a recurrence: slope · n + offset, perhaps rounded down or up.</summary>
/// <param name="Slope">The factor of n.</param>
/// <param name="Offset">The constant.</param>
/// <param name="Rounding">"floor", "ceil" or null.</param>
internal sealed record TermIndex(Rational Slope, Rational Offset, string? Rounding = null)
{
    /// <summary>The s of n + s, if that is all it is.</summary>
    public int? Shift => Slope.IsOne && Rounding is null ? Offset.AsInt32 : null;

    /// <summary>The b of n/b, if it is a whole number.</summary>
    public int? Divisor => (1 / Slope).AsInt32;

    /// <summary>Null if the expression has no such form with rational numbers.</summary>
    public static TermIndex? Of(Expr expression, SymbolExpr index)
    {
        switch (expression)
        {
            case NumberExpr number:
                return new(0, number.Value);
            case SymbolExpr:
                return expression == index ? new(1, 0) : null;
            case CallExpr { Name: "floor" or "ceil" } call when Of(call.Children[0], index) is { Rounding: null } inner:
                return inner with { Rounding = call.Name };
            case ProductExpr { Children: [NumberExpr factor, var rest] }
                when Of(rest, index) is { Rounding: null } inner:
                return new(factor.Value * inner.Slope, factor.Value * inner.Offset);
            case SumExpr:
                var total = new TermIndex(0, 0);
                foreach (var summand in expression.Children)
                {
                    if (Of(summand, index) is not { Rounding: null } part)
                    {
                        return null;
                    }

                    total = new(total.Slope + part.Slope, total.Offset + part.Offset);
                }

                return total;
            default:
                return null;
        }
    }

    /// <summary>The indices of all terms, those in a sum at both its bounds; null if one has another form.</summary>
    public static List<TermIndex>? AllIn(Expr equation, SymbolExpr index)
    {
        var found = Subscripts(equation).Select(subscript => Of(subscript, index)).ToList();
        return found.Count == 0 || found.Contains(null) ? null : [.. found.OfType<TermIndex>().Distinct()];
    }

    /// <summary>The shifts of all terms, ascending; null unless each is n plus a whole number.</summary>
    public static List<int>? ShiftsIn(Expr equation, SymbolExpr index) =>
        AllIn(equation, index) is { } all && all.TrueForAll(term => term.Shift is not null)
            ? [.. all.Select(term => term.Shift!.Value).Order()]
            : null;

    /// <summary>The index that is highest for large n: that of the term which the equation determines.</summary>
    public static TermIndex Highest(IEnumerable<TermIndex> indices) =>
        indices.OrderBy(term => term.Slope).ThenBy(term => term.Offset).Last();

    public Expr Write(Expr index)
    {
        var exact = (Expr.Number(Slope) * index) + Expr.Number(Offset);
        return Rounding is null ? exact : Expr.Call(Rounding, exact);
    }

    private static IEnumerable<Expr> Subscripts(Expr part) =>
        part switch
        {
            IndexedExpr term => [term.Index],
            BinderExpr { Kind: Binder.Sum or Binder.Product } sum => Subscripts(sum.Body)
                .SelectMany(subscript => sum.Outside.Select(bound => subscript.Replace(sum.Variable, bound))),
            _ => part.Children.SelectMany(Subscripts),
        };
}
