using System.Text.Json.Nodes;
using Fps.Expressions;

namespace Fps.Tests.Language;

public class WarningDisplayTests
{
    private const string Sentence = "Mind x^2.";

    private static readonly Warning Sample = new("Mind", Expr.Parse("x^2"), ".");

    [Test]
    public void AValueShowsItsWarningsInEveryForm()
    {
        var plain = Series.Power("exp(x)");
        var warned = MathObject.Warned(plain, [Sample, Sample]);

        Assert.That(warned.ToString(), Is.EqualTo($"{plain}\nWarning: {Sentence}"));
        Assert.That(warned.ToLatex(), Does.Contain("Warning: Mind"));
        Assert.That(warned.ToHtml(), Does.Contain("Warning: Mind"));
        Assert.That(plain.Warnings, Is.Empty);
    }

    [TestCase("s")]
    [TestCase("plot s terms 2")]
    [TestCase("terms s 3")]
    [TestCase("steps s")]
    [TestCase("solve recurrence s")]
    [TestCase("truncate s terms 3 on [0, 1]")]
    [TestCase("check s = 1/n!")]
    [TestCase("series f")]
    [TestCase("series f order 2")]
    [TestCase("f + 1")]
    [TestCase("series 1/(f - f)")]
    public void AStatementPassesOnTheWarningsOfWhatItUses(string statement)
    {
        var session = new Session();
        session.Variables["s"] = MathObject.Warned(Series.Power("exp(x)"), [Sample]);
        session.Variables["f"] = MathObject.Warned(Expr.Parse("exp(x)"), [Sample]);

        var result = session.Run(statement);

        Assert.That(result.Warnings, Is.EqualTo([Sentence]));
        Assert.That(result.ToString().Split('\n').Count(line => line == $"Warning: {Sentence}"), Is.EqualTo(1));
        Assert.That(JsonNode.Parse(result.ToJson())!["warnings"]![0]!.ToString(), Is.EqualTo(Sentence));
    }

    [Test]
    public void AFormulaIsWrittenWithoutItsWarnings()
    {
        var formula = MathObject.Warned(Expr.Parse("x + 1"), [Sample]);

        Assert.That(formula, Is.EqualTo(Expr.Parse("x + 1")));
        Assert.That(formula.ToLatex(), Is.EqualTo("x + 1"));
    }
}
