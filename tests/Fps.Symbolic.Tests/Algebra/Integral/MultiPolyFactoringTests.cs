using CsCheck;
using Fps.Algebra;
using static Fps.Tests.Algebra.IntegralSamples;

namespace Fps.Tests.Algebra;

public class MultiPolyFactoringTests
{
    [TestCase(0, 2, 9)]
    [TestCase(0, 7, 9)]
    [TestCase(0, 5, 1_000_000_000_000)]
    [TestCase(1, 4, 3)]
    [TestCase(1, 3, 1_000_000_000_000)]
    [TestCase(2, 3, 3)]
    public void RecoversKnownIrreducibles(int parameters, int degree, long height) =>
        Irreducibles(parameters, degree, height)
            .Array[1, 3]
            .ForAll(factors => AssertFactors([.. factors, .. factors.Skip(2)]), 40);

    [Test]
    public void FactorsMultiplyBack() =>
        Polynomials(3, 2, 3)
            .Array[3]
            .ForAll(parts =>
            {
                var p = parts[0] * parts[1] * parts[2] * parts[2];
                foreach (
                    var (unit, factors) in new[] { MultiPolyFactoring.Factor(p), MultiPolyFactoring.Squarefree(p) }
                )
                {
                    Assert.That(unit * Product(factors.Select(f => f.Factor.Pow(f.Multiplicity))), Is.EqualTo(p));
                    Assert.That(factors.All(f => !f.Factor.IsConstant && f.Factor.Equals(f.Factor.Normalized())));
                }
            });

    [Test]
    public void ShortLinearFactorsAreFoundBesideOthers() =>
        Gen.Select(Gen.Int[1, 8], Gen.Int[-30, 30])
            .Array[1, 5]
            .ForAll(
                pairs =>
                {
                    MultiPoly[] linear = [.. pairs.Select(pair => ((pair.Item1 * X) + pair.Item2).Normalized())];
                    AssertFactors([.. linear, linear[0], (X * X) + 2]);
                },
                count: 300
            );

    [Test]
    public void ARepeatedFactorIsListedOnceWhenItsCofactorOutgrowsAWord()
    {
        // Modulo 3 the cubic is 2 (x³ + 2x² + x + 1), which has no root.
        const int Large = (1 << 30) + 1;
        var cubic = (Large * (X + 1) * ((X * X) + X + 1)) + X;
        var factors = MultiPolyFactoring.Factor((X - 1).Pow(2) * cubic).Factors;
        Assert.That(factors, Is.EqualTo(new[] { (X - 1, 2), (cubic, 1) }));
    }

    [Test]
    public void ADegreeBeyondAWordIsRefused() =>
        Assert.That(() => X.Pow(1 << 16).Pow(1 << 16), Throws.TypeOf<NoResultException>());

    [Test]
    public void ArithmeticKeepsHighPowersOfAVariable() =>
        Polynomials(2, 3, 4)
            .Array[2]
            .ForAll(pair =>
            {
                var (a, b) = (pair[0] * Y.Pow(500), (pair[1] * Y.Pow(3)) + Z.Pow(40));
                static BigInteger At(MultiPoly p) => p.Compose(variable => variable.Rank + 2).Constant;
                Assert.That((At(a * b), At(a - b), a * b / b), Is.EqualTo((At(a) * At(b), At(a) - At(b), a)));
                Assert.That(
                    a.Derivative(Variables[1]) * Y,
                    Is.EqualTo((500 * a) + (pair[0].Derivative(Variables[1]) * Y.Pow(501)))
                );
            });

    [Test]
    public void SquarefreeFactorsAreGroupedByMultiplicity() =>
        Assert.That(
            MultiPolyFactoring.Squarefree(X.Pow(3) * (Y + 1).Pow(3) * (X + Y) * Z).Factors,
            Is.EqualTo(new[] { ((X + Y) * Z, 1), (X * (Y + 1), 3) })
        );

    [Test]
    public void SquareRootsExistForSquaresOnly() =>
        Polynomials(3, 3, 4)
            .ForAll(p =>
            {
                Assert.That(MultiPolyFactoring.SquareRoot(p * p), Is.EqualTo(p.WithPositiveLead()));
                Assert.That(
                    p.IsZero
                        || (MultiPolyFactoring.SquareRoot((p * p) + 1) ?? MultiPolyFactoring.SquareRoot(-p * p)) is null
                );
            });

    [Test]
    public void ManyLinearFactorsComeInOrder()
    {
        var factors = Enumerable.Range(-50, 100).Select(k => (2 * X) + (2 * k) + 1).ToArray();
        Assert.That(MultiPolyFactoring.Factor(Product(factors)).Factors.Select(f => f.Factor), Is.EqualTo(factors));
    }

    [TestCase(105)]
    [TestCase(120)]
    public void FindsCyclotomicPolynomials(int n)
    {
        Dictionary<int, MultiPoly> cyclotomic = [];
        foreach (var d in Enumerable.Range(1, n).Where(d => n % d == 0))
        {
            cyclotomic[d] =
                (X.Pow(d) - 1) / Product(cyclotomic.Where(entry => d % entry.Key == 0).Select(entry => entry.Value));
        }

        AssertFactors([.. cyclotomic.Values]);
    }

    [Test]
    public void RecombinesMultiquadraticNorms()
    {
        AssertFactors([SumOfRoots(2, 3, 5, 7, 11, 13)]);
        AssertFactors([
            SumOfRoots(2, 3, 5, 7),
            SumOfRoots(-1, 2, 3, 5),
            SumOfRoots(2, 3, 7).Compose(_ => (3 * X) + 1).Normalized(),
        ]);
    }

    [Test]
    public void SeesThroughImagesThatSplit()
    {
        AssertFactors([X.Pow(4) - Y.Pow(3), X.Pow(3) - Y.Pow(5) + Y]);
        AssertFactors([SumOfRoots(Y, Y + 1, Y + 3), (Y * (Y + 1) * X.Pow(3)) + 2, (Y * Y * X) + Y + 1]);
    }

    private static MultiPoly SumOfRoots(params MultiPoly[] radicands) => radicands.Aggregate(X, (p, radicand) =>
        {
            var shifted = p.Substitute(X.Variable!, X + Z);
            var norm = (shifted * shifted.Substitute(Z.Variable!, -Z)).CoefficientsIn(Z.Variable!);
            return norm.Select((c, k) => c * radicand.Pow(k / 2)).Aggregate((a, b) => a + b);
        });

    private static void AssertFactors(MultiPoly[] expected)
    {
        var (unit, factors) = MultiPolyFactoring.Factor(-6 * Product(expected));
        Assert.That(unit, Is.EqualTo(new BigInteger(-6)));
        Assert.That(
            factors,
            Is.EquivalentTo(expected.CountBy(factor => factor).Select(entry => (entry.Key, entry.Value)))
        );
    }
}
