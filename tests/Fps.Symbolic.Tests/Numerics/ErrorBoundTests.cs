using Fps.Expressions;
using Fps.Numbers;
using Fps.Numerics;

namespace Fps.Tests.Numerics;

public class ErrorBoundTests
{
    // Each error is worked out by hand: the tail at an end, half of a jump, or the height of a spike.
    [TestCase("(series exp(x)) terms 3 on [-1, 1]", Math.E - (8.0 / 3))]
    [TestCase("(series 1/(1 - x)) terms 5 on [0, 1/2]", 1.0 / 32)]
    [TestCase("(series 1/(1 + x^2)) terms 2 on [0, 2]", 3.2)]
    [TestCase("(series sin(x)/x) terms 1 on [-pi, pi]", 1)]
    [TestCase("(series sqrt(x)/(1 - x)) terms 1 on [0, 1/4]", 1.0 / 6)]
    [TestCase("(fourier abs(t) on [-pi, pi]) terms 1", (Math.PI / 2) - (4 / Math.PI))]
    [TestCase("(fourier sign(t) on [-pi, pi]) terms 99", 1)]
    [TestCase("(chebyshev sqrt(1 - x^2)) terms 40", 2 / (41 * Math.PI))]
    [TestCase("(legendre x^3) terms 2", 0.4)]
    [TestCase("(hermite x^3) terms 2 on [-2, 2]", 5)]
    [TestCase("(laguerre x^2) terms 1 on [0, 5]", 7)]
    [TestCase("(series x + exp(-10^12 (x - 1/3)^2)/1000) terms 1 on [0, 1]", 1e-3)]
    [TestCase("(series x + piecewise((1, abs(x - 1/3) < 10^(-20)), (0, true))) terms 1 on [0, 1]", 1)]
    public void TheBoundIsAboveTheErrorAndWithinAThousandthOfIt(string request, double error)
    {
        var cut = Cut(request);
        Assert.That(cut.IsEstimated, Is.False);
        Assert.That(cut.Error, Is.InRange(error, 1.001 * error));
        Assert.That(cut.ToString(), Does.Contain("at most"));
    }

    [Test]
    public void AToleranceHoldsOnANarrowPeak()
    {
        var cut = Cut("(chebyshev 1/(1 + 1000000(x - 1/3)^2)) tolerance 0.5");
        Assert.That(1 - cut.ToFunc()(1.0 / 3), Is.InRange(0.49, cut.Error));
        Assert.That(cut.Error, Is.LessThanOrEqualTo(0.5));
    }

    [TestCase("(series 1/(1 - x)) terms 5 on [0, 1.3]", "a pole at x = 1,")]
    [TestCase("(series tan(x)) tolerance 0.1 on [0, 2]", "a pole at x = pi/2,")]
    [TestCase("(series x + 10^(-30)/(x - cos x)) terms 5 on [0, 1]", "a pole at x ≈ 0.739085")]
    [TestCase("(fourier 1 + ln(t) on [0, 1]) terms 5", "unbounded at t = 0")]
    [TestCase("(series exp(1/(1 - x))) terms 5 on [0, 2]", "unbounded at x = 1,")]
    [TestCase("(series gamma(x) at 1) terms 3 on [-1/2, 1]", "at x = 0,")]
    [TestCase("(series atan(x) at inf) terms 5 on [-1, 1]", "does not converge at x = 0")]
    public void AnUnboundedErrorIsRefusedWithItsPoint(string request, string message)
    {
        var result = new Session().Run($"truncate {request}");
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(result.Message, Does.Contain(message));
    }

    [TestCase("(series exp(1/(x - cos x))) terms 5 on [0, 2]", "near x = 0.7")]
    [TestCase("(series (1 - x) y' = y, y(0) = 1) terms 5 on [0, 1.3]", "does not settle")]
    public void AnErrorThatMayBeUnboundedIsNotStated(string request, string message) =>
        Assert.That(new Session().Run($"truncate {request}").Message, Does.Contain(message));

    // The solution is exp(x^101/101), and x ln x is lowest at 1/e.
    [TestCase("(series y' = x^100 y, y(0) = 1) terms 5 on [0, 1]", 0.00995)]
    [TestCase("(series x ln(x)) terms 0 on [0, 1]", 1 / Math.E)]
    public void AnEstimateSaysThatItIsOne(string request, double error)
    {
        var cut = Cut(request);
        Assert.That(cut.IsEstimated, Is.True);
        Assert.That(cut.Error, Is.InRange(error, 1.2 * error));
        Assert.That(cut.ToString(), Does.Contain("an estimate from samples"));
    }

    [TestCase("(series atan(x)) terms 5 on [0, 2]", "beyond the radius of convergence, 1")]
    [TestCase("(fourier t on [-pi, pi]) terms 5", "a jump at t = -3.14159")]
    [TestCase("(cosine piecewise((x, x < 1), (2 - x, x > 1)) on [0, 2]) terms 9", "larger at x = 1,")]
    public void WhatMoreTermsCannotMendIsAWarning(string request, string warning) =>
        Assert.That(Cut(request).Warnings, Has.Some.Contains(warning));

    [TestCase(1.0004, "1.1")]
    [TestCase(0.5, "0.5")]
    [TestCase(0.0999, "0.1")]
    [TestCase(8.11e-13, "8.2e-13")]
    [TestCase(1e-12, "1e-12")]
    public void TheStatedErrorIsRoundedUp(double error, string text) =>
        Assert.That(new SumError(error, IsEstimated: false).Text, Is.EqualTo(text));

    [Test]
    public void EnvelopesLieAboveTheirPolynomials([Values(1, 7, 40)] int n, [Values(0, 0.3)] double height)
    {
        static double JacobiSlope(double sum, int k) =>
            k == 0 ? (sum + 2) / 2 : ((2 * k) + sum + 1) * ((2 * k) + sum + 2) / (2 * (k + 1) * (k + sum + 1));
        Envelope Jacobi(double alpha, double beta) =>
            Envelope.OfJacobi(alpha, beta, [.. Enumerable.Range(0, n + 1).Select(k => JacobiSlope(alpha + beta, k))]);
        var hermiteShift = (int)Math.Round(Enumerable.Range(1, n).Sum(k => Math.Log2(2 * k) / 2));
        (string Polynomial, Envelope Envelope, double Reach)[] families =
        [
            ($"jacobi({n}, 3, 1/2, x)", Jacobi(3, 0.5), 1.2),
            ($"jacobi({n}, -9/10, -3/4, x)", Jacobi(-0.9, -0.75), 1.2),
            ($"hermiteh({n}, x)/2^{hermiteShift}", Envelope.OfHermite(n), 10),
            ($"laguerrel({n}, 5/2, x)", Envelope.OfLaguerre(2.5, n), 20),
            ($"laguerrel({n}, -9/10, x)", Envelope.OfLaguerre(-0.9, n), 20),
        ];
        foreach (var (polynomial, envelope, reach) in families)
        {
            for (var k = -24; k <= 24; k++)
            {
                var point = ComplexBall.FromComplex(new(reach * k / 24, height), 256);
                var value = BallEvaluator.Evaluate(
                    polynomial,
                    new Dictionary<string, ComplexBall> { ["x"] = point },
                    256
                );
                var (scale, rate) = envelope.Growth(point);
                var bound = 1.000001 * envelope.Weight(n) * scale * Math.Pow(rate, n);
                Assert.That(value.MaxAbs.ToDouble(), Is.LessThanOrEqualTo(bound), $"{polynomial} at {point}");
            }
        }
    }

    // Σ T_n(cos θ) for n from 0 to N is 1/2 + sin((N + 1/2) θ)/(2 sin(θ/2)).
    [Test]
    public void ALongSumIsEnclosedFarBeyondDoubles()
    {
        var part = new ClenshawPart(
            Enumerable.Repeat((RealBall)1, 2001),
            n => (n == 0 ? 1 : 2, 0, 1),
            Envelope.OfPolynomials(_ => 1)
        );
        var angle = RealBall.From(new Rational(1, 7), 160);
        var truth = (1 + ((angle * 4001 / 2).Sin() / (angle / 2).Sin())) / 2;
        var sum = new EnclosedPart(part).At([angle.Cos()])[0];
        Assert.That(sum.Overlaps(truth), Is.True);
        Assert.That(sum.Error.ToDouble(), Is.LessThan(1e-22));
    }

    private static Truncation Cut(string request)
    {
        var result = new Session().Run($"truncate {request}");
        return result.Value as Truncation ?? throw new AssertionException($"{request}: {result}");
    }
}
