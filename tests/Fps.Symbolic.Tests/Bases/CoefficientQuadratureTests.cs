using Fps.Bases;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Tests.Bases;

public class CoefficientQuadratureTests
{
    [TestCase("abs(t)", "((-1)^n - 1)/(pi n^2)")]
    [TestCase("exp(t)", "(-1)^n sinh(pi)/(pi (1 - i n))")]
    [TestCase("t + cos(2500 t)", "i (-1)^n/n + piecewise((1/2, abs(n) = 2500))")]
    public void FourierIntegralsReachHighIndices(string function, string coefficient)
    {
        int[] indices = [3, -2500, 4001];
        var quadrature = new FourierQuadrature(FourierProblem.Of(function, "-pi", "pi", null, null));
        AssertEncloses(quadrature.Bounds(indices), indices, coefficient, 1e-8);
        if (!function.Contains("cos", StringComparison.Ordinal))
        {
            AssertEncloses(quadrature.Enclose(indices, bits: 100), indices, coefficient, 1e-28);
        }
    }

    [Test]
    public void WeightedIntegralsTakeAnyIndicesAndBits()
    {
        int[] indices = [5, 0, 12];
        void Check(OrthogonalFamily family, string function, string coefficient)
        {
            var problem = OrthogonalProblem.Of(family, function, new SymbolExpr("x"), null, null, null);
            var quadrature = new WeightedQuadrature(problem, 13);
            AssertEncloses(quadrature.Bounds(indices), indices, coefficient, 1e-9);
            AssertEncloses(quadrature.Enclose(indices, bits: 120), indices, coefficient, 1e-32);
        }

        // The generating functions of these polynomials (DLMF 18.12).
        Check(new LegendreFamily(), "1/sqrt(5/4 - x)", "1/2^n");
        Check(new HermiteFamily(), "exp(x - 1/4)", "1/(2^n n!)");
    }

    // The spike has the area √π/10⁴. The Chebyshev weight at its centre is 3/√8, and tan is odd.
    [TestCase("chebyshev tan(x) + exp(-10^8 (x - 1/3)^2)", "c", 5.9841342e-5)]
    [TestCase("fourier tanh(t) + exp(-10^8 (t - 1/3)^2) on [-1, 1]", "a", 8.8622693e-5)]
    public void DigitsIncludeASpikeBetweenTheNodes(string series, string name, double mean)
    {
        var table = (TermTable)new Session().Run($"terms ({series}) 1 digits 10").Value!;
        Assert.That(BallEvaluator.ToAccuracy(table[name][0], 53).Re.ToDouble(), Is.EqualTo(mean).Within(1e-11));
    }

    private static void AssertEncloses(ComplexBall[] values, int[] indices, Expr coefficient, double radius)
    {
        foreach (var (value, n) in values.Zip(indices))
        {
            var truth = BallEvaluator.AtIndex(coefficient, new SymbolExpr("n"), n, 200);
            Assert.That(value.Overlaps(truth), Is.True, $"{value} is not {truth} at {n}");
            Assert.That(value.Error.ToDouble(), Is.LessThan(radius));
        }
    }
}
