namespace Fps.Tests.Hunt;

/// <summary>The hunt switches the comparisons off, and one that was skipped is not one that passed.</summary>
public class SkippedChecksTests
{
    [TestCase("fourier t^2 on [-pi, pi]")]
    [TestCase("series tan(x)")]
    [TestCase("chebyshev exp(x) asin(x)")]
    public void TheResultIsOnlyDerived(string statement)
    {
        using var budget = Budget.Start();
        budget.SkipsCrossChecks = true;
        var result = (MathObject)new Session().Run(statement).Value!;
        Assert.That(result.Evidence, Is.EqualTo(Evidence.Derived));
        Assert.That(result.ToString(), Does.Contain("the checks are switched off"));
    }
}
