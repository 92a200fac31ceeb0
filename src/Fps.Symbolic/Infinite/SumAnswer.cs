using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>What an infinite sum or product comes to.</summary>
/// <param name="Problem">The sum or product.</param>
/// <param name="Pieces">Its closed forms, each with the conditions that set it apart from the others; none if Fps has only digits.</param>
/// <param name="Conditions">What the closed forms need, the assumptions included.</param>
/// <param name="Step">The last step.</param>
internal sealed record SumAnswer(
    SeriesProblem Problem,
    ImmutableArray<(Expr Value, ValueRange? Range)> Pieces,
    ImmutableArray<Expr> Conditions,
    Step Step
)
{
    /// <summary>The points at which it converges to a value that no closed form gives, as where that divides by 0.</summary>
    public ImmutableArray<(RelationExpr Point, Expr Value)> Points { get; init; } = [];

    /// <summary>The conditions with those points admitted.</summary>
    public ImmutableArray<Expr> WholeConditions { get; init; } = Conditions;

    /// <summary>The closed form, without the points; null if there is none.</summary>
    public Expr? Formula =>
        Pieces switch
        {
            [] => null,
            [var only] => only.Value,
            _ => new PiecewiseExpr(Pieces.Select(piece => (piece.Value, LogicExpr.And(piece.Range!.Conditions)))),
        };

    /// <summary>The value wherever the whole conditions hold.</summary>
    public Expr? Value
    {
        get
        {
            if (Points.IsEmpty)
            {
                return Formula;
            }

            IEnumerable<(Expr, Expr)> rest =
                Pieces.Length > 1 ? ((PiecewiseExpr)Formula!).Cases : [(Formula!, ConstantExpr.True)];
            return new PiecewiseExpr([.. Points.Select(point => (point.Value, (Expr)point.Point)), .. rest]);
        }
    }
}
