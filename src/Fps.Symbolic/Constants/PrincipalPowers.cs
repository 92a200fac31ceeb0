using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>The principal value of a power of a constant.</summary>
internal static class PrincipalPowers
{
    private const int MaxRadicalIndex = 60;
    private const long MaxBits = 1L << 26;

    public static Scalar Of(ConstantField field, Scalar value, Scalar exponent)
    {
        if (value.IsZero && !exponent.IsZero)
        {
            return field.Sign(exponent.Parts()?.Re ?? exponent) > 0
                ? 0
                : throw new InvalidInputException("Division by zero.");
        }

        return (exponent.AsRational is { } rational ? TryRadical(field, value, rational) : null)
            ?? field.Exp(exponent * field.Log(value));
    }

    /// <summary>The power in radicals, or null if its index is too high or its branch depends on a parameter.</summary>
    public static Scalar? TryRadical(ConstantField field, Scalar value, Rational exponent)
    {
        if (value.IsOne || exponent.IsZero)
        {
            return 1;
        }

        if (value == -1 && exponent.IsInteger)
        {
            return exponent.Numerator.IsEven ? 1 : -1;
        }

        if (
            BigInteger.Abs(exponent.Numerator) * value.Size > MaxBits * 64
            || (value.IsRational && exponent.Abs() * value.Size > MaxBits)
        )
        {
            throw Limits.Digits.Refusal();
        }

        if (exponent.AsInt32 is int whole)
        {
            return value.Pow(whole);
        }

        if (exponent.Denominator > MaxRadicalIndex)
        {
            return null;
        }

        // Principal roots compose, since each leaves the argument inside (−π, π].
        var root = Integers
            .Factor(exponent.Denominator)
            .SelectMany(part => Enumerable.Repeat((int)part.Prime, part.Exponent))
            .Aggregate((Scalar?)value, (partial, index) => partial is null ? null : Root(field, partial, index));
        return root?.Pow((int)exponent.Numerator);
    }

    private static Scalar? Root(ConstantField field, Scalar value, int index)
    {
        if (field.Exponentials.Separate(value) is (var factor, { IsZero: false } exponent))
        {
            if ((value.IsParametric && !exponent.IsReal) || Root(field, factor, index) is not { } rest)
            {
                return null;
            }

            // The product of the roots is the principal one up to a root of unity.
            var root = rest * field.Exp(exponent / index);
            var angle = exponent.IsReal
                ? 0
                : (field.TrySign(value) < 0 ? Math.PI : value.Approximate().Arg().ToDouble())
                    - (index * root.Approximate().Arg().ToDouble());
            return root * field.Exp(2 * Exponentials.HalfTurn * (int)Math.Round(angle / (2 * Math.PI)) / index);
        }

        if (index == 2)
        {
            return SquareRoot(field, value);
        }

        return field.TrySign(value) switch
        {
            > 0 => field.Tower.Radicals.PositiveRoot(value, index),
            < 0 when field.Tower.Radicals.PositiveRoot(-value, index) is { } root => root
                * field.Exp(Exponentials.HalfTurn / index),
            _ => null,
        };
    }

    private static Scalar? SquareRoot(ConstantField field, Scalar value)
    {
        var root = field.Tower.Radicals.AnySquareRoot(value);
        if (!root.IsParametric)
        {
            var ball = root.Approximate(16);
            var side = ball.Re.ContainsZero && value.IsReal ? ball.Im : root.Approximate(256).Re;
            return side.IsPositive ? root
                : side.IsNegative ? -root
                : throw Scalar.Undecided();
        }

        // A radical is itself principal, whatever the sign of its radicand.
        var multiple =
            root.TopAlgebraic is { IsRadical: true, Degree: 2 } top && field.Exponentials.ExponentOf(top) is null
                ? root / Scalar.Of(top)
                : root;
        return (field.WeakSign(root) ?? field.WeakSign(root / Scalar.I) ?? field.WeakSign(multiple)) is int sign
            ? sign * root
            : null;
    }
}
