using Fps.Constants;
using Fps.Infinite;

namespace Fps.Tests.Infinite;

/// <summary>Exercises of a first course, with the verdicts that its tests give by hand.</summary>
public class ConvergenceTests
{
    [TestCase("ln(n)/n^2", true, "comparison test")]
    [TestCase("n^n/n!", false, "ratio test")]
    [TestCase("sin(1/n)", false, "limit comparison test")]
    [TestCase("(n/(n + 1))^(n^2)", true, "root test")]
    [TestCase("1/(n ln(n))", false, "integral test")]
    [TestCase("(-1)^n/sqrt(n)", true, "alternating series test")]
    [TestCase("sin(n)/n", true, "Dirichlet test")]
    [TestCase("binomial(2n, n)/4^n", false, "Raabe test")]
    [TestCase("n/(n + 1)", false, "n-th term test")]
    [TestCase("(-1)^n/(sqrt(n) + (-1)^n)", false, "limit comparison test")]
    public void ASeriesOfNumbersIsDecidedByItsTest(string term, bool converges, string test)
    {
        var result = Convergence.Of($"sum({term}, n, 2, inf)");
        Assert.That((result.Region is not null, result.Test), Is.EqualTo((converges, test)));
    }

    [TestCase("(-3)^n x^n/sqrt(n + 1)", "x > -1/3 and x <= 1/3")]
    [TestCase("(2x - 1)^n/(5^n sqrt(n))", "x >= -2 and x < 3")]
    [TestCase("(1 - x) x^n", "x > -1 and x <= 1")]
    [TestCase("(x/(1 + x))^n/n", "x >= -1/2")]
    [TestCase("x^(n^2)", "x > -1 and x < 1")]
    [TestCase("n! x^n", "x == 0")]
    [TestCase("(-1)^n/n^p", "p > 0")]
    [TestCase("1/(n ln(n)^p)", "p > 1")]
    public void TheRegionHasItsEnds(string term, string region) =>
        Assert.That(Convergence.Of($"sum({term}, n, 2, inf)").Region!.ToString(), Is.EqualTo(region));

    [TestCase("ln(1 + x)", "x > -1 and x <= 1")]
    [TestCase("1/sqrt(1 - 2x - 3x^2)", "x >= -1/3 and x < 1/3")]
    [TestCase("1/(2 - exp(x))", "x > -ln(2) and x < ln(2)")]
    public void ASeriesHasItsInterval(string function, string region) =>
        Assert.That(Convergence.OfSeries(Series.Power(function)).Region!.ToString(), Is.EqualTo(region));

    [TestCase("ln(1 - x)", "-1 <= x < 1")]
    [TestCase("asin(x)", "-1 <= x <= 1")]
    [TestCase("1/(1 + 4x^2)", "-1/2 < x < 1/2")]
    public void ThePageOfASeriesStatesItsInterval(string function, string interval) =>
        Assert.That(Series.Power(function).ToString(), Does.Contain($"The interval of convergence is {interval}."));

    [Test]
    public void TheCheckDoesNotConfirmASpoiledOrderOfGrowth()
    {
        var field = new ConstantField();
        var series = Transseries.Of(1, Transmonomial.Index.Pow(-1));
        Assert.That(GrowthCheck.Confirms(field, "sin(1/n)", new("n"), series), Is.True);
        Assert.That(GrowthCheck.Confirms(field, "sin(1/n^2)", new("n"), series), Is.False);
    }
}
