using Fps.Operators;
using Fps.Recurrences;

namespace Fps;

public sealed partial class OreOperator
{
    /// <summary>
    /// Writes an operator as a product of irreducible ones, over the field of its coefficients where that settles the
    /// matter. If time runs out, the result holds the factors so far and says that it is unfinished. A differential operator
    /// is searched only for factors of order 1 at either end, which settles the orders 2 and 3.
    /// </summary>
    public Factorization Factor(FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        OperatorRing.Compute(
            [Factorable()],
            (ring, x) =>
            {
                var search = new Factorizer(ring.Constants, ring.Simplest);
                search.Factor(x[0]);
                return new Factorization(ring, this, search);
            },
            options,
            cancellationToken
        );

    /// <summary>The right factors that have this order. If time runs out, or a differential operator has no method for the order, the result says that it is unfinished.</summary>
    public RightFactorSearch RightFactors(
        int order,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        OperatorRing.Compute(
            [Factorable()],
            (ring, x) =>
            {
                if (order < 1 || order >= Order)
                {
                    throw new InvalidInputException(
                        FormattableString.Invariant(
                            $"The order of a proper factor is at least 1 and below the operator's, which is {Order}."
                        )
                    )
                    {
                        Argument = nameof(order),
                    };
                }

                var search = new Factorizer(ring.Constants);
                search.FindRightFactors(x[0].Primitive(), order);
                return new RightFactorSearch(ring, this, order, search);
            },
            options,
            cancellationToken
        );

    private OreOperator Factorable() =>
        Order < 1
            ? throw new InvalidInputException(
                $"An operator needs {(Kind.IsShift ? "two different powers of S" : "a power of D")} to have factors."
            )
            : this;
}
