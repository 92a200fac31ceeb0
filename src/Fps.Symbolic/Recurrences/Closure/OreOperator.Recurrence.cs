using Fps.Expressions;

namespace Fps;

public sealed partial class OreOperator
{
    /// <summary>
    /// The recurrence in which this operator takes a sequence c to a right-hand side, 0 by default. Initial values go by index.
    /// For a differential operator, the right-hand side is a function, and c are the coefficients of the solutions: in a Fourier
    /// series if the operator holds sines or cosines, else in a Taylor series at 0.
    /// </summary>
    public Recurrence ToRecurrence(
        Expr? rightSide = null,
        IReadOnlyDictionary<int, Expr>? initialValues = null,
        Expr? assuming = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        if (!Kind.IsShift)
        {
            return ToCoefficientRecurrence(rightSide, initialValues, assuming);
        }

        var left = Expr.Sum(Coefficients.Select(term => term.Value * new IndexedExpr("c", Kind.Variable + term.Key)));
        return Recurrence.Of(Kind.Variable, left - (rightSide ?? 0), initialValues, assuming);
    }
}
