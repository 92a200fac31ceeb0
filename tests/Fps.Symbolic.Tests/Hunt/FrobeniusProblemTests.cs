using Fps.Hunt;

namespace Fps.Tests.Hunt;

public class FrobeniusProblemTests
{
    [Test]
    public void RandomEquationsGetTrueSolutions()
    {
        var outcomes = Enumerable
            .Range(8_000_000, 30)
            .Select(seed => Trial.Run(Problems.Of(seed), seed, TimeSpan.FromSeconds(1)).Outcome)
            .ToList();
        Assert.That(outcomes, Has.No.Member(Outcome.Fault));
        Assert.That(outcomes.Count(outcome => outcome == Outcome.Right), Is.GreaterThan(15));
    }

    [TestCase("x y'' + y' + x y = 0", true)]
    [TestCase("x y'' + y' + (x + x^4/1000) y = 0", false)]
    public void TheJudgeTellsTheSolutionsOfAnotherEquation(string solved, bool isRight)
    {
        var problem = new FrobeniusProblem(["x", "1", "x"], "0", "0");
        var finding = Trial.Judge(problem, problem.Read(GeneralSeries.Of(solved)), seed: 0);
        Assert.That(finding.Outcome, Is.EqualTo(isRight ? Outcome.Right : Outcome.Fault));
    }
}
