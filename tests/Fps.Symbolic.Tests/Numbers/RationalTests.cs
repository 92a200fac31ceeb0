using CsCheck;
using Fps.Numbers;

namespace Fps.Tests.Numbers;

public class RationalTests
{
    private static readonly Gen<(int Top, int Bottom)> Fractions = Gen.Select(
        Gen.Int[-1000, 1000],
        Gen.Int[-60, 60].Where(bottom => bottom != 0)
    );

    [Test]
    public void ArithmeticAgreesWithDoubles() =>
        Gen.Select(Fractions, Fractions)
            .ForAll(pair =>
            {
                var (a, b) = (
                    new Rational(pair.Item1.Top, pair.Item1.Bottom),
                    new Rational(pair.Item2.Top, pair.Item2.Bottom)
                );
                var (x, y) = ((double)pair.Item1.Top / pair.Item1.Bottom, (double)pair.Item2.Top / pair.Item2.Bottom);
                Assert.That(((a * b) - a).ToDouble(), Is.EqualTo((x * y) - x).Within(1e-9));
                Assert.That((double)a.Floor(), Is.EqualTo(Math.Floor(x)));
                Assert.That(a.CompareTo(b), Is.EqualTo(x.CompareTo(y)));
            });

    [Test]
    public void ArithmeticIsExactAroundTheSizeOfAWord()
    {
        var parts = Gen.Select(
                Gen.OneOf(0, 1, 16, 30, 31, 32, 62, 63, 64),
                Gen.Int[-2, 2],
                Gen.Bool,
                (bits, offset, isNegative) => ((BigInteger.One << bits) + offset) * (isNegative ? -1 : 1)
            )
            .Where(part => !part.IsZero);
        Gen.Select(parts, parts, parts, parts)
            .ForAll(
                four =>
                {
                    var (p, q, r, s) = four;
                    var (a, b) = (new Rational(p, q), new Rational(r, s));
                    AssertIs(a + b, (p * s) + (r * q), q * s);
                    AssertIs(a - b, (p * s) - (r * q), q * s);
                    AssertIs(a * b, p * r, q * s);
                    AssertIs(a / b, p * s, q * r);
                    AssertIs(a.Pow(-3), q * q * q, p * p * p);
                    Assert.That(a.CompareTo(b), Is.EqualTo((((p * s) - (r * q)) * q * s).Sign));
                    Assert.That(a.Floor() <= a && a < a.Floor() + 1);
                    Assert.That((a + b - b, (a + b - b).GetHashCode()), Is.EqualTo((a, a.GetHashCode())));
                },
                count: 3000
            );

        static void AssertIs(Rational value, BigInteger top, BigInteger bottom)
        {
            var common = BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign;
            Assert.That((value.Numerator, value.Denominator), Is.EqualTo((top / common, bottom / common)));
        }
    }

    [Test]
    public void EqualFractionsHaveOneForm() => Assert.That(new Rational(6, -4), Is.EqualTo(new Rational(-3, 2)));
}
