using System.Xml.Linq;

namespace Fps.Tests.Presentation;

public class FoldingTests
{
    // 1001 y + 1002 y + … + 1200 y
    private static readonly string Sum = Joined(" + ", "{0} y");
    private const string ShortSum = "1001y+1002y+1003y+1004y+⋯+1200y";

    [TestCase("@", "@")]
    [TestCase("a = (@)/77", "a=@77")]
    [TestCase("a = 77/(@)", "a=77@")]
    [TestCase("q sqrt(@) + (@)^7", "q@+(@)7")]
    [TestCase("a = 2 + sum(q (@), y, 1, m)", "a=2+∑y=1mq(@)")]
    [TestCase("piecewise((@, y > 0), (7, true))", "{@y>07otherwise")]
    public void OnlyTheMiddleOfALongSumIsLeftOut(string form, string shown) =>
        Assert.That(Folded(form.Replace("@", Sum)), Is.EqualTo(shown.Replace("@", ShortSum)));

    [Test]
    public void BothSidesOfAnEquationStay() =>
        Assert.That(Folded($"{Sum} = {Sum}"), Does.Match(@"^1001y\+[^=]*⋯\+1200y=1001y\+[^=]*⋯\+1200y$"));

    [Test]
    public void AProductKeepsItsEnds() =>
        Assert.That(Folded($"5/({Joined(" ", "(y + {0})")})"), Is.EqualTo("5(y+1001)(y+1002)(y+1003)⋯(y+1200)"));

    [Test]
    public void TheUnfoldedFormulaHasEveryTerm() =>
        Assert.That(Copy($"a = ({Sum})/77", "fps-whole").Descendants("mn").Count(), Is.EqualTo(201));

    [Test]
    public void AFormulaOfAFewLinesIsNotFolded() =>
        Assert.That(
            XElement
                .Parse(Expr.Parse(Sum[..(Sum.IndexOf("1040", StringComparison.Ordinal) + 4)]).ToHtml())
                .Descendants("span"),
            Is.Empty
        );

    private static string Joined(string separator, string form) =>
        string.Join(separator, Enumerable.Range(1001, 200).Select(k => string.Format(null, form, k)));

    private static string Folded(string formula) => Copy(formula, "fps-short").Value.Replace("\u2062", "");

    private static XElement Copy(string formula, string kind) =>
        XElement
            .Parse(Expr.Parse(formula).ToHtml())
            .Descendants("span")
            .Single(copy => (string?)copy.Attribute("class") == kind);
}
