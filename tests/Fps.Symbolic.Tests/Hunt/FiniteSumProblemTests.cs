using Fps.Hunt;

namespace Fps.Tests.Hunt;

public class FiniteSumProblemTests
{
    [Test]
    public void RandomSumsAgreeWithDirectSummation()
    {
        var findings = Enumerable
            .Range(6_000_200, 36)
            .Select(seed => (Seed: seed, Finding: Trial.Run(Problems.Of(seed), seed, TimeSpan.FromSeconds(2))))
            .ToList();
        Assert.That(findings.Where(trial => trial.Finding.Outcome == Outcome.Fault), Is.Empty);
        Assert.That(findings.Count(trial => trial.Finding.Outcome == Outcome.Right), Is.GreaterThan(28));
    }

    [Test]
    public void TheJudgeCatchesAValueThatIsWrongOnlyAtZero()
    {
        var problem = new FiniteSumProblem("evaluate", "sum((-1)^k*binomial(n, k), k, 0, n)");
        var claim = problem.Read(Evaluation.Of("sum(k, k, -n, n)"));
        Assert.That(Trial.Judge(problem, claim, seed: 0).Detail, Does.StartWith("the value at 0 is"));
    }
}
