using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Tests.Expressions;

public class DoubleEvaluatorTests
{
    private static readonly SymbolExpr X = new("x");

    private static IEnumerable<string> Expressions =>
        KnownFunctions
            .All.Where(function => function.RealValue is not null || function.ComplexValue is not null)
            .Select(function => $"{function.Name}(x) + 3*{function.Name}(-i*x) + 7*{function.Name}(conj(x) + i)")
            .Concat([
                "sqrt(conj(x))",
                "ln(conj(x))",
                "x^(-3/2)",
                "x^(1/3)",
                "x^x",
                "(x + i)^(-5)",
                "sqrt(x*exp(i*pi))",
                "besselj(2, x)*gamma(1/3)",
                "besselj(0, 100x)",
                "besselj(7, 3x)",
                "besselj(40, 20x)",
                "besselj(-1, x)",
                "besseli(3, 9x)",
                "besseli(1, i*x)",
                "max(x, 1/2, x^2 - 9) + 3*min(sin(x), 0)",
                "sum(x^k, k, 0, 3)",
                "piecewise((x, -inf < x and x < 0), (1/x, x >= 2 or x == 1/4))",
            ]);

    [TestCaseSource(nameof(Expressions))]
    public void DoublesAgreeWithBalls(string text)
    {
        var expression = Expr.Parse(text);
        var compiled = DoubleEvaluator.Compile(expression, X);
        foreach (var x in new[] { -2.5, -0.375, 0.25, 0.75, 3.5 })
        {
            var symbols = new Dictionary<string, ComplexBall> { ["x"] = RealBall.FromDouble(x, 128) };
            var expected = BallEvaluator
                .Evaluate(Expr.Parse(text.Replace("exp(i*pi)", "(-1)", StringComparison.Ordinal)), symbols, 128)
                .ToComplex();
            Assert.That((compiled(x) - expected).Magnitude, Is.LessThan(1e-13 * (1 + expected.Magnitude)), $"at {x}");
        }
    }

    [TestCase("1/x")]
    [TestCase("ln(x)")]
    [TestCase("gamma(x)")]
    public void APoleIsNotFinite(string text) =>
        Assert.That(Complex.IsFinite(DoubleEvaluator.Compile(Expr.Parse(text), X)(0)), Is.False);
}
