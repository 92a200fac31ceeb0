using Fps.Hunt;

namespace Fps.Tests.Hunt;

public class RuleProblemTests
{
    [Test]
    public void RandomRecurrencesOfEveryKindAreSolvedTruly()
    {
        var outcomes = Enumerable
            .Range(14_000_000, 45)
            .Select(seed => Trial.Run(Problems.Of(seed), seed, TimeSpan.FromSeconds(1)).Outcome)
            .ToList();
        Assert.That(outcomes, Has.No.Member(Outcome.Fault));
        Assert.That(outcomes.Count(outcome => outcome == Outcome.Right), Is.GreaterThan(20));
    }

    [TestCase("1/(n + 1)", true)]
    [TestCase("1/(n + 1) + piecewise((1/1000, n == 5))", false)]
    public void TheJudgeTellsASpoiledFormula(string formula, bool isRight)
    {
        var problem = new RuleProblem("y(n-1)/(1 + y(n-1))", 0, ["1"], [.. Enumerable.Range(0, 8)]);
        var finding = problem.Judge(formula, new(new Dictionary<string, Fps.Numbers.Rational>()));
        Assert.That(finding.Outcome, Is.EqualTo(isRight ? Outcome.Right : Outcome.Fault));
    }
}
