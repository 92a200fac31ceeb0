using Fps.Hunt;
using Fps.Numbers;

namespace Fps.Tests.Hunt;

public class GuessTrialTests
{
    [Test]
    public void RandomGuessesPredictFurtherTerms()
    {
        var findings = Enumerable
            .Range(11_000_000, 32)
            .Select(seed => (Seed: seed, Finding: Trial.Run(Problems.Of(seed), seed, TimeSpan.FromSeconds(1))))
            .ToList();
        Assert.That(findings.Where(trial => trial.Finding.Outcome == Outcome.Fault), Is.Empty);
        Assert.That(findings.Count(trial => trial.Finding.Outcome == Outcome.Right), Is.GreaterThan(12));
    }

    [Test]
    public void TheJudgeCatchesAPatternThatBreaks()
    {
        // Moser's problem: the regions of a circle that is cut by the chords between n points.
        Rational[] regions = [1, 2, 4, 8, 16, 31, 57];
        var finding = Trial.Run(new GuessTrial(regions, Given: 5, First: 1), seed: 0, TimeSpan.FromSeconds(5));
        Assert.That(finding.Detail, Is.EqualTo("a(6) is 32, not 31"));
    }
}
