using CsCheck;
using Fps.Algebra;
using Fps.Numbers;
using static Fps.Tests.Algebra.IntegralSamples;

namespace Fps.Tests.Algebra;

public class MultiPolyGcdTests
{
    [TestCase(1, 8, 9)]
    [TestCase(1, 8, long.MaxValue / 2)]
    [TestCase(2, 3, 2)]
    [TestCase(3, 2, long.MaxValue / 2)]
    [TestCase(6, 2, 9)]
    public void RecoversAPlantedFactor(int variables, int degree, long height) =>
        Polynomials(variables, degree, 4, height)
            .Array[3]
            .ForAll(p =>
            {
                // Any a is coprime to ab + 1.
                var (a, b) = (p[0] * p[1], p[0] * ((p[1] * p[2]) + 1));
                Assert.That(MultiPolyGcd.Of(a, b), Is.EqualTo(p[0].WithPositiveLead()));
                Assert.That(MultiPolyGcd.Of(b * p[0], -a * p[0]), Is.EqualTo(p[0] * p[0]));
            });

    [Test]
    public void SurvivesUnluckyPrimes()
    {
        var primes = Primes.Large().Take(3).Select(prime => (MultiPoly)(BigInteger)prime).ToArray();
        MultiPoly[] unlucky = [primes[0], primes[1], primes[0] * primes[2]];
        foreach (
            var (q, common) in unlucky.SelectMany(q =>
                new[] { 1, (q * X) + 1, X + (q * Y) + 1, (X * Y) + Product(primes) }.Select(g => (q, g))
            )
        )
        {
            Assert.That(MultiPolyGcd.Of(common * (X + 2), common * (X + 2 + q)), Is.EqualTo(common));
            Assert.That(MultiPolyGcd.Of(common * (X + 2) * q, common * (X + 3)), Is.EqualTo(common));
        }
    }

    [Test]
    public void HandlesLongCoefficients()
    {
        var (common, cofactor) = (((17 * X) + 12).Pow(70), ((5 * X) - 31).Pow(70));
        Assert.That(MultiPolyGcd.Of(common * cofactor, common * (cofactor + 1)), Is.EqualTo(common));
        Assert.That(
            MultiPolyGcd.Of((common * cofactor) + (BigInteger)Primes.Large().First(), common),
            Is.EqualTo(MultiPoly.One)
        );
    }

    [Test]
    public void HandlesSparseHighDegrees()
    {
        var common = (X * Y.Pow(300)) + (Y * Z.Pow(2000)) + 1;
        Assert.That(MultiPolyGcd.Of(common * (X + Y.Pow(77)), common * (X - Z.Pow(1000))), Is.EqualTo(common));
        Assert.That(MultiPolyGcd.Of(X.Pow(6000) - 1, X.Pow(4500) - 1), Is.EqualTo(X.Pow(1500) - 1));
    }
}
