using Fps.Hunt;

namespace Fps.Tests.Hunt;

public class NarrowFeatureTests
{
    private static readonly Sample NoParameters = new(new Dictionary<string, Fps.Numbers.Rational>());

    [Test]
    public void RandomPeriodsAndErrorsAreTrue()
    {
        var findings = Enumerable
            .Range(5_000_000, 36)
            .Select(seed => (Seed: seed, Finding: Trial.Run(Problems.Of(seed), seed, TimeSpan.FromSeconds(1))))
            .ToList();
        Assert.That(findings.Where(trial => trial.Finding.Outcome == Outcome.Fault), Is.Empty);
        Assert.That(findings.Count(trial => trial.Finding.Outcome == Outcome.Right), Is.GreaterThan(8));
    }

    [Test]
    public void TheJudgeOfErrorsCatchesOneThatMissesASpike()
    {
        const string Function = "exp(x) + 1/(1 + 10^10 (x - 1/3)^2)/1000";
        var problem = new TruncationProblem($"chebyshev {Function}", Function, "terms 8", "-1, 1", "1/3");
        var cut = (Truncation)new Session().Run(problem.Statement).Value!;
        Assert.That(problem.Judge(cut, cut.Error, NoParameters).Outcome, Is.EqualTo(Outcome.Right));
        Assert.That(problem.Judge(cut, 0.99 * cut.Error, NoParameters).Outcome, Is.EqualTo(Outcome.Fault));
    }

    [Test]
    public void TheJudgeOfPeriodsCatchesOneThatMissesAPulse()
    {
        var problem = new PeriodProblem("fourier", "cos(x) + heaviside(1/100000 - mod(x - 1, 4pi))", "1");
        Assert.That(problem.Judge("4pi", NoParameters).Outcome, Is.EqualTo(Outcome.Right));
        Assert.That(problem.Judge("2pi", NoParameters).Outcome, Is.EqualTo(Outcome.Fault));
    }
}
