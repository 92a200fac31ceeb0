using Fps.Operators;
using Fps.Presentation;

namespace Fps;

/// <summary>The fraction Q⁻¹P of two operators. Sums, differences and products come out in lowest terms.</summary>
public sealed class OperatorFraction : MathObject
{
    /// <summary>The fraction denominator⁻¹ · numerator, as it is given.</summary>
    public OperatorFraction(OreOperator denominator, OreOperator numerator)
    {
        _ = OperatorRing.CommonKind([denominator, numerator]);
        (Denominator, Numerator) =
            denominator.Order < 0 ? throw new InvalidInputException("Division by zero.") : (denominator, numerator);
    }

    /// <summary>The denominator Q, which divides from the left.</summary>
    public OreOperator Denominator { get; }

    /// <summary>The numerator P.</summary>
    public OreOperator Numerator { get; }

    /// <summary>The operator over the denominator 1.</summary>
    public static implicit operator OperatorFraction(OreOperator whole) => new((0 * whole) + 1, whole);

    /// <summary>The negation.</summary>
    public static OperatorFraction operator -(OperatorFraction operand) => Compute([operand], x => -x[0]);

    /// <summary>The sum.</summary>
    public static OperatorFraction operator +(OperatorFraction left, OperatorFraction right) =>
        Compute([left, right], x => x[0] + x[1]);

    /// <summary>The difference.</summary>
    public static OperatorFraction operator -(OperatorFraction left, OperatorFraction right) =>
        Compute([left, right], x => x[0] - x[1]);

    /// <summary>The product.</summary>
    public static OperatorFraction operator *(OperatorFraction left, OperatorFraction right) =>
        Compute([left, right], x => x[0] * x[1]);

    /// <summary>The inverse P⁻¹Q.</summary>
    public OperatorFraction Inverse() => new(Numerator, Denominator);

    /// <summary>The fraction without a common left divisor of P and Q. Equal fractions reduce to the same P and Q.</summary>
    public OperatorFraction Reduce(FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Compute([this], x => x[0], options, cancellationToken);

    internal override Evidence OwnEvidence => Evidence.Proved;

    internal override Page Describe() =>
        new Page().Show(
            Denominator.Order == 0
                ? (1 / Denominator * Numerator).Formula
                : OperatorKind.Product([OperatorKind.Raised(Denominator.Formula, -1), Numerator.Formula])
        );

    private static OperatorFraction Compute(
        OperatorFraction[] operands,
        Func<OreFraction[], OreFraction> compute,
        FpsOptions? options = null,
        CancellationToken token = default
    )
    {
        Array.ForEach(operands, operand => ArgumentNullException.ThrowIfNull(operand));
        return OperatorRing.Compute(
            [.. operands.SelectMany(operand => new[] { operand.Denominator, operand.Numerator })],
            (ring, x) =>
            {
                var (bottom, top) = compute([.. x.Chunk(2).Select(pair => new OreFraction(pair[0], pair[1]))]).Reduce();
                var unit = ring.Balance([.. top.Polynomials, .. bottom.Polynomials]);
                return new OperatorFraction(ring.Write(unit * bottom), ring.Write(unit * top));
            },
            options,
            token
        );
    }
}
