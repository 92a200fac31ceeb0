using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;

namespace Fps.Recurrences;

/// <summary>The number Radicand^(1/Root) · exp(i Angle). The radicand is real, and positive unless the root is the first.</summary>
internal sealed record Polar(Scalar Radicand, int Root, Scalar Angle)
{
    private const int MaxOrder = 60;

    /// <summary>Null if the assumptions leave the quadrant open.</summary>
    public static Polar? Of(ConstantField field, Scalar value)
    {
        if (field.Exponentials.Separate(value) is (var factor, { IsZero: false } exponent) && exponent.Parts() is var (growth, turn))
        {
            return Of(field, factor) is { } rest ? new(rest.Radicand * field.Exp(growth * rest.Root), rest.Root, rest.Angle + turn) : null;
        }

        if (value.Parts() is not var (re, im))
        {
            return null;
        }

        if (re.IsZero || im.IsZero)
        {
            var side = im.IsZero ? 0 : Math.Sign(im.ToComplex().Real);
            return new(re + (side * im), 1, side * Scalar.Pi / 2);
        }

        var halfTurns = RationalAngle(value);
        if (halfTurns is { Denominator: var order } && value.Pow((int)order).AsRational is { } power)
        {
            return new(power.Abs(), (int)order, halfTurns.Value * Scalar.Pi);
        }

        var square = (re * re) + (im * im);
        return (halfTurns is { } exact ? exact * Scalar.Pi : field.Logarithms.TryArgument(value)) is not { } angle ? null
            : !square.IsRational && !square.IsParametric && field.Power(square, Rational.Half) is var radius && radius.Size <= square.Size
                ? new(radius, 1, angle)
            : new(square, 2, angle);
    }

    /// <summary>The argument over π, if it is a simple fraction: guessed from digits, and proved by a power that is real.</summary>
    public static Rational? RationalAngle(Scalar value)
    {
        if (value.IsParametric)
        {
            return null;
        }

        var halfTurns = value.ToComplex().Phase / Math.PI;
        var order = Enumerable.Range(1, MaxOrder).FirstOrDefault(q => Math.Abs((q * halfTurns) - Math.Round(q * halfTurns)) < 1e-10);
        return order > 0 && value.Pow(order).IsReal ? new Rational((long)Math.Round(order * halfTurns), order) : null;
    }
}
