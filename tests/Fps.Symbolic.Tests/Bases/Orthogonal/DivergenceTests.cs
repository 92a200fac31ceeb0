namespace Fps.Tests.Bases;

/// <summary>The borders are those of Szegő's Orthogonal Polynomials, chapter IX.</summary>
public class DivergenceTests
{
    [TestCase("laguerre exp(3x/4)", "at infinity that the series diverges")]
    [TestCase("laguerre exp(3x/4) cos(x)", "at infinity that the series diverges")]
    [TestCase("laguerre x exp(x/2)", "at infinity that the series diverges")]
    [TestCase("laguerre(1/2) exp(x/2)", "at infinity that the series diverges")]
    [TestCase("laguerre x^(-4/5)", "near x = 0 that the series diverges")]
    [TestCase("laguerre exp(a x)", "For a > 1/2,")]
    [TestCase("laguerre(a) exp(x/2)", "For a >= 1/2,")]
    [TestCase("laguerre x^p", "For p <= -3/4,")]
    [TestCase("hermite exp(2x^2/3)", "at infinity that the series diverges")]
    [TestCase("hermite x exp(x^2/2)", "at infinity that the series diverges")]
    [TestCase("hermite erfi(3x/4)", "may diverge")]
    [TestCase("legendre (1 - x)^(-3/4)", "near x = 1 that the series diverges")]
    [TestCase("legendre x^(-4/5) on [0, 2]", "near x = 0 that the series diverges")]
    [TestCase("chebyshevu 1/(1 - x)", "near x = 1 that the series diverges")]
    [TestCase("jacobi(0, 2) (1 + x)^(-2)", "near x = -1 that the series diverges")]
    public void ADivergentSeriesIsNotEquatedWithItsFunction(string statement, string words)
    {
        var series = (Series)new Session().Run(statement).Value!;

        Assert.That(series.Warnings, Has.Count.EqualTo(1).And.All.Contains(words));
        Assert.That(series.ToString(), Does.Contain("f(x) ~ "));
        Assert.That(series.ToLatex(), Does.Contain(@"\sim"));
    }

    [TestCase("laguerre exp(x/2)")]
    [TestCase("laguerre exp(a x) assuming a < 1/2")]
    [TestCase("laguerre x^(-2/3)")]
    [TestCase("laguerre besselj(0, 2 sqrt(x))")]
    [TestCase("hermite exp(x^2/2)")]
    [TestCase("hermite exp(a x)")]
    [TestCase("hermite erf(x)")]
    [TestCase("legendre (1 - x)^(-2/3)")]
    [TestCase("legendre abs(x)^(-4/5)")]
    [TestCase("chebyshev (1 - x)^c")]
    [TestCase("jacobi(2, 0) (1 - x)^(-3/2)")]
    [TestCase("jacobi(a, b) ln(1 - x)")]
    public void AConvergentSeriesGetsNoWarning(string statement)
    {
        var series = (Series)new Session().Run(statement).Value!;

        Assert.That(series.Warnings, Is.Empty);
        Assert.That(series.ToString(), Does.Not.Contain("~"));
    }
}
