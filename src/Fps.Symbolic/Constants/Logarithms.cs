using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>The principal logarithm and argument of a constant, in real logarithms and arctangents where it can.</summary>
internal sealed class Logarithms(ConstantField field)
{
    private readonly List<(Scalar Argument, Scalar Logarithm)> positives = [];
    private readonly List<(Scalar Slope, Scalar Angle)> arctangents = [];

    public Scalar Log(Scalar value)
    {
        if (value.IsZero)
        {
            throw new InvalidInputException("The logarithm of 0 is undefined.");
        }

        if (field.TrySign(value) is int sign)
        {
            return sign > 0 ? OfPositive(value) : OfPositive(-value) + Exponentials.HalfTurn;
        }

        return value.Parts() is (var re, { IsZero: false } im) && TryArgument(value) is { } angle
            ? (OfPositive((re * re) + (im * im)) / 2) + (Scalar.I * angle)
            : NewLogarithm(value, isReal: false);
    }

    /// <summary>The angle in (−π, π] of a value other than 0, or null if the assumptions leave its quadrant open.</summary>
    public Scalar? TryArgument(Scalar value)
    {
        if (value.Parts() is not var (re, im))
        {
            return null;
        }

        if (
            !value.IsParametric
            && field.Exponentials.Separate(value) is (var factor, { IsZero: false } exponent)
            && exponent.Parts() is (_, var turn)
            && TryArgument(factor) is { } rest
        )
        {
            var turns = FunctionValues.Floor(field, (Scalar.Pi - rest - turn) / (2 * Scalar.Pi));
            return rest + turn + (2 * Scalar.Pi * turns);
        }

        // On the unit circle, the cosine is known and need not be adjoined as a square root.
        var cosine = ((re * re) + (im * im)).IsOne ? re * (field.TrySign(re) ?? 0) : null;
        return (field.TrySign(re), field.TrySign(im)) switch
        {
            (0, int side) => side * Scalar.Pi / 2,
            (> 0, _) => Arctangent(im / re, cosine),
            (< 0, int side) => Arctangent(im / re, cosine) + (side < 0 ? -Scalar.Pi : Scalar.Pi),
            _ => null,
        };
    }

    /// <summary>The arctangent of a real value, whose cosine the caller may know.</summary>
    public Scalar Arctangent(Scalar slope, Scalar? cosine = null)
    {
        if (slope.IsZero || slope.ToComplex().Real < 0)
        {
            return slope.IsZero ? slope : -Arctangent(-slope, cosine);
        }

        if (RationalAngle(slope) is { } exact)
        {
            return exact;
        }

        var doubled = (1 + (Scalar.I * slope)) / (1 - (Scalar.I * slope));
        if (!slope.IsParametric && field.Exponentials.Separate(doubled) is ({ IsRational: true }, { IsZero: false }))
        {
            return TryArgument(doubled)! / 2;
        }

        foreach (var (other, angle) in arctangents.ToList())
        {
            // For positive slopes, the difference of the angles and their sum less π/2 are principal values.
            if (slope == other || (!slope.IsParametric && !other.IsParametric && MayBeRelated(slope, other)))
            {
                if (RationalAngle((slope - other) / (1 + (slope * other))) is { } difference)
                {
                    return angle + difference;
                }

                if (!slope.IsParametric && RationalAngle(((slope * other) - 1) / (slope + other)) is { } excess)
                {
                    return (Scalar.Pi / 2) + excess - angle;
                }
            }
        }

        var atom = field.Atom(Expr.Call("atan", field.Write(slope)), isReal: true);
        arctangents.Add((slope, atom));
        field.Exponentials.AddLogarithm(Scalar.I * atom, () =>
            (1 + (Scalar.I * slope)) * (cosine ?? field.Power(1 + (slope * slope), -Rational.Half))
        );
        return atom;
    }

    /// <summary>The arctangent if it is a multiple of π/24: guessed from digits, then proved.</summary>
    public Scalar? RationalAngle(Scalar slope)
    {
        var steps = Math.Atan(slope.ToComplex().Real) * 24 / Math.PI;
        var halfTurns = new Rational((long)Math.Round(steps), 24);
        return
            Math.Abs(steps - Math.Round(steps)) < 1e-9
            && field.Exponentials.RootOfUnity(2 * halfTurns)! * (1 - (Scalar.I * slope)) == 1 + (Scalar.I * slope)
            ? halfTurns * Scalar.Pi
            : null;
    }

    /// <summary>Digits rule most pairs out, which spares dividing by a mix of unrelated roots.</summary>
    private static bool MayBeRelated(Scalar slope, Scalar other)
    {
        var (a, b) = (
            Math.Atan(slope.ToComplex().Real) * 24 / Math.PI,
            Math.Atan(other.ToComplex().Real) * 24 / Math.PI
        );
        return Math.Abs(a - b - Math.Round(a - b)) < 1e-9 || Math.Abs(a + b - Math.Round(a + b)) < 1e-9;
    }

    private Scalar OfPositive(Scalar value)
    {
        if (value.AsRational is { } rational)
        {
            return OfInteger(rational.Numerator) - OfInteger(rational.Denominator);
        }

        if (field.Exponentials.Separate(value) is (var factor, { IsZero: false, IsReal: true } exponent))
        {
            return exponent + OfPositive(factor);
        }

        if (value.TopAlgebraic is { IsRadical: true, IsReal: true } radical && value.AsPolynomialIn(radical).IsMonomial)
        {
            return OfPositive(value.Pow(radical.Degree)) / radical.Degree;
        }

        // Of an algebraic number and its inverse, the one above 1 reads better: ln(2 + √3).
        var primitive = Primitive(value);
        var isInverted =
            value is { TopAlgebraic: not null, IsParametric: false }
            && primitive.ToComplex().Real < Math.Min(1, Primitive(value.Inverse()).ToComplex().Real);
        return isInverted ? -OfPrimitive(value.Inverse()) : OfPrimitive(value);
    }

    private static Scalar Primitive(Scalar value) =>
        value * new Rational(value.Denominator.IntegerContent(), value.Numerator.IntegerContent());

    private Scalar OfPrimitive(Scalar value)
    {
        foreach (var (argument, logarithm) in positives.ToList())
        {
            foreach (var power in (int[])[1, -1, 2, -2])
            {
                if ((value / argument.Pow(power)).Pow(2) is { IsRational: true } square)
                {
                    return (power * logarithm) + (OfPositive(square) / 2);
                }
            }
        }

        var primitive = Primitive(value);
        positives.Add((primitive, NewLogarithm(primitive, isReal: true)));
        return positives[^1].Logarithm + OfPositive(value / primitive);
    }

    private Scalar OfInteger(BigInteger value) =>
        Scalar.Sum(Integers.Factor(value).Select(part => part.Exponent * NewLogarithm(part.Prime, isReal: true)));

    private Scalar NewLogarithm(Scalar value, bool isReal)
    {
        var atom = field.Atom(Expr.Call("ln", field.Write(value)), isReal);
        field.Exponentials.AddLogarithm(atom, () => value);
        return atom;
    }
}
