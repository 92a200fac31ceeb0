using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Summation;

/// <summary>Names a normal value of Lerch's transcendent by the simplest functions that serve (DLMF 5.4, 25.11, 25.12).</summary>
internal static class LerchValues
{
    // Gauss's digamma theorem has a term for each residue, so it shortens nothing beyond this.
    private const int MaxGaussDenominator = 12;

    public static Scalar Of(ConstantField field, Lerch value)
    {
        var (z, s, a) = value;
        var period =
            z.IsParametric || UnitCircle.SideOf(field, z) != 0
                ? 0
                : Array.Find([1, 2, 3, 4, 6], order => z.Pow(order).IsOne);
        if (period == 1)
        {
            return s == 1 ? -Digamma(field, a) : Hurwitz(field, s, a);
        }

        if (period > 1 && (s > 1 || (period == 2 && !a.IsOne)))
        {
            return Scalar.Sum(
                    Enumerable.Range(0, period).Select(j => z.Pow(j) * LerchSum.Of(field, 1, s, (a + j) / period))
                ) / ((Scalar)period).Pow(s);
        }

        if (a.IsOne)
        {
            return Polylog(field, s, z) / z;
        }

        if (
            a.AsRational is { } fraction
            && (
                fraction.Denominator == 2
                || (s == 1 && (12 % fraction.Denominator).IsZero && fraction.Denominator <= 6)
                || (
                    s == 1 && fraction.Denominator == 8 && z.IsRational && field.Power(z, new Rational(1, 4)).IsRational
                )
            )
        )
        {
            // A residue class of the polylogarithm's series is a mean over roots of unity.
            var (p, q) = ((int)fraction.Numerator, (int)fraction.Denominator);
            var root = q == 2 ? field.Tower.Radicals.AnySquareRoot(z) : field.Power(z, new Rational(1, q));
            return ((Scalar)q).Pow(s - 1)
                * Scalar.Sum(
                    Enumerable
                        .Range(0, q)
                        .Select(j => root * field.Exponentials.RootOfUnity(new Rational(2 * j, q))!)
                        .Select(w => w.Pow(1 - p) * LerchSum.Of(field, w, s, 1))
                );
        }

        return a.IsReal
            ? Named(field, [z], at => Expr.Call("lerchphi", at[0], s, field.Write(a)))
            : a.Pow(-s)
                * HypergeometricSum.Value(field, [1, .. Enumerable.Repeat(a, s)], [.. Enumerable.Repeat(a + 1, s)], z);
    }

    /// <summary>
    /// The value of a function that takes conjugate arguments to conjugate values. It is split into real and imaginary
    /// parts, so that a real sum comes out in real terms.
    /// </summary>
    public static Scalar Named(ConstantField field, IReadOnlyList<Scalar> arguments, Func<Expr[], Expr> call)
    {
        var conjugates = arguments.Select(argument => argument.Conjugate()).ToList();
        if (conjugates.Contains(null) || conjugates.SequenceEqual(arguments))
        {
            return field.Atom(call([.. arguments.Select(field.Write)]), isReal: !conjugates.Contains(null));
        }

        var isBelow = arguments.First(argument => !argument.IsReal).ToComplex().Imaginary < 0;
        var value = call([.. (isBelow ? conjugates! : arguments).Select(field.Write)]);
        return field.Atom(Expr.Call("re", value), isReal: true)
            + ((isBelow ? -Scalar.I : Scalar.I) * field.Atom(Expr.Call("im", value), isReal: true));
    }

    private static Scalar Digamma(ConstantField field, Scalar a)
    {
        if (a.AsRational is not { } fraction || fraction.Denominator > MaxGaussDenominator)
        {
            return Named(field, [a], at => Expr.Call("polygamma", 0, at[0]));
        }

        var (gamma, q) = (field.Read(ConstantExpr.EulerGamma), (int)fraction.Denominator);
        Scalar Logarithm(int j) =>
            field.Call("cos", 2 * j * a * Scalar.Pi) * field.Log(field.Call("sin", j * Scalar.Pi / q));
        return q == 1
            ? -gamma
            : -gamma
                - field.Log(2 * q)
                - (LerchSum.OverAllIntegers(field, new(1, 1, a)) / 2)
                + (2 * Scalar.Sum(Enumerable.Range(1, (q - 1) / 2).Select(Logarithm)));
    }

    /// <summary>ζ(s, a) for s ≥ 2. The multiplication theorem settles a few denominators.</summary>
    private static Scalar Hurwitz(ConstantField field, int s, Scalar a)
    {
        Scalar At(int p, int q) => LerchSum.Of(field, 1, s, new Rational(p, q));
        Scalar Power(int q) => ((Scalar)q).Pow(s);
        return (a.AsRational is { Numerator.IsOne: true } ? a.Inverse().AsInt32 : null) switch
        {
            1 => field.Atom(Expr.Call("zeta", s), isReal: true),
            2 => (Power(2) - 1) * At(1, 1),
            3 when s % 2 == 1 => (((Power(3) - 1) * At(1, 1)) + LerchSum.OverAllIntegers(field, new(1, s, a))) / 2,
            4 when s % 2 == 1 => ((Power(2) * At(1, 2)) + LerchSum.OverAllIntegers(field, new(1, s, a))) / 2,
            4 when s == 2 => Scalar.Pi.Pow(2) + (8 * field.Read(ConstantExpr.Catalan)),
            6 => (Power(2) * At(1, 3)) - At(2, 3),
            _ => Named(field, [a], at => Expr.Call("polygamma", s - 1, at[0]))
                * (s % 2 == 0 ? 1 : -1)
                / Integers.Factorial(s - 1),
        };
    }

    private static Scalar Polylog(ConstantField field, int s, Scalar z)
    {
        var square = Scalar.Pi.Pow(2);
        Scalar Logarithm(int power) => field.Log(z.ToComplex().Real < 0 ? -z : z).Pow(power);
        return s switch
        {
            1 => -field.Log(1 - z),
            2 when z == Rational.Half => (square / 12) - (Logarithm(2) / 2),
            3 when z == Rational.Half => (7 * Hurwitz(field, 3, 1) / 8)
                + (square * Logarithm(1) / 12)
                - (Logarithm(3) / 6),

            // Landen's values at 1/φ, −1/φ and 1/φ², for the golden ratio φ.
            2 when ((z * z) + z).IsOne => (square / 10) - Logarithm(2),
            2 when ((z * z) - z).IsOne => (Logarithm(2) / 2) - (square / 15),
            2 when ((3 * z) - (z * z)).IsOne => (square / 15) - (Logarithm(2) / 4),
            3 when ((3 * z) - (z * z)).IsOne => (4 * Hurwitz(field, 3, 1) / 5)
                + (square * Logarithm(1) / 15)
                - (Logarithm(3) / 12),
            _ => Named(field, [z], at => Expr.Call("polylog", s, at[0])),
        };
    }
}
