using Fps.Operators;

namespace Fps;

public sealed partial class OreOperator
{
    private delegate (OrePoly Result, OrePoly U, OrePoly V) WithCofactors(OrePoly a, OrePoly b);

    /// <summary>Q and R with this = Q · divisor + R, where R has lower order than the divisor.</summary>
    public (OreOperator Quotient, OreOperator Remainder) DivideRight(
        OreOperator divisor,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Divide(divisor, (a, b) => a.DivideRight(b), options, cancellationToken);

    /// <summary>Q and R with this = divisor · Q + R, where R has lower order than the divisor.</summary>
    public (OreOperator Quotient, OreOperator Remainder) DivideLeft(
        OreOperator divisor,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Divide(divisor, (a, b) => a.DivideLeft(b), options, cancellationToken);

    /// <summary>The greatest common right divisor, which is U · this + V · other. Its solutions are those that both share.</summary>
    public (OreOperator Divisor, OreOperator U, OreOperator V) Gcrd(
        OreOperator other,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Euclid(other, OrePoly.Bezout, cofactorsAreLeft: true, options, cancellationToken);

    /// <summary>The greatest common left divisor, which is this · U + other · V.</summary>
    public (OreOperator Divisor, OreOperator U, OreOperator V) Gcld(
        OreOperator other,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Euclid(other, OrePoly.LeftBezout, cofactorsAreLeft: false, options, cancellationToken);

    /// <summary>The least common left multiple, which is U · this = V · other. Its solutions are the sums of those of both.</summary>
    public (OreOperator Multiple, OreOperator U, OreOperator V) Lclm(
        OreOperator other,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Euclid(other, OrePoly.LclmWithCofactors, cofactorsAreLeft: true, options, cancellationToken);

    /// <summary>The least common right multiple, which is this · U = other · V.</summary>
    public (OreOperator Multiple, OreOperator U, OreOperator V) Lcrm(
        OreOperator other,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Euclid(other, OrePoly.LcrmWithCofactors, cofactorsAreLeft: false, options, cancellationToken);

    /// <summary>The least common left multiple or the greatest common right divisor of several operators, confirmed by division.</summary>
    internal static OreOperator Common(IReadOnlyList<OreOperator> operands, bool isMultiple) =>
        OperatorRing.Compute(operands, (ring, x) =>
        {
            var result = x.Select(NonZero).Aggregate((a, b) => isMultiple ? OrePoly.Lclm(a, b) : OrePoly.Gcrd(a, b));
            var divides = x.All(operand =>
                isMultiple ? result.IsLeftMultipleOf(operand) : operand.IsLeftMultipleOf(result)
            );
            return divides
                ? ring.WriteEquation(result)
                : throw NoResultException.Fault("a division of operators left a remainder");
        });

    internal static OrePoly NonZero(OrePoly value) =>
        value.IsZero ? throw new InvalidInputException("The operator must not be 0.") : value;

    private (OreOperator, OreOperator) Divide(
        OreOperator divisor,
        Func<OrePoly, OrePoly, (OrePoly, OrePoly)> divide,
        FpsOptions? options,
        CancellationToken token
    ) =>
        OperatorRing.Compute(
            [this, divisor],
            (ring, x) =>
            {
                var (quotient, remainder) = x[1].IsZero
                    ? throw new InvalidInputException("Division by zero.")
                    : divide(x[0], x[1]);
                return (ring.Write(quotient), ring.Write(remainder));
            },
            options,
            token
        );

    private (OreOperator, OreOperator, OreOperator) Euclid(
        OreOperator other,
        WithCofactors compute,
        bool cofactorsAreLeft,
        FpsOptions? options,
        CancellationToken token
    ) =>
        OperatorRing.Compute(
            [this, other],
            (ring, x) =>
            {
                var (result, u, v) = compute(NonZero(x[0]), NonZero(x[1]));
                var unit = ring.Balance(
                    (cofactorsAreLeft ? result : (result.Order % 2 == 0 ? 1 : -1) * result.Adjoint()).Polynomials
                );
                OreOperator Write(OrePoly value) => ring.Write(cofactorsAreLeft ? unit * value : value * unit);
                return (Write(result), Write(u), Write(v));
            },
            options,
            token
        );
}
