namespace Fps.Tests.Expansions;

/// <summary>The steps are those that were taken: a direct method is named as such, and an equation is the one that was used.</summary>
public class StepsTests
{
    [TestCase("fourier t^2 on [-pi, pi]", "integration by parts", false)]
    [TestCase("fourier 1/(2 + cos t)", "partial fractions", false)]
    [TestCase("fourier cos(t) ln(2 + cos t)", "logarithmic series", false)]
    [TestCase("fourier exp(cos t)", "Jacobi–Anger expansion", false)]
    [TestCase("fourier exp(exp(i t))", "solving a recurrence", true)]
    [TestCase("fourier exp(cos t + sin 2t)", "no formula", false)]
    [TestCase("sine 1/(2 + cos t) on [0, pi]", "convolution", false)]
    [TestCase("series exp(x) sin(x)", "exponential series", false)]
    [TestCase("series tan(x)", "Bernoulli numbers", false)]
    [TestCase("series asin(x)^2", "solving a recurrence", true)]
    [TestCase("chebyshev ln(x) on [1, 2]", "substitution", false)]
    [TestCase("legendre x^5", "three-term recurrence", false)]
    [TestCase("solve a(n+2) = a(n+1) + a(n), a(0) = 0, a(1) = 1", "solving a recurrence", true)]
    [TestCase("solve recurrence fourier 1/(2 + cos t)", "solving a recurrence", true)]
    [TestCase("solve recurrence sine t on [0, 1]", "solving a recurrence", true)]
    public void TheRuleThatGaveTheResultIsTold(string statement, string rule, bool solvesARecurrence)
    {
        var steps = Of(statement);
        Assert.That(steps.History.Select(step => step.Rule), Does.Contain(rule));
        Assert.That(steps.ToString(), Does.StartWith("1.").And.Contain("Check:"));
        Assert.That(
            steps.ToString(),
            solvesARecurrence ? Does.Match("(The|Its) solution") : Does.Not.Match("(The|Its) solution")
        );
    }

    // Each equation is quick to confirm by hand.
    [TestCase("fourier 1/(2 + cos t)", "(2 + cos(t))*f(t) = 1")]
    [TestCase("fourier sin(t)/(2 + cos t)", "(2 + cos(t))*f(t) = sin(t)")]
    [TestCase("sine 1/(2 + cos t) on [0, pi]", "(2 + cos(t))*f(t) = -1 on [-pi, 0]")]
    [TestCase("series asin(x)^2", "(x^2 - 1)*f'''(x) + 3*x*f''(x) + f'(x) = 0")]
    public void TheEquationIsShownWithItsRightSide(string statement, string equation) =>
        Assert.That(Of(statement).ToString(), Does.Contain(equation));

    [Test]
    public void ASolvedRecurrenceKeepsTheConditionsOfItsSeries()
    {
        var series = Series.Fourier("cos(a t)", "-pi", "pi");
        Assert.That(series.Conditions, Is.Not.Empty);
        Assert.That(series.Recurrence!.Conditions, Is.SupersetOf(series.Conditions));
        Assert.That(series.Recurrence.Solve().Conditions, Is.SupersetOf(series.Conditions));
    }

    private static Derivation Of(string statement)
    {
        var result = new Session().Run($"steps(holonomic) {statement}");
        return result.Value as Derivation ?? throw new AssertionException(result.ToString());
    }
}
