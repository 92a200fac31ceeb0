using Fps.Hunt;

namespace Fps.Tests.Hunt;

public class ComplexHuntTests
{
    private static readonly Sample NoParameters = new(new Dictionary<string, Fps.Numbers.Rational>());

    [Test]
    public void RandomLaurentSeriesResiduesAndAsymptoticsAreTrue()
    {
        var findings = Enumerable
            .Range(9_000_000, 24)
            .Select(seed => (Seed: seed, Finding: Trial.Run(Problems.Of(seed), seed, TimeSpan.FromSeconds(1))))
            .ToList();
        Assert.That(findings.Where(trial => trial.Finding.Outcome == Outcome.Fault), Is.Empty);
        Assert.That(findings.Count(trial => trial.Finding.Outcome == Outcome.Right), Is.GreaterThan(8));
    }

    [Test]
    public void TheJudgeOfAnnuliCatchesTheSeriesOfAnotherOne()
    {
        var problem = new AnnulusProblem("laurent", "1/(1 - w)", "0", 1, 2, IsClear: true);
        Assert.That(problem.Judge(n => n < 0 ? -1 : 0, [-1, 0, 1], NoParameters).Outcome, Is.EqualTo(Outcome.Right));
        Assert.That(problem.Judge(n => n < 0 ? 0 : 1, [-1, 0, 1], NoParameters).Outcome, Is.EqualTo(Outcome.Fault));
    }

    [Test]
    public void TheJudgeOfAsymptoticsCatchesAWrongLastTerm()
    {
        var problem = new AsymptoticProblem("harmonic(x)", 2);
        Assert.That(
            problem.Judge("ln(x) + eulergamma + 1/(2x)", "1/x^2", NoParameters).Outcome,
            Is.EqualTo(Outcome.Right)
        );
        Assert.That(
            problem.Judge("ln(x) + eulergamma + 1/(3x)", "1/x^2", NoParameters).Outcome,
            Is.EqualTo(Outcome.Fault)
        );
    }
}
