using CsCheck;
using Fps.Numbers;

namespace Fps.Tests.Numbers;

public class PrimeFieldTests
{
    [Test]
    public void ADotProductIsThatOfTheIntegers() => Gen.Select(Gen.OneOfConst(2UL, 101UL, Primes.Large().First()), Gen.ULong.Array[0, 200]).ForAll(input =>
    {
        var (prime, values) = input;
        ulong[] a = [.. values.Select(value => value % prime)], b = [.. values.Select(value => prime - 1 - (value % 2))];
        Assert.That(new PrimeField(prime).Dot(a, b), Is.EqualTo((ulong)(a.Zip(b).Aggregate(BigInteger.Zero, (sum, pair) => sum + ((BigInteger)pair.First * pair.Second)) % prime)));
    });
}
