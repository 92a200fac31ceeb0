using CsCheck;
using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Operators;

namespace Fps.Tests.Bases;

public class ChebyshevAlgorithmsTests
{
    private static readonly Gen<Poly> Polynomial = Gen.Int[-9, 9]
        .Array[1, 4]
        .Select(c => new Poly(c.Select(value => (Scalar)value)));

    // Half of the leading coefficients or more vanish at an end.
    private static readonly Gen<Poly[]> Equation = Gen.Select(
            Polynomial.Array[0, 4],
            Polynomial.Where(p => !p.IsZero),
            Gen.Int[0, 2],
            Gen.Int[0, 1]
        )
        .Select(
            (lower, top, right, left) => lower.Append(top * (Poly.X - 1).Pow(right) * (Poly.X + 1).Pow(left)).ToArray()
        );

    [Test]
    public void TheAlgorithmsAgreeUpToTheLeftFactorThatThePaperPredicts() =>
        Equation.ForAll(
            equation =>
            {
                var whole = Paszkowski.Image(equation).Primitive();
                var general = new Morphism(new ConstantField(), Basis.ChebyshevT.Family).Image(
                    equation,
                    reduce: false,
                    RecurrenceAlgorithm.General
                );
                Assert.That(
                    new[]
                    {
                        Rebillard.Image(equation).Primitive(),
                        DivideAndConquer.Image(equation).Primitive(),
                        general,
                    },
                    Is.All.EqualTo(whole)
                );
                var least = Lewanowicz.Image(equation).Primitive();
                Assert.That(whole.Reduce(), Is.EqualTo(least));
                Assert.That(
                    least.Equals(whole),
                    Is.EqualTo(equation.Length == 1 || !(equation[^1].Evaluate(1) * equation[^1].Evaluate(-1)).IsZero)
                );
            },
            count: 30
        );

    [Test]
    public void TheFastAlgorithmLiftsFromSeveralPrimes()
    {
        Poly[] equation =
        [
            .. Enumerable.Range(0, 22).Select(i => new Poly([((Scalar)(i - 7)).Pow(21), (Scalar)i / 3, 1 - (2 * i)])),
        ];
        Assert.That(DivideAndConquer.Image(equation).Primitive(), Is.EqualTo(Paszkowski.Image(equation).Primitive()));
    }

    [Test]
    public void EveryAlgorithmTakesParametersAndIrrationalConstants([Values] RecurrenceAlgorithm algorithm)
    {
        var equation = Ore.Parse("(x + sqrt(2)) D^2 + (a x/(a + 1)) D + pi");
        var (found, expected) = (
            Basis.ChebyshevT.ImageOf(equation, algorithm: algorithm),
            Basis.ChebyshevT.ImageOf(equation, algorithm: RecurrenceAlgorithm.General)
        );
        Assert.That((found - expected).Numerator.Order, Is.EqualTo(-1));
    }

    [Test]
    public void RebillardsFormulaGivesThePowersOfTheIntegral([Range(1, 5)] int i)
    {
        var integral = (2 * RationalFunction.X).Inverse() * Rule.Band(1, 0, -1);
        var denominator = Poly.Product(Enumerable.Range(1 - i, (2 * i) - 1).Select(t => Poly.X + t)) * (1 << i);
        Assert.That(ChebyshevOperators.IntegralPower(i), Is.EqualTo(denominator * integral.Pow(i)));
    }

    [Test]
    public void ExampleThreeHasAFactorOfASquareThatIsPrimeToItsRoot()
    {
        var n = RationalFunction.X;
        var (p, q) = ((n + 1).Inverse() * Rule.Band(0, 1, 1), Rule.Band(0, n + 2, n));
        Assert.That(OrePoly.Gcrd(p, q).Order, Is.Zero);
        Assert.That((p * p).IsLeftMultipleOf(q));
    }
}
