using Fps.Bases;
using Fps.Expressions;

namespace Fps.Tests.Bases;

public class PeriodTests
{
    [TestCase("sin(t)^2", "pi")]
    [TestCase("sin(t) cos(t)", "pi")]
    [TestCase("abs(sin t) + abs(cos t)", "pi/2")]
    [TestCase("sin(t)^4 + cos(t)^4", "pi/2")]
    [TestCase("4cos(t)^3 - 3cos(t)", "2*pi/3")]
    [TestCase("max(sin t, sin(t + 2pi/3), sin(t + 4pi/3))", "2*pi/3")]
    [TestCase("exp(cos t) + exp(-cos t)", "pi")]
    [TestCase("besselj(0, sin t)", "pi")]
    [TestCase("besselj(1, sin t)", "2*pi")]
    [TestCase("mod(t, 1) + mod(t + 1/2, 1)", "1/2")]
    [TestCase("abs(t - floor(t + 1/2))", "1")]
    [TestCase("t - max(floor(t) + 1/2, t)", "1")]
    [TestCase("t - piecewise((floor(t), mod(t, 1) < 1/2), (ceil(t), true))", "1")]
    [TestCase("(-1)^floor(t)", "2")]
    [TestCase("sin(t/2 + sin t)", "4*pi")]
    [TestCase("sin(t) (cosh(t)^2 - sinh(t)^2)", "2*pi")]
    public void APeriodFollowsFromTheFormula(string function, string period) =>
        Assert.That(Period.Of(function, new SymbolExpr("t"), assuming: null).ToString(), Is.EqualTo(period));

    [TestCase("cos(t) + piecewise((1, mod(t, 4pi) < 0.1), (0, true))", "4*pi")]
    [TestCase("cos(2t) + piecewise((1, cos t > 0.9999), (0, true))", "2*pi")]
    [TestCase("cos(2t) + cos(t)/10^60", "2*pi")]
    public void APulseBetweenTheSamplesKeepsTheLongerPeriod(string function, string period) =>
        Assert.That(Period.Of(function, new SymbolExpr("t"), assuming: null).ToString(), Is.EqualTo(period));

    [TestCase("cos(t) + piecewise((1, t > 100), (0, true))")]
    [TestCase("cos(t) + exp(-(t - 1000)^2)")]
    [TestCase("sin(t) + t/10^60")]
    [TestCase("sum(sin(k t), k, 1, m)")]
    public void AFunctionThatOnlySeemsPeriodicNeedsAnInterval(string function)
    {
        Assert.That(
            () => Series.Fourier(function),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("Give an interval")
        );
        Assert.That(
            () => Thde.Of(function),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("Give an interval")
        );
    }
}
