using Fps.Operators;
using Fps.Recurrences;

namespace Fps;

public sealed partial class OreOperator
{
    /// <summary>
    /// Writes a recurrence operator as a product of irreducible ones, over the field of its coefficients where that settles the
    /// matter. If time runs out, the result holds the factors so far and says that it is unfinished.
    /// </summary>
    public Factorization Factor(FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        OperatorRing.Compute(
            [Factorable()],
            (ring, x) =>
            {
                var search = new Factorizer(ring.Constants);
                search.Factor(x[0]);
                return new Factorization(ring, this, search);
            },
            options,
            cancellationToken
        );

    /// <summary>The right factors of a recurrence operator that have this order. If time runs out, the result says that it is unfinished.</summary>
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
        !Kind.IsShift ? throw new NoResultException("Fps factors recurrence operators, but not differential ones.")
        : Order < 1 ? throw new InvalidInputException("An operator needs two different powers of S to have factors.")
        : this;
}
