using System.Globalization;
using CsCheck;
using Fps.Numbers;

namespace Fps.Tests.Numbers;

public class LongArithmeticTests
{
    [Test]
    public void ProductsAgreeWithTheLibrary() =>
        Gen.Select(Number(150_000), Number(50_000))
            .ForAll(
                pair => Assert.That(LongArithmetic.Multiply(pair.Item1, pair.Item2) == pair.Item1 * pair.Item2),
                count: 6
            );

    [Test]
    public void GcdsAgreeWithTheLibrary() =>
        Gen.Select(Number(25_000), Number(25_000), Number(20_000), (a, b, common) => (a * common, b * common))
            .ForAll(
                pair =>
                    Assert.That(
                        LongArithmetic.Gcd(pair.Item1, pair.Item2)
                            == BigInteger.GreatestCommonDivisor(pair.Item1, pair.Item2)
                    ),
                count: 6
            );

    [Test]
    public void PowersOfTwoComeOffWithoutHarm()
    {
        var even = Gen.Select(
            Gen.OneOf(Number(600), Number(4), Gen.Const(BigInteger.MinusOne)),
            Gen.Int[0, 5000],
            (odd, twos) => odd << twos
        );
        Gen.Select(even, even.Where(number => !number.IsZero))
            .ForAll(
                pair =>
                {
                    var (a, b) = pair;
                    Assert.That(LongArithmetic.Multiply(a, b) == a * b);
                    Assert.That(LongArithmetic.Gcd(a, b) == BigInteger.GreatestCommonDivisor(a, b));
                    Assert.That(LongArithmetic.TryDivide(a * b, b) == a);
                    Assert.That(LongArithmetic.TryDivide(a, b) is null, Is.EqualTo(!(a % b).IsZero));
                },
                count: 300
            );
    }

    [Test]
    public void MagnitudesBoundAnIntegerClosely() =>
        Gen.Select(
                Gen.OneOf(Number(8), Number(16), Number(300), Gen.Int[-3, 3].Select(k => (BigInteger.One << 53) + k)),
                Gen.Int[0, 70]
            )
            .ForAll(
                pair =>
                {
                    static Rational Value(Magnitude bound) =>
                        bound.Dyadic.Mantissa * ((Rational)2).Pow((int)bound.Dyadic.Exponent);
                    var number = pair.Item1 << pair.Item2;
                    var (low, size, high) = (
                        Value(Magnitude.Below(number, 0)),
                        BigInteger.Abs(number),
                        Value(Magnitude.Above(number, 0))
                    );
                    Assert.That(low <= size && size <= high && (high - low) * (1L << 50) <= size);
                },
                count: 1000
            );

    [Test]
    public void DigitsAgreeWithTheLibrary()
    {
        static void Compare(BigInteger value) =>
            Assert.That(LongArithmetic.ToText(value), Is.EqualTo(value.ToString(CultureInfo.InvariantCulture)));

        Number(8000).ForAll(Compare, count: 10);
        Gen.Select(Gen.OneOf(2000, 2001, 3999, 4000, 4001, 8000), Gen.Int[-1, 1], (digits, offset) =>
                BigInteger.Pow(10, digits) + offset
            )
            .ForAll(Compare);
    }

    [Test]
    public void PowersAgreeWithTheLibrary() =>
        Assert.That(LongArithmetic.Pow(-3, 700_001) == BigInteger.Pow(-3, 700_001));

    [Test]
    public void ALongOperationSeesCancellation()
    {
        using var source = new CancellationTokenSource();
        using var budget = Budget.Start(cancellationToken: source.Token);
        source.Cancel();
        var number = (BigInteger.One << 1_000_000) + 1;
        Assert.Throws<OperationCanceledException>(() => LongArithmetic.Multiply(number, number));
        Assert.Throws<OperationCanceledException>(() => LongArithmetic.Gcd(number, number + 2));
    }

    private static Gen<BigInteger> Number(int bytes) =>
        Gen.Byte.Array[bytes / 2, bytes].Select(digits => new BigInteger(digits));
}
