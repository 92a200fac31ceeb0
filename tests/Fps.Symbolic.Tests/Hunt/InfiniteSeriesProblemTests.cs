using Fps.Hunt;
using Fps.Numbers;

namespace Fps.Tests.Hunt;

public class InfiniteSeriesProblemTests
{
    [Test]
    public void RandomSeriesAgreeWithTheirPartialSums()
    {
        var findings = Enumerable
            .Range(7_000_000, 24)
            .Select(seed => (Seed: seed, Finding: Trial.Run(Problems.Of(seed), seed, TimeSpan.FromSeconds(1))))
            .ToList();
        Assert.That(findings.Where(trial => trial.Finding.Outcome == Outcome.Fault), Is.Empty);
        Assert.That(findings.Count(trial => trial.Finding.Outcome == Outcome.Right), Is.GreaterThan(11));
    }

    [TestCase("-ln(1 - a)", "Right")]
    [TestCase("-ln(1 - a) + a^9/1000", "Fault")]
    public void TheJudgeCatchesASpoiledSum(string value, string outcome)
    {
        var problem = new InfiniteSeriesProblem("evaluate", "1/k", 1, 1, -1, "a");
        Assert.That(problem.JudgeAt(value, [], [Rational.Half]).Outcome.ToString(), Is.EqualTo(outcome));
    }
}
