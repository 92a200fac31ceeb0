using Fps.Expressions;

namespace Fps;

public sealed partial class OreOperator
{
    /// <summary>The recurrence in which this operator takes a sequence c to a right-hand side, 0 by default. Initial values go by index.</summary>
    public Recurrence ToRecurrence(
        Expr? rightSide = null,
        IReadOnlyDictionary<int, Expr>? initialValues = null,
        Expr? assuming = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        var left = Expr.Sum(
            RequireShift().Coefficients.Select(term => term.Value * new IndexedExpr("c", Kind.Variable + term.Key))
        );
        return Recurrence.Of(Kind.Variable, left - (rightSide ?? 0), initialValues, assuming);
    }
}
