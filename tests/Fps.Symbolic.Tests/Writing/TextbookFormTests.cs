using System.Text.Json.Nodes;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Tests.Writing;

/// <summary>Among equal forms, whole statements choose the one that tables and textbooks print.</summary>
public class TextbookFormTests
{
    [TestCase("series sin x at pi/3", "sum(sin(pi/3 + n*pi/2)*(x - pi/3)^n/factorial(n), n, 0, inf)")]
    [TestCase("series cos x at a", "sum(cos(a + n*pi/2)*(x - a)^n/factorial(n), n, 0, inf)")]
    [TestCase("series 1/(1-x)^(k+1)", "sum(binomial(n + k, n)*x^n, n, 0, inf)")]
    [TestCase("series (1+x)^a", "sum(binomial(a, n)*x^n, n, 0, inf)")]
    [TestCase("series 1/(1-3x+x^2)", "sum(fibonacci(2*n + 2)*x^n, n, 0, inf)")]
    [TestCase("series (2-x)/(1-x-x^2)", "sum((fibonacci(n + 1) + fibonacci(n - 1))*x^n, n, 0, inf)")]
    [TestCase("series 1/(1 - 2t x + x^2) in x", "sum(chebyshevu(n, t)*x^n, n, 0, inf)")]
    [TestCase("series (1 - t x)/(1 - 2t x + x^2) in x", "sum(chebyshevt(n, t)*x^n, n, 0, inf)")]
    [TestCase("series 1/sqrt(1 - 6x + x^2)", "sum(legendrep(n, 3)*x^n, n, 0, inf)")]
    [TestCase("series atanh(x)^2", "sum(sum(1/(2*j - 1), j, 1, k)*x^(2*k)/k, k, 1, inf)")]
    [TestCase("legendre exp(x)", "sqrt(pi/2)*sum((2*n + 1)*besseli(n + 1/2, 1)*legendrep(n, x), n, 0, inf)")]
    [TestCase("fourier abs(sin(5t)) on [-pi, pi]", "2/pi - 4/pi*sum(cos(10*k*t)/(4*k^2 - 1), k, 1, inf)")]
    [TestCase("fourier sign(sin(7t)) on [-pi, pi]", "4/pi*sum(sin((14*k + 7)*t)/(2*k + 1), k, 0, inf)")]
    [TestCase("cosine abs(sin(5t)) on [0, pi]", "2/pi - 4/pi*sum(cos(10*k*t)/(4*k^2 - 1), k, 1, inf)")]
    [TestCase(
        "fourier piecewise((1, t < 1), (0, true)) on [0, 3]",
        "1/3 + 1/pi*sum((sin(2*n*pi/3)*cos(2*pi*n*t/3) + (1 - cos(2*n*pi/3))*sin(2*pi*n*t/3))/n, n, 1, inf)"
    )]
    [TestCase(
        "sine piecewise((1, abs(x - a) < d), (0, true)) on [0, pi] assuming 0 < d < a, a + d < pi",
        "4/pi*sum(sin(n*a)*sin(n*d)*sin(n*x)/n, n, 1, inf)"
    )]
    public void TheSeries(string statement, string expected) =>
        Assert.That(Field(statement, "series"), Is.EqualTo(expected));

    [TestCase("a(n) = a(n-1) + a(n-2), a(1) = 2, a(2) = 3", "fibonacci(n + 2)")]
    [TestCase("a(n) = a(n-1) + a(n-2)", "C1*((1 + sqrt(5))/2)^n + C2*((1 - sqrt(5))/2)^n")]
    [TestCase("a(n) = a(n-1) + binomial(x, n), a(0) = 1", "sum(binomial(x, k), k, 0, n)")]
    public void TheSolutionOfARecurrence(string recurrence, string expected)
    {
        var sequence = Sequence.Solve(recurrence);
        Assert.That(sequence.Formula!.ToString(), Is.EqualTo(expected));
        Assert.That(sequence.Conditions, Is.Empty);
    }

    [Test]
    public void ASequenceCalledFIsToldFromTheFibonacciNumbers() =>
        Assert.That(
            Sequence.Solve("F(n) = F(n-1) + F(n-2), F(0) = 2, F(1) = 1").ToString(),
            Does.Contain("F(n) = Fib(n + 1) + Fib(n - 1)")
        );

    [Test]
    public void AFreeConstantHasNoNumberBesideIt() =>
        Assert.That(Field("solve (n+2) a(n+2) = a(n)", "coefficient"), Does.Contain("(C2/factorial2(n), "));

    [TestCase(
        "y'' + 2y = -x, y(0) = 0, y(1) = 0 on [0, 1]",
        "2/pi*sum((-1)^(n + 1)*sin(pi*n*x)/(n*(pi^2*n^2 - 2)), n, 1, inf)"
    )]
    [TestCase(
        "y'''' = 1, y(0) = 0, y(1) = 0, y''(0) = 0, y''(1) = 0 on [0, 1]",
        "4/pi^5*sum(sin(pi*(2*k + 1)*t)/(2*k + 1)^5, k, 0, inf)"
    )]
    [TestCase("y'' + pi^2 y = 0, y(0) = 0, y(1) = 0 on [0, 1]", "C1*sin(pi*t)")]
    [TestCase("y'' + 9y = 0, y'(0) = 0, y'(pi) = 0 on [0, pi]", "C1*cos(3*t)")]
    [TestCase("y'' + y = sin(2x), y(0) = 0, y(pi) = 0 on [0, pi]", "-sin(2*x)/3 + C1*sin(x)")]
    [TestCase(
        "y'' + w^2 y = abs(t) on [-pi, pi]",
        "pi/(2*w^2) + 4/pi*sum(cos((2*k + 1)*t)/((2*k + 1)^2*((2*k + 1)^2 - w^2)), k, 0, inf)"
    )]
    public void TheSolutionOfADifferentialEquation(string problem, string expected) =>
        Assert.That(Field($"dsolve {problem}", "solution"), Is.EqualTo(expected));

    [Test]
    public void TheGainOfAnOscillatorStaysASumOfSquares() =>
        Assert.That(
            Field("dsolve m y'' + c y' + k y = t on [-pi, pi] assuming m > 0, c > 0, k > 0", "solution"),
            Does.Contain("((m*n^2 - k)^2 + c^2*n^2)")
        );

    [TestCase("gamma(m + 3)", "factorial(m + 2)")]
    [TestCase("1/gamma(a + 3/2)", "1/gamma(a + 3/2)")]
    [TestCase("sqrt(5 + 2sqrt(6))", "sqrt(2) + sqrt(3)")]
    [TestCase("sqrt(2pi)/sqrt(pi)", "sqrt(2)")]
    [TestCase("1/ln(10)", "1/ln(10)")]
    public void AConstant(string given, string expected)
    {
        var field = new ConstantField();
        Assert.That(field.Write(field.Read(given)).ToString(), Is.EqualTo(expected));
    }

    [Test]
    public void BesselFunctionsOfHalfAnOddOrderAreElementary(
        [Values("besselj", "bessely", "besseli", "besselk")] string name,
        [Values("-5/2", "-1/2", "1/2", "7/2")] string order
    )
    {
        var field = new ConstantField();
        Expr value = $"{name}({order}, 3)";
        var written = HalfIntegerBessel.Write(field, field.Read(value));
        Assert.That(written.ToString(), Does.Not.Contain("bessel"));
        Assert.That(BallEvaluator.Evaluate(written - value, 128) is { IsFinite: true, ContainsZero: true });
    }

    [TestCase("n ln(n)/ln(2)", @"\log_{2}")]
    [TestCase("ln(1 + x)^2/ln(10)^2", @"\log_{10}^{2}")]
    [TestCase("ln(x)/ln(3)", @"\ln")]
    public void AQuotientOfLogarithmsIsTypesetWithItsBase(string formula, string expected) =>
        Assert.That(Expr.Parse(formula).ToLatex(), Does.Contain(expected));

    [Test]
    public void LettersGiveBackTheFormulaThatTheyShorten()
    {
        var formula = Sequence
            .Solve("a(n) = a(n-1) + 2a(n-2) + a(n-3) - a(n-4), a(0) = 2, a(1) = 1, a(2) = 0, a(3) = 5")
            .Formula!;
        var abbreviations = new Abbreviations([]);
        var definitions = abbreviations.Choose([formula]).Cast<RelationExpr>().ToList();
        var shown = abbreviations.Apply(formula);
        Assert.That(shown.ToString(), Has.Length.LessThan(0.7 * formula.ToString().Length));
        foreach (var definition in definitions.Concat(definitions))
        {
            shown = shown.Replace((SymbolExpr)definition.Left, definition.Right);
        }

        var difference = (shown - formula).Replace(new SymbolExpr("n"), 7);
        Assert.That(BallEvaluator.Evaluate(difference, 128) is { IsFinite: true, ContainsZero: true });
    }

    [Test]
    public void ALongFormulaGivesWayToTheRecurrenceOnThePageAlone()
    {
        var result = new Session().Run("series 1/((1-x)(1-x^2)(1-x^5)(1-x^10))");
        Assert.That(result.ToString(), Does.Contain("c(n + 10)").And.Not.Contain("cos"));
        Assert.That((string?)JsonNode.Parse(result.ToJson())!["coefficient"], Has.Length.GreaterThan(300));
    }

    private static string? Field(string statement, string name) =>
        (string?)JsonNode.Parse(new Session().Run(statement).ToJson())![name];
}
