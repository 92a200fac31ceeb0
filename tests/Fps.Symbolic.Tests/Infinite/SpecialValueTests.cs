using Fps.Writing;

namespace Fps.Tests.Infinite;

/// <summary>Sums at special values of their parameters, and series with a name. The expected values are classical ones.</summary>
public class SpecialValueTests
{
    [TestCase("sum(1/(x^2 - k^2), k, 1, inf)", "2")]
    [TestCase("sum(1/(4k^2 - x^2), k, 1, inf)", "-6")]
    [TestCase("sum(1/(k^2 - x^2), k, -inf, inf)", "3")]
    [TestCase("sum(1/(k^4 - x^4), k, 1, inf)", "5")]
    public void APoleOfAnyTermIsExcluded(string sum, string point) =>
        Assert.That(Admits(Evaluation.Of(sum), point), Is.False);

    [TestCase("sum(1/(k^2 - x^2), k, 1, inf)", "0", "pi^2/6")]
    [TestCase("sum(1/binomial(x + k, k), k, 0, inf)", "3", "3/2")]
    [TestCase("sum(binomial(x, k)^2, k, -inf, inf)", "0", "1")]
    [TestCase("sum(binomial(k, x)/3^k, k, 0, inf)", "2", "3/8")]
    [TestCase("sum(sin(x)^k, k, 0, inf)", "pi/6", "2")]
    [TestCase("sum(heaviside(k - 5/2)/x^k, k, 0, inf)", "-2", "-1/12")]
    public void AHarmlessValueIsAdmitted(string sum, string point, string value)
    {
        var result = Evaluation.Of(sum);
        Assert.That(Admits(result, point));
        Assert.That(
            result.Value!.Substitute("x", point).ToDouble(),
            Is.EqualTo(Expr.Parse(value).ToDouble()).Within(1e-13)
        );
    }

    [TestCase("sum((-1)^j j!^2/((j + 1) (2j + 2)!), j, 0, inf)", "2*zeta(3)/5")]
    [TestCase("sum(4^k/((2k + 1)^2 binomial(2k, k)), k, 2, inf)", "2*catalan - 11/9")]
    [TestCase("sum((42k + 5) binomial(2k, k)^3/2^(12k + 4), k, 0, inf)", "1/pi")]
    [TestCase("sum((4/(8k + 1) - 2/(8k + 4) - 1/(8k + 5) - 1/(8k + 6))/16^k, k, 0, inf)", "pi")]
    public void ACelebratedSeriesIsKnownInAnyGuise(string sum, string value)
    {
        var result = Evaluation.Of(sum);
        Assert.That(result.Value!.ToString(), Is.EqualTo(value));
        Assert.That(result.Evidence, Is.EqualTo(Evidence.Checked));
    }

    [TestCase("sum(x^k/(1 - x^k), k, 1, inf)", "just for -1 < x < 1")]
    [TestCase("sum(1/(k x^k), k, 1, inf)", "just for x <= -1 or x > 1")]
    [TestCase("sum(sin(x)^k, k, 0, inf)", "just for -1 < sin(x) < 1")]
    [TestCase("sum(abs(sin(k))/k^p, k, 1, inf)", "just for p > 1")]
    [TestCase("sum(1/(k^2 - a^2), k, 1, inf)", "a not an integer")]
    public void ARegionLeavesOutUndefinedTerms(string sum, string region) =>
        Assert.That(Convergence.Of(sum).ToString(), Does.Contain(region));

    [Test]
    public void ClausensFunctionHasItsDefiningSeries() =>
        Assert.That(Series.FourierSine("sum(sin(k t)/k^2, k, 1, inf)", 0, "pi")[7].ToString(), Is.EqualTo("1/49"));

    [Test]
    public void ArctangentsTelescope() =>
        Assert.That(
            Evaluation.Of("sum(atan(2/k^2), k, 1, n)").Value!.Substitute("n", 3).ToDouble(),
            Is.EqualTo(Math.Atan(2) + Math.Atan(0.5) + Math.Atan(2.0 / 9)).Within(1e-13)
        );

    private static bool Admits(Evaluation result, string point) =>
        result.Conditions.All(condition => WrittenConditions.Holds(condition.Replace(new("x"), point)));
}
