using CsCheck;
using Fps.Language;

namespace Fps.Tests.Language;

public class HelpTests
{
    private static Session WithVariables =>
        new() { Variables = { ["square"] = Expr.Parse("t^2"), ["sqlConnection"] = new object() } };

    [TestCase("four", "fourier")]
    [TestCase("s = FOUR", "fourier")]
    [TestCase("plot four", "fourier")]
    [TestCase("fourier t^2 + four", "")]
    [TestCase("fourier t on [0, 1] assu", "assuming")]
    [TestCase("plot fourier t on [0, 1] ter", "terms")]
    [TestCase("operator S assu", "")]
    [TestCase("series 1 + assu", "")]
    [TestCase("series 2sq", "square sqrt")]
    [TestCase("series (1 + eulerg", "eulergamma")]
    [TestCase("help assu", "assuming")]
    [TestCase("x # four", "")]
    public void CompletesWhatFitsAtThePlace(string line, string words)
    {
        var completion = WithVariables.Complete($"{line} + 1", line.Length);
        var (start, topics) = (completion.Start, completion.Topics);
        Assert.That(string.Join(' ', topics.Select(topic => topic.Name)), Is.EqualTo(words));
        Assert.That(line[start..], Is.EqualTo(string.Concat(line.Reverse().TakeWhile(char.IsLetter).Reverse())));
    }

    [TestCase("s = fou@rier t", "fourier f on [a, b]")]
    [TestCase("fourier t @on [0, 1]", "The interval")]
    [TestCase("series arctan(@x)", "inverse tangent")]
    [TestCase("1 + square@", "t^2")]
    [TestCase("jac@obi(1, 2) x", "The series")]
    [TestCase("series 2 jac@obi(2, 1, 1, x)", "jacobi(n, a, b, x)")]
    public void ExplainsTheWordAtThePlace(string marked, string expected) =>
        Assert.That(
            WithVariables.Explain(marked.Replace("@", ""), marked.IndexOf('@'))?.ToString(),
            Does.Contain(expected)
        );

    [Test]
    public void AnyLineAtAnyPlaceGetsAnAnswer()
    {
        string[] words = ["plot", "help", "fourier", " on", "s", "square", "=", " ", "(", ")", "#", "2", "π", "\uD800"];
        Gen.Int[0, words.Length - 1]
            .Select(k => words[k])
            .Array[0, 6]
            .Select(parts => string.Concat(parts))
            .ForAll(
                line =>
                {
                    for (var position = 0; position <= line.Length; position++)
                    {
                        Assert.That(WithVariables.Complete(line, position).Start, Is.InRange(0, position));
                        Assert.That(WithVariables.Explain(line, position)?.Summary ?? "none", Is.Not.Empty);
                    }
                },
                count: 300
            );
    }

    [Test]
    public void HelpListsEveryVerbAndGivesItsExample()
    {
        var session = new Session();
        foreach (var verb in session.Verbs)
        {
            Assert.That(session.Run("help").ToString(), Does.Contain(verb.Usage));
            Assert.That(
                session.Run($"help {verb.Name}").ToString(),
                Does.Contain(verb.Summary).And.Contain(verb.Example!)
            );
        }
    }

    [Test]
    public void EveryFunctionIsShownInAFormThatRuns() =>
        Assert.That(
            Glossary
                .Functions.Select(topic => new Session().Run($"1 + {topic.Usage}"))
                .Where(result => result.Status != StatementStatus.Ok),
            Is.Empty
        );

    [TestCase("help on", "belongs to: fourier")]
    [TestCase("help LOG", "natural logarithm")]
    [TestCase("help functions", "besselj(n, x)")]
    [TestCase("help forier", "Did you mean 'fourier'?")]
    [TestCase("help sine series", "one word")]
    [TestCase("fuorer t on [0, 1]", "Did you mean 'fourier'?")]
    [TestCase("fourier 1/(a + cos t) asuming a > 1", "Did you mean 'assuming'?")]
    [TestCase("plot sqare", "Did you mean 'square'?")]
    [TestCase("sqaure", "Did you mean 'square'?")]
    public void PointsTheWay(string statement, string expected) =>
        Assert.That(WithVariables.Run(statement).ToString(), Does.Contain(expected));
}
