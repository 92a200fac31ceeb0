using CsCheck;
using Fps.Numbers;

namespace Fps.Tests.Numbers;

public class BallTests
{
    private static readonly Gen<Rational> Fractions = Gen.Select(Gen.Int[-3000, 3000], Gen.Int[1, 400], (p, q) =>
        new Rational(p, q)
    );

    // A ball of any width, and a point in it.
    private static readonly Gen<(RealBall Ball, Rational Point)> Samples = Gen.Select(
        Fractions,
        Gen.Int[-3, 30],
        Gen.Int[0, 4],
        (low, bits, place) =>
        {
            var width = ((Rational)2).Pow(-bits);
            return (RealBall.Between(Real(low, 64), Real(low + width, 64)), low + (width * place / 4));
        }
    );

    [Test]
    public void ArithmeticEnclosesTheExactResult() =>
        Gen.Select(Samples, Samples)
            .ForAll(
                pair =>
                {
                    var ((a, x), (b, y)) = pair;
                    AssertHolds(a + b, x + y);
                    AssertHolds(a - b, x - y);
                    AssertHolds(a * b, x * y);
                    AssertHolds(a.Pow(5), x.Pow(5));
                    AssertHolds(a.Abs(), x.Abs());
                    AssertHolds(a.Floor(), x.Floor());
                    AssertHolds(RealBall.Max(a, b), x > y ? x : y);
                    Assert.That((a / b).IsFinite, Is.EqualTo(!b.ContainsZero));
                    if (!b.ContainsZero)
                    {
                        AssertHolds(a / b, x / y);
                    }
                },
                count: 500
            );

    [Test]
    public void FunctionsOfABallEncloseThoseOfItsPoints() =>
        Gen.Select(Samples, Samples)
            .ForAll(pair =>
            {
                var ((a, x), (b, y)) = pair;
                Func<ComplexBall, ComplexBall>[] functions =
                [
                    z => z.Exp(),
                    z => z.Log(),
                    z => z.Sqrt(),
                    z => 1 / z,
                    z => z.Pow(ComplexBall.From(new(1, 3), 64)),
                    z => z.Abs(),
                    z => z.Re.Atan(),
                    z => z.Re.Sin(),
                    z => z.Re.Cos(),
                    z => z.Re.SinhCosh().Sinh,
                    z => z.Re.SinhCosh().Cosh,
                ];
                foreach (var f in functions)
                {
                    Assert.That(f(new(a, b)).Overlaps(f(new(Real(x), Real(y)))));
                    Assert.That(f(a).Overlaps(f(Real(x))));
                    Assert.That(f(new(a, b - b)).Overlaps(f(Real(x))));
                }
            });

    [Test]
    public void ElementaryFunctionsAgreeWithDoublesAndInvertEachOther() =>
        Gen.Select(Fractions, Fractions)
            .Where((_, y) => !y.IsZero)
            .ForAll(pair =>
            {
                var z = new ComplexBall(Real(pair.Item1), Real(pair.Item2));
                Assert.That((z.Log().ToComplex() - Complex.Log(z.ToComplex())).Magnitude, Is.LessThan(1e-13));
                Assert.That((z.Sqrt().ToComplex() - Complex.Sqrt(z.ToComplex())).Magnitude, Is.LessThan(1e-13));
                Assert.That(z.Log().Exp().Overlaps(z) && z.Sqrt().Square().Overlaps(z));
                Assert.That(z.Log().Exp().AccurateBits, Is.GreaterThan(285));
            });

    [Test]
    public void ValuesMatchMpmath()
    {
        Assert.That(RealBall.Pi(200).ToDecimal(40), Is.EqualTo("3.141592653589793238462643383279502884197"));
        Assert.That(Real(-1000).Exp().ToDecimal(20), Is.EqualTo("5.0759588975494567653e-435"));
        Assert.That(Real(BigInteger.Pow(10, 22)).Sin().ToDecimal(20), Is.EqualTo("-0.85220084976718880177"));
    }

    [TestCase(999_999, 1000, 4, "1000")]
    [TestCase(999_999, 100, 4, "1e4")]
    [TestCase(-1, 800, 4, "-0.00125")]
    [TestCase(3, 20_000_000, 4, "1.5e-7")]
    [TestCase(2, 3, 1, "0.7")]
    [TestCase(0, 1, 5, "0")]
    public void DecimalsAreRounded(int p, int q, int digits, string text) =>
        Assert.That(Real(new(p, q)).ToDecimal(digits), Is.EqualTo(text));

    [Test]
    public void ExactZerosSurvive()
    {
        Assert.That(ComplexBall.From(-3, 64).Sqrt().Re.IsExactZero);
        Assert.That(ComplexBall.From(-2, 64).Log().Im.ToDouble(), Is.EqualTo(Math.PI));
        Assert.That(ComplexBall.I(64).Pow(-6).AsInt32, Is.EqualTo(-1));
        Assert.That(ComplexBall.I(64).Log().Re.IsExactZero);
    }

    [Test]
    public void WideBallsKeepTheirSign()
    {
        var wide = RealBall.Between(Real(1), Real(3));
        Assert.That(
            (wide * wide).IsPositive && (1 / wide).IsPositive && wide.Sin().IsPositive && wide.Exp().IsPositive
        );
        Assert.That((wide - 2).Square().Sqrt().IsFinite);
    }

    private static RealBall Real(Rational value, int precision = 300) => RealBall.From(value, precision);

    private static void AssertHolds(RealBall ball, Rational value) =>
        Assert.That((ball.Midpoint - value).Abs() <= ball.Radius, $"{value} in {ball}");
}
