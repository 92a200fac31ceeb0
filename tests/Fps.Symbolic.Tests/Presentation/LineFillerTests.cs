using System.Text.RegularExpressions;

namespace Fps.Tests.Presentation;

public class LineFillerTests
{
    private static readonly string Sum = string.Join(
        " + ",
        Enumerable.Range(1001, 30).Select(k => FormattableString.Invariant($"{k}y^{k % 7 + 2}"))
    );

    private static readonly string[] Forms =
    [
        "@",
        "(@) y + 1",
        "1/(@)",
        "3 - (@)/(y + 5) sin(y)",
        "(y + 5)/(@) cos(y)",
        "(@)/(2 + @)",
        "sqrt(@) sin(@)",
        "y (@)^3",
        "erf(1/(@))^2",
        "abs(1 - abs(y/3 - (@)))",
        "sum((@)/k, k, 1, 3) + 2",
        "piecewise((@, y > 0), (1, y <= 0))",
    ];

    [TestCaseSource(nameof(Forms))]
    public void BrokenLatexHasShortLinesAndTheSameValue(string form)
    {
        var formula = Expr.Parse(form.Replace("@", Sum, StringComparison.Ordinal));
        var latex = formula.ToLatex();

        // A term is at least seven digits wide, so a line of 64 holds nine at most.
        Assert.That(latex.Split(@"\\").Select(line => Regex.Count(line, "10[0-9][0-9]")), Is.All.LessThanOrEqualTo(9));
        Assert.That(ValueOf(Expr.Parse(latex)), Is.EqualTo(ValueOf(formula)).Within(1e-9).Percent);
    }

    [TestCaseSource(nameof(Forms))]
    public void BrokenUnicodeFitsTheTerminalAndKeepsEveryTerm(string form)
    {
        var text = Expr.Parse(form.Replace("@", Sum, StringComparison.Ordinal)).ToUnicode(60);
        Assert.That(text.Split('\n').Max(line => line.Length), Is.LessThanOrEqualTo(60));
        Assert.That(Regex.Count(text, "10[0-9][0-9]"), Is.EqualTo(30 * form.Count('@')));
    }

    [Test]
    public void ALongNumberGoesOnInTheNextLine()
    {
        var number = Expr.Number(BigInteger.Pow(7, 500));
        var lines = number.ToUnicode(40).Split('\n');
        Assert.That(lines.Select(line => line.Length), Is.All.LessThanOrEqualTo(40));
        Assert.That(lines[..^1], Is.All.EndsWith("\\"));
        Assert.That(string.Concat(lines.Select(line => line.Trim(' ', '\\'))), Is.EqualTo(number.ToString()));
    }

    [Test]
    public void SeparateLinesAreNotReadAsOneFormula() =>
        Assert.Throws<InvalidInputException>(() => Expr.Parse(@"\begin{aligned} & x \\ & y \end{aligned}"));

    private static double ValueOf(Expr formula) => formula.Substitute("y", Expr.Parse("1/3")).ToDouble();
}
