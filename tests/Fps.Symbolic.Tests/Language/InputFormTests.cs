using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Fps.Tests.Language;

public class InputFormTests
{
    [TestCase("fourier abs(t) on [-pi, pi]", @"Fourier $\left|t\right|$ ON $\left[-\pi, \pi\right)$;", "fourier Abs[t] on {-Pi, Pi}",
        "fourier\u00A0|t| on −π..π")]
    [TestCase("series 1/(1 + x) at inf", @"series \frac{1}{1+x} at \infty", "SERIES (1 + x)**-1 AT Infinity")]
    [TestCase("solve a(n+1) = n a(n)/2, a(1) = 1", @"solve a_{n+1} = \frac{na_n}{2}, a_1 = 1", "solve aₙ₊₁ = ½ n aₙ, a₁ = 1",
        "Solve {a[n+1] == n a[n]/2, a[1] == 1}")]
    [TestCase("series y'' + y = 0, y(0) = 1, y'(0) = 0", @"series \frac{d^2y}{dx^2} + y = 0, y(0) = 1, y^\prime(0) = 0",
        "series y''[x] + y[x] == 0, y[0] == 1, y'[0] == 0")]
    [TestCase("dsolve y'' + 2y = cos 3t on [-pi, pi]", @"dsolve \ddot{y} + 2y = \cos 3t on [-\pi, \pi]",
        "dsolve d^2y/dt^2 + 2y == cos(3*t) on (-%pi, %pi)")]
    [TestCase("factor S^2 - n S - n", "factor S^{2} - nS - n", "factor S² − n·S − n")]
    [TestCase("legendre x^3", "legendre x^{3}", "LEGENDRE Power[x, 3]", "legendre 𝑥³")]
    [TestCase("f = x/2", @"f := \tfrac12 x", "f = 0.5x$")]
    public void AStatementGivesOneAnswerHoweverItIsTyped(string plain, params string[] others)
    {
        var expected = new Session().Run(plain);
        Assert.That(expected.Message, Is.Null);
        Assert.That(others.Select(other => new Session().Run(other).ToString()), Is.All.EqualTo(expected.ToString()));
    }

    [TestCase("de-DE")]
    [TestCase("tr-TR")]
    [TestCase("ar-SA")]
    [TestCase("sv-SE")]
    public void NothingDependsOnTheCulture(string culture)
    {
        string[] script =
        [
            "SERIES SIN(1.5e-1 x)/x^3 IN x", "plot fourier t on [-0.5, 0.5]", "solve a(n+1) = -2.5 a(n), a(-1) = 1", "operator S^-2 - n", "x^1000000",
            "parseval t on [-1, 1]", "series y^(-1)(x) = y",
        ];
        List<string> Run() => [.. script.Select(line =>
            new Session().Run(line)).Select(result => $"{result}{(result.Value as MathObject)?.ToHtml()}{(result.Value as Plot)?.ToSvg()}")];
        var (expected, before) = (Run(), Thread.CurrentThread.CurrentCulture);
        Thread.CurrentThread.CurrentCulture = new(culture);
        try
        {
            Assert.That(Run(), Is.EqualTo(expected));
        }
        finally
        {
            Thread.CurrentThread.CurrentCulture = before;
        }
    }

    [Test]
    public void ANamedFormulaIsNotTakenForAFactorOfItsArgument()
    {
        var session = new Session();
        session.Run("f = x^2");
        Assert.That(session.Run("series f(x)").Message, Does.Contain("takes no argument"));
    }

    [TestCase("<b>&amp;\"'</b>")]
    [TestCase(@"}\relax{$%#_^~")]
    [TestCase("a\n\nb\u0001\uFFFF")]
    public void ANameStaysText(string name)
    {
        Expr term = new Fps.Expressions.IndexedExpr(name, "n");
        Assert.That(XElement.Parse(term.ToHtml()).Descendants("b"), Is.Empty);
        var latex = term.ToLatex();
        Assert.That(latex, Does.Not.Match(@"(?<!\\)[$%#&~\n]|\\relax"));
        var braces = latex.Replace(@"\{", "", StringComparison.Ordinal).Replace(@"\}", "", StringComparison.Ordinal);
        Assert.That(braces.Count('{'), Is.EqualTo(braces.Count('}')));
    }

    [Test]
    public void AStatementStaysTextInJson()
    {
        const string Statement = "\"}, \"status\": \"ok\\ \u0001\u2028";
        var json = new Session().Run(Statement).ToJson();
        Assert.That((string?)JsonNode.Parse(json)!["statement"], Is.EqualTo(Statement));
        Assert.That(json.ReplaceLineEndings(""), Is.EqualTo(json));
    }

    [Test]
    public void AConditionStaysTextInAPlot() => Assert.That(
        XElement.Parse(((Plot)new Session().Run("plot fourier piecewise((1, t<0)) on [-1, 1]").Value!).ToSvg()).Descendants().Select(node =>
            node.Name.LocalName),
        Does.Contain("text").And.Not.Contain("t"));
}
