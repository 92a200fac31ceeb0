using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>
/// Replaces abs, floor, piecewise and their kin by what they are for x = value(s) and small positive s. It also writes out finite sums.
/// </summary>
internal sealed class OneSided(ConstantField field, SymbolExpr variable, RationalFunction value)
{
    private const int MaxSummands = 10_000;

    /// <summary>Whether a choice was made that the other side of the point would not share.</summary>
    public bool HasSwitched { get; private set; }

    public Expr Resolve(Expr expression) =>
        !expression.DependsOn(variable)
            ? expression
            : expression switch
            {
                PiecewiseExpr piecewise => piecewise
                    .Cases.Where(piece => Holds(piece.Condition))
                    .Select(piece => Resolve(piece.Value))
                    .FirstOrDefault((Expr)0),
                CallExpr { Name: "ceil" or "heaviside" or "mod" } call => Resolve(
                    KnownFunctions.Of(call).Definition!(call.Children)!
                ),
                CallExpr { Name: "abs", Children: [var u] } => Sign(Resolve(u)) * Resolve(u),
                CallExpr { Name: "sign", Children: [var u] } => Sign(Resolve(u)),
                CallExpr { Name: "floor", Children: [var u] } => Floor(Resolve(u)),
                CallExpr { Name: "min" or "max" } call => call
                    .Children.Select(Resolve)
                    .Aggregate((a, b) => (Sign(a - b) < 0) == (call.Name == "min") ? a : b),
                BinderExpr
                {
                    Kind: Binder.Sum or Binder.Product,
                    Children: [_, _, NumberExpr { Value.AsInt32: int low }, NumberExpr { Value.AsInt32: int high }]
                } binder when (long)high - low < MaxSummands => Fold(
                    binder,
                    Enumerable.Range(low, Math.Max(high - low + 1, 0))
                ),
                BinderExpr => expression,
                _ => expression.Map(Resolve),
            };

    private Expr Fold(BinderExpr binder, IEnumerable<int> indices) =>
        indices.Select(k => Resolve(binder.Body.Replace(binder.Variable, k))) is var parts && binder.Kind == Binder.Sum
            ? Expr.Sum(parts)
            : Expr.Product(parts);

    private bool Holds(Expr condition) =>
        condition switch
        {
            LogicExpr logic => logic.IsAnd ? logic.Children.All(Holds) : logic.Children.Any(Holds),
            RelationExpr relation => relation.HoldsFor(Sign(Resolve(relation.Left - relation.Right))),
            _ => true,
        };

    private Expr Floor(Expr u)
    {
        var series = LocalExpansion.Ramified(field, u, variable, value).To(1);
        var whole = Expr.Number(
            FunctionValues.Floor(
                field,
                (LocalArithmetic.Limit(series, u) ?? throw LocalArithmetic.Essential(Expr.Call("floor", u))).Limit
            )
        );
        return Sign(u - whole) < 0 ? whole - 1 : whole;
    }

    private int Sign(Expr u)
    {
        if (RationalReader.TryRead(field, u, variable) is { IsZero: true })
        {
            return 0;
        }

        var expansion = LocalExpansion.Ramified(field, u, variable, value);
        var series =
            expansion.WithLead() is { } known
            && known.Parts.All(part => part.Scale.HasClassOf(Scale.One) && part.Series.IsReal)
                ? known
                : throw new NoResultException($"Fps cannot decide the sign of {u} near this point.");
        var (scale, lead) = series
            .Parts.Where(part => part.Series.Valuation == series.Valuation)
            .MaxBy(part => part.Scale.Logarithms);
        HasSwitched |= series.Valuation % (2 * expansion.Ramification) != 0;
        return field.Sign(lead[lead.Valuation]) * (scale.Logarithms % 2 == 0 ? 1 : -1);
    }
}
