using System.Globalization;
using System.Xml.Linq;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Tests.Presentation;

public class TypesettingTests
{
    [TestCase("-3x/(4y)", @"-\frac{3x}{4y}")]
    [TestCase("a - (b + d) - (a + b)/2", @"a - (b + d) - \frac{a + b}{2}")]
    [TestCase("2(-1)^n/n * sin(n t)", @"\frac{2(-1)^{n}}{n}\sin(nt)")]
    [TestCase("sin(x)/x", @"\frac{\sin x}{x}")]
    [TestCase("(n + 1)/n * S^2", @"\frac{n + 1}{n}\,S^{2}")]
    [TestCase("4/pi * sum(1/k - 1, k, 1, inf)", @"\frac{4}{\pi}\sum_{k=1}^{\infty} \left(\frac{1}{k} - 1\right)")]
    [TestCase("sum(k, k, 0, n) x", @"\left(\sum_{k=0}^{n} k\right)x")]
    [TestCase("sin(t)^2 cos(t) x", @"\sin^{2}t\cos(t)\,x")]
    [TestCase("3*2^(n/2) exp(x/(2 pi))", @"3 \cdot 2^{n/2}\,e^{x/(2\pi)}")]
    [TestCase("(x^a)^b + (1/2)^n + exp(x)^2", @"(x^{a})^{b} + \left(\frac{1}{2}\right)^{n} + (e^{x})^{2}")]
    [TestCase("(2n)! + n!^2 + (n!)!", @"(2n)! + (n!)^{2} + (n!)!")]
    [TestCase("rho1^2 pi x + c(n + 1)", @"\rho_{1}^{2}\pi x + c_{n+1}")]
    [TestCase("cos t f''(t) + f^(4)(0)", @"\cos(t)\,f''(t) + f^{(4)}(0)")]
    [TestCase("0 < r <= 1", @"0 < r \le 1")]
    [TestCase("mod(n, 3) = 1", @"n \equiv 1\ (\mathrm{mod}\ 3)")]
    [TestCase(
        "piecewise((1, mod(n, 2) = 0))",
        @"\begin{cases} \displaystyle 1 & n\ \text{even} \\ \displaystyle 0 & \text{otherwise} \end{cases}"
    )]
    [TestCase(
        "piecewise((1, n < 0), (2, n >= 0))",
        @"\begin{cases} \displaystyle 1 & n < 0 \\ \displaystyle 2 & n \ge 0 \end{cases}"
    )]
    public void SetsFormulasAsATextbookDoes(string text, string latex) =>
        Assert.That(Parser.Parse(text, .., RandomExpressions.Names).ToLatex(), Is.EqualTo(latex));

    [Test]
    public void EveryFormulaIsWellFormed() =>
        RandomExpressions
            .OfDepth(3)
            .ForAll(
                expression =>
                {
                    foreach (var element in XElement.Parse(expression.ToHtml()).Descendants())
                    {
                        var count = element.Elements().Count();
                        var arity = element.Name.LocalName switch
                        {
                            "mfrac" or "mroot" or "msub" or "msup" or "munder" => 2,
                            "msubsup" or "munderover" => 3,
                            _ => count,
                        };
                        Assert.That(count, Is.EqualTo(arity));
                    }

                    var latex = expression.ToLatex();
                    Assert.That(
                        latex.Count(character => character == '{'),
                        Is.EqualTo(latex.Count(character => character == '}'))
                    );
                    Assert.That(latex.Where(character => !char.IsAscii(character)), Is.Empty);
                },
                count: 300
            );

    [Test]
    public void OnlyTallContentStretchesItsBrackets()
    {
        static IEnumerable<string?> Stretchy(Expr formula) =>
            XElement
                .Parse(formula.ToHtml())
                .Descendants("mo")
                .Where(sign => sign.Value == "(")
                .Select(sign => (string?)sign.Attribute("stretchy"));
        Assert.That(Stretchy("(x^2 + 1)(x + 1/2)"), Is.EqualTo(new[] { "false", "true" }));
    }

    [Test]
    public void TextStaysText()
    {
        const string hostile = @"<b>&""$\end{x}%";
        var page = new Page().Say(hostile).Show(new SymbolExpr(hostile));
        var html = XElement.Parse(Html.Of(page));
        Assert.That(html.Descendants("b"), Is.Empty);
        Assert.That(html.Descendants("mi").Single().Value, Is.EqualTo(hostile));
        Assert.That(Latex.Of(page), Does.Not.Contain(@"\end{x}").And.Not.Match(@"[^\\][$%]"));
    }

    [Test]
    public void WithoutItsStyleSheetAPageShowsOnlyPlainText()
    {
        var shown = XElement
            .Parse(Expr.Parse("-1/sqrt(3/pi)").ToHtml())
            .Elements()
            .Where(part => part.Name != "style" && part.Attribute("hidden") is null);
        Assert.That(shown.Single().Value, Is.EqualTo("-1/sqrt(3/pi)"));
    }

    [TestCase(7, 0)]
    [TestCase(10, 0)]
    [TestCase(10, -1)]
    public void AbbreviatesHugeIntegersInHtmlOnly(int @base, int offset)
    {
        var value = BigInteger.Pow(@base, 500) + offset;
        var (number, digits) = (Expr.Number(value), value.ToString(CultureInfo.InvariantCulture));
        Assert.That(
            number.ToHtml(),
            Does.Contain($"{digits[..15]}…({digits.Length - 30} digits)…{digits[^15..]}").And.Not.Contain(digits)
        );
        Assert.That(new[] { number.ToString(), number.ToLatex() }, Is.All.EqualTo(digits));
    }

    [TestCase("(@) x + 1")]
    [TestCase("1/(@)")]
    [TestCase("sqrt(@) sin(@)")]
    public void BreakingLinesKeepsEveryTerm(string form)
    {
        var sum = string.Join(" + ", Enumerable.Range(1000, 30).Select(k => FormattableString.Invariant($"{k}y^2")));
        var html = XElement.Parse(Expr.Parse(form.Replace("@", sum)).ToHtml());
        Assert.That(
            html.Descendants("mn").Count(number => number.Value.Length == 4),
            Is.EqualTo(30 * form.Count('@'.Equals))
        );
        Assert.That(html.Descendants("wbr").Concat(html.Descendants("mtr")), Is.Not.Empty);
    }

    [Test]
    public void ALongSumCanBreakBeforeEachTerm()
    {
        var sum = Expr.Sum(Enumerable.Range(1, 10_000).Select(k => new SymbolExpr("x").Pow(k) / k));
        var whole = XElement.Parse(sum.ToHtml()).Descendants("span").Last();
        Assert.That(whole.Descendants("math").Count(), Is.EqualTo(10_000));
    }
}
