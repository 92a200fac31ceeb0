using Fps.Hunt;

namespace Fps.Tests.Hunt;

public class ImplicitFamilyTests
{
    private static readonly Sample NoParameters = new(new Dictionary<string, Fps.Numbers.Rational>());

    [Test]
    public void RandomImplicitFunctionsAndApproximantsAreTrue()
    {
        var findings = Enumerable
            .Range(10_000_000, 32)
            .Select(seed => (Seed: seed, Finding: Trial.Run(Problems.Of(seed), seed, TimeSpan.FromSeconds(1))))
            .ToList();
        Assert.That(findings.Where(trial => trial.Finding.Outcome == Outcome.Fault), Is.Empty);
        Assert.That(findings.Count(trial => trial.Finding.Outcome == Outcome.Right), Is.GreaterThan(16));
    }

    [Test]
    public void TheJudgeCatchesTheSeriesOfAnotherEquation()
    {
        var answer = new Answer(Series.Inverse("x - x^2"));
        Assert.That(
            new ImplicitProblem("inverse", "", "y - y^2 - x").Judge(answer, NoParameters).Outcome,
            Is.EqualTo(Outcome.Right)
        );
        Assert.That(
            new ImplicitProblem("inverse", "", "y - y^2 + y^9 - x").Judge(answer, NoParameters).Outcome,
            Is.EqualTo(Outcome.Fault)
        );
    }

    [Test]
    public void TheJudgeCatchesAnotherEntryOfThePadeTable()
    {
        var approximant = PadeApproximant.Of("exp(x)", 2, 1);
        Assert.That(
            new PadeProblem("exp(x)", 2, 1).Judge(approximant, approximant.Formula, NoParameters).Outcome,
            Is.EqualTo(Outcome.Right)
        );
        Assert.That(
            new PadeProblem("exp(x)", 2, 2).Judge(approximant, approximant.Formula, NoParameters).Outcome,
            Is.EqualTo(Outcome.Fault)
        );
    }
}
