using System.Xml.Linq;
using Fps.Presentation;
using Markdig;

namespace Fps.Tests.Presentation;

public class NotebookOutputTests
{
    private static readonly MarkdownPipeline WithFormulas = new MarkdownPipelineBuilder().UseMathematics().Build();

    [Test]
    public void ReadAsMarkdownTheHtmlIsTextWithFormulas()
    {
        var rendered = Markdown.ToHtml(NotebookOutput.ToHtml(Series.Fourier("t^2", "-pi", "pi")), WithFormulas);
        Assert.That(rendered, Does.Contain(@"\frac{\pi^{2}}{3}").And.Contain("class=\"math\""));
        Assert.That(rendered, Does.Not.Match("<math|<style|<pre|fps-"));
    }

    [Test]
    public void ReadAsMarkdownAPlotIsAnImage()
    {
        var plot = Series.Fourier("t", "-pi", "pi").Plot(1);
        var image = Rendered(NotebookOutput.ToHtml(plot)).Descendants("img").Single();
        Assert.That((string?)image.Attribute("src"), Does.EndWith(Convert.ToBase64String(plot.ToPng())));
    }

    [TestCase("it's *a* `b` _c_ <b>d</b> &amp; $1 and $2 # \\ e")]
    [TestCase("--> f --!> g <!-- h")]
    public void WordsStayWordsInBothReadings(string words)
    {
        var twin = NotebookOutput.ToHtml(words);
        Assert.That(Rendered(twin).Value.Trim(), Is.EqualTo(words));

        // A browser ends a comment at the first -->, and allows another <!-- inside it.
        var start = twin.IndexOf("<!--", StringComparison.Ordinal);
        Assert.That(twin.IndexOf("-->", start, StringComparison.Ordinal), Is.EqualTo(twin.Length - 3));
        var visible = XElement
            .Parse($"<body>{twin[..start]}</body>")
            .Elements()
            .Single(part => part.Attribute("hidden") is null);
        Assert.That(visible.Element("div")!.Value, Is.EqualTo(words));
    }

    [Test]
    public void LatexIsRunningTextAroundDisplays() =>
        Assert.That(
            LatexDocument.InLatex(new Page().Say("50% of", Expr.Parse("x^2"), "on [−1, 1]:").Show(Expr.Parse("1/2"))),
            Is.EqualTo("50${\\%}$ of $x^{2}$ on [${-}1$, 1]:\n$$\\frac{1}{2}$$")
        );

    [Test]
    public void TheLatexOfEveryExampleAndOfTheHelpIsAscii()
    {
        var session = new Session();
        string[] statements =
        [
            .. session.Verbs.SelectMany(verb => new[] { verb.Example!, $"help {verb.Name}" }),
            "help",
            "help functions",
        ];
        foreach (var statement in statements)
        {
            var latex = NotebookOutput.ToLatex(session.Run(statement).Value as MathObject ?? (Expr)0);
            Assert.That(latex.Where(character => !char.IsAscii(character)), Is.Empty, statement);
        }
    }

    private static XElement Rendered(string markdown) => XElement.Parse($"<body>{Markdown.ToHtml(markdown)}</body>");
}
