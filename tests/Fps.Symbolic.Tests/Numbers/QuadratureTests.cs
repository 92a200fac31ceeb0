using CsCheck;
using Fps.Numbers;

namespace Fps.Tests.Numbers;

public class QuadratureTests
{
    private static IEnumerable<TestCaseData> Integrals()
    {
        static TestCaseData Case(
            string name,
            Func<double, double> f,
            double a,
            double b,
            double value,
            double accuracy
        ) => new TestCaseData(f, a, b, value, accuracy).SetArgDisplayNames(name);

        // Laplace's integral for the Legendre polynomial of degree 19.
        var offset = RealBall.FromDouble(1.001, 128);
        var root = (offset.Square() - 1).Sqrt();
        var peak = Math.Tau * (ClassicalSequences.Legendre(19, offset / root) / root.Pow(20)).Re.ToDouble();
        yield return Case("peak", t => Math.Pow(1.001 + Math.Cos(t), -20), 0, Math.Tau, peak, 1e-9);
        yield return Case("smooth", Math.Exp, 1, 0, 1 - Math.E, 1e-13);
        yield return Case("oscillating", t => Math.Cos(1000 * t), 0, 3, Math.Sin(3000) / 1000, 1e-10);
        yield return Case("power", t => Math.Pow(t, -0.9), 0, 1, 10, 1e-12);
        yield return Case("both ends", t => 1 / Math.Sqrt(1 - (t * t)), -1, 1, Math.PI, 1e-5);
        yield return Case("logarithm", t => Math.Log(Math.Sin(t)), 0, Math.PI, -Math.PI * Math.Log(2), 1e-10);
        yield return Case("cancelling", t => Math.Log(1 - Math.Cos(t)), 0, Math.PI, -Math.PI * Math.Log(2), 1e-4);
        yield return Case(
            "inner pole",
            t => 1 / Math.Sqrt(Math.Abs(t - 0.3)),
            0,
            1,
            2 * (Math.Sqrt(0.3) + Math.Sqrt(0.7)),
            1e-4
        );
        yield return Case(
            "line",
            t => Math.Exp(-t * t),
            double.NegativeInfinity,
            double.PositiveInfinity,
            Math.Sqrt(Math.PI),
            1e-12
        );
        yield return Case(
            "half line",
            t => Math.Exp(-t) / Math.Sqrt(t),
            0,
            double.PositiveInfinity,
            Math.Sqrt(Math.PI),
            1e-12
        );
    }

    [TestCaseSource(nameof(Integrals))]
    public void TheErrorEstimateIsHonestAndSmall(
        Func<double, double> f,
        double a,
        double b,
        double value,
        double accuracy
    )
    {
        var result = Integrate(f, a, b);
        Assert.That((result.Value - value).Magnitude, Is.LessThanOrEqualTo(result.Error));
        Assert.That(result.Error, Is.LessThan(accuracy * result.AbsoluteIntegral));
    }

    [Test]
    public void NoJumpOrKinkIsMissed() =>
        Gen.Int[1, 99_999]
            .Select(k => k / 1e5)
            .ForAll(
                place =>
                {
                    Assert.That(Integrate(t => t < place ? 1 : 0, 0, 1).Value.Real, Is.EqualTo(place).Within(1e-12));
                    Assert.That(
                        Integrate(t => Math.Abs(t - place), 0, 1).Value.Real,
                        Is.EqualTo(0.5 - place + (place * place)).Within(1e-12)
                    );
                },
                count: 30
            );

    [Test]
    public void DivergentAndUndefinedIntegralsHaveNoAccuracy()
    {
        Assert.That(Integrate(t => 1 / t, 0, 1).Error, Is.GreaterThan(1e6));
        Assert.That(Integrate(t => Math.Pow(1 - t, -1.5), 0, 1).Error, Is.EqualTo(double.PositiveInfinity));
        Assert.That(Integrate(Math.Sqrt, -1, 1).Error, Is.EqualTo(double.PositiveInfinity));
    }

    [Test]
    public void FourierCoefficientsOfAnExponentialAreBesselValues()
    {
        var turn = RealBall.Pi(128).Scale(1);
        var integrals = Quadrature.Integrate(
            30,
            (t, values) =>
            {
                var wave = new ComplexBall(0, -t).Exp();
                values[0] = (-2 * wave.Re).Exp();
                for (var n = 1; n < values.Length; n++)
                {
                    values[n] = values[n - 1] * wave;
                }
            },
            0,
            turn,
            70
        );
        Assert.That(
            integrals.Select(
                (integral, n) => integral.Overlaps(turn * BesselFunctions.I(n, ComplexBall.From(-2, 128)))
            ),
            Is.All.True
        );
        Assert.That(integrals.Select(integral => integral.Error.Exponent), Is.All.LessThan(-64));
    }

    [Test]
    public void BallsReachFullAccuracyAtSingularEnds()
    {
        var integral = Quadrature.Integrate(1, (t, values) => values[0] = 1 / (1 - t.Square()).Sqrt(), -1, 1, 100)[0];
        Assert.That(integral.IsReal && integral.Overlaps(RealBall.Pi(200)));
        Assert.That(integral.AccurateBits, Is.GreaterThan(95));
    }

    private static IntegralEstimate Integrate(Func<double, double> f, double a, double b) =>
        Quadrature.Integrate(1, (t, values) => values[0] = f(t), a, b)[0];
}
