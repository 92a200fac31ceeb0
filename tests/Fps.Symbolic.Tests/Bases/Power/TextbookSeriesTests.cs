using Fps.Expressions;

namespace Fps.Tests.Bases;

/// <summary>The printed forms of well-known series. Each is also summed and compared with the function's value.</summary>
public class TextbookSeriesTests
{
    [TestCase("exp(x)", "sum(x^n/factorial(n), n, 0, inf)")]
    [TestCase("sin(x)", "sum((-1)^k*x^(2*k + 1)/factorial(2*k + 1), k, 0, inf)")]
    [TestCase("cos(x)", "sum((-1)^k*x^(2*k)/factorial(2*k), k, 0, inf)")]
    [TestCase("cosh(x)", "sum(x^(2*k)/factorial(2*k), k, 0, inf)")]
    [TestCase("ln(1 + x)", "sum((-1)^(n + 1)*x^n/n, n, 1, inf)")]
    [TestCase("atan(x)", "sum((-1)^k*x^(2*k + 1)/(2*k + 1), k, 0, inf)")]
    [TestCase("asin(x)", "sum(factorial(2*k)*x^(2*k + 1)/(4^k*(2*k + 1)*factorial(k)^2), k, 0, inf)")]
    [TestCase("(1 + x)^a", "sum(binomial(a, n)*x^n, n, 0, inf)")]
    [TestCase("1/(1 - x)^2", "sum((n + 1)*x^n, n, 0, inf)")]
    [TestCase("erf(x)", "2/sqrt(pi)*sum((-1)^k*x^(2*k + 1)/((2*k + 1)*factorial(k)), k, 0, inf)")]
    [TestCase("besselj(0, x)", "sum((-1)^k*x^(2*k)/(4^k*factorial(k)^2), k, 0, inf)")]
    [TestCase("polylog(2, x)", "sum(x^n/n^2, n, 1, inf)")]
    [TestCase("asin(x)^2", "sum(2^(2*k - 1)*factorial(k - 1)^2*x^(2*k)/factorial(2*k), k, 1, inf)")]
    [TestCase("exp(x) sin(x)", "sum(2^(n/2)*sin(n*pi/4)*x^n/factorial(n), n, 0, inf)")]
    [TestCase("tan(x)", "sum((-1)^k*(4^k - 16^k)*bernoulli(2*k)*x^(2*k - 1)/factorial(2*k), k, 1, inf)")]
    [TestCase("sec(x)", "sum((-1)^k*euler(2*k)*x^(2*k)/factorial(2*k), k, 0, inf)")]
    [TestCase("x/(exp(x) - 1)", "sum(bernoulli(n)*x^n/factorial(n), n, 0, inf)")]
    [TestCase("-ln(1 - x)/(1 - x)", "sum(harmonic(n)*x^n, n, 1, inf)")]
    [TestCase("lambertw(x)", "sum((-n)^(n - 1)*x^n/factorial(n), n, 1, inf)")]
    [TestCase("(1 - sqrt(1 - 4x))/(2x)", "sum(binomial(2*n, n)*x^n/(n + 1), n, 0, inf)")]
    [TestCase("1/sqrt(1 - 4x)", "sum(binomial(2*n, n)*x^n, n, 0, inf)")]
    [TestCase(
        "hyper([a, b], [c], x)",
        "sum(pochhammer(a, n)*pochhammer(b, n)*x^n/(pochhammer(c, n)*factorial(n)), n, 0, inf)"
    )]
    public void TheSeriesReadsAsInATextbook(string function, string printed)
    {
        Assert.That(Series.Power(function).ToString().Split('\n')[1].Trim(), Is.EqualTo($"f(x) = {printed}"));
        var error = (Expr)printed.Replace("inf", "40", StringComparison.Ordinal) - function;
        var atSample = error
            .Symbols()
            .Aggregate(error, (rest, symbol) => rest.Replace(symbol, symbol.Name == "x" ? "1/20" : "3/7"));
        Assert.That(BallEvaluator.Evaluate(atSample, 128).ToComplex().Magnitude, Is.LessThan(1e-20));
    }
}
