using CsCheck;
using Fps.Numbers;

namespace Fps.Tests.Numbers;

public class IntegersTests
{
    [Test]
    public void RootsAreFloors() =>
        Gen.Select(Gen.ULong, Gen.Int[1, 9], Gen.Int[1, 9], Gen.Int[0, 1])
            .ForAll(
                input =>
                {
                    var (n, k) = (BigInteger.Pow(input.Item1 + BigInteger.One, input.Item2) - input.Item4, input.Item3);
                    var root = Integers.Root(n, k);
                    Assert.That(BigInteger.Pow(root, k) <= n && n < BigInteger.Pow(root + 1, k));
                },
                1000
            );

    [Test]
    public void BinomialsObeyPascalsRule() =>
        Gen.Select(Gen.Int[-30, 30], Gen.Int[-2, 30])
            .ForAll(input =>
            {
                var (n, k) = input;
                Assert.That(
                    Integers.Binomial(n + 1, k + 1),
                    Is.EqualTo(Integers.Binomial(n, k) + Integers.Binomial(n, k + 1))
                );
            });

    [Test]
    public void SmallValuesAreRight() =>
        Assert.That(
            new[]
            {
                Integers.Factorial(0),
                Integers.Factorial(10),
                Integers.Binomial(10, 7),
                Integers.Lcm(-4, 6),
                Integers.Lcm(0, 0),
            },
            Is.EqualTo(new BigInteger[] { 1, 3628800, 120, 12, 0 })
        );

    [Test]
    public void FactorsArePrimeAndMultiplyBack() =>
        Gen.Int[1, 3_000_000]
            .Array[0, 5]
            .ForAll(parts =>
            {
                var n = parts
                    .Select((part, k) => BigInteger.Pow(part, k + 1))
                    .Aggregate(BigInteger.One, BigInteger.Multiply);
                var factors = Integers.Factor(-n);
                Assert.That(
                    factors.Aggregate(BigInteger.One, (product, f) => product * BigInteger.Pow(f.Prime, f.Exponent)),
                    Is.EqualTo(n)
                );
                Assert.That(
                    factors.Select(f => f.Prime),
                    Is.Ordered.And.Unique.And.All.Matches<BigInteger>(Primes.IsPrime)
                );
            });

    [Test]
    public void AHardCofactorIsReturnedWhole()
    {
        var hard = ((BigInteger.One << 61) - 1) * ((BigInteger.One << 89) - 1);
        Assert.That(Integers.Factor(8 * hard * hard), Is.EqualTo(new (BigInteger, int)[] { (2, 3), (hard, 2) }));
    }
}
