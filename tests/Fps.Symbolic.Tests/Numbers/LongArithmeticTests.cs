using System.Globalization;
using CsCheck;
using Fps.Numbers;

namespace Fps.Tests.Numbers;

public class LongArithmeticTests
{
    [Test]
    public void ProductsAgreeWithTheLibrary() => Gen.Select(Number(150_000), Number(50_000)).ForAll(
        pair => Assert.That(LongArithmetic.Multiply(pair.Item1, pair.Item2) == pair.Item1 * pair.Item2), count: 6);

    [Test]
    public void GcdsAgreeWithTheLibrary() =>
        Gen.Select(Number(25_000), Number(25_000), Number(20_000), (a, b, common) => (a * common, b * common)).ForAll(
        pair => Assert.That(LongArithmetic.Gcd(pair.Item1, pair.Item2) == BigInteger.GreatestCommonDivisor(pair.Item1, pair.Item2)), count: 6);

    [Test]
    public void DigitsAgreeWithTheLibrary()
    {
        static void Compare(BigInteger value) => Assert.That(LongArithmetic.ToText(value), Is.EqualTo(value.ToString(CultureInfo.InvariantCulture)));

        Number(8000).ForAll(Compare, count: 10);
        Gen.Select(Gen.OneOf(2000, 2001, 3999, 4000, 4001, 8000), Gen.Int[-1, 1], (digits, offset) => BigInteger.Pow(10, digits) + offset).ForAll(Compare);
    }

    [Test]
    public void PowersAgreeWithTheLibrary() => Assert.That(LongArithmetic.Pow(-3, 700_001) == BigInteger.Pow(-3, 700_001));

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

    private static Gen<BigInteger> Number(int bytes) => Gen.Byte.Array[bytes / 2, bytes].Select(digits => new BigInteger(digits));
}
