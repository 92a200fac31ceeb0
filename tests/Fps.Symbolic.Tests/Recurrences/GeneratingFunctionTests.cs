namespace Fps.Tests.Recurrences;

public class GeneratingFunctionTests
{
    [TestCase("a(n+2) = a(n+1) + a(n), a(0) = 0, a(1) = 1", 0, "x/(1 - x - x^2)")]
    [TestCase("a(n+2) = a(n+1) + a(n)", 0, "(a_0 + (a_1 - a_0) x)/(1 - x - x^2)")]
    [TestCase("a(n+1) = 2a(n) + n + 3^n, a(0) = 5", 0, "(5 + x^2/(1 - x)^2 + x/(1 - 3x))/(1 - 2x)")]
    [TestCase("a(n+1) = a(n) + mod(n, 2), a(0) = 0", 0, "x^2/((1 - x)(1 - x^2))")]
    [TestCase("a(n+1) = 2a(n), a(-2) = 1", 0, "1/(x^2 (1 - 2x))")]
    [TestCase("(n+2) a(n+1) = (4n+2) a(n), a(0) = 1", 1, "(1 - sqrt(1 - 4x))/(2x)")]
    [TestCase("(n+1) a(n+1) = p a(n), a(0) = 1", 1, "exp(p x)")]
    [TestCase("(n+1) a(n+1) = n a(n), a(1) = 1", 1, "-ln(1 - x)")]
    [TestCase("a(n+1) = a(n) + 1/(n+1), a(0) = 0", 1, "-ln(1 - x)/(1 - x)")]
    [TestCase("a(n+1) = a(n) + 1/n!, a(0) = 1", 1, "(1 + x exp(x))/(1 - x)")]
    public void TheKnownFunctionSatisfiesTheEquation(string recurrence, int order, string function)
    {
        var series = Recurrence.Parse(recurrence).ToGeneratingFunction();
        var identity = (0 * series.Operator) + 1;
        Assert.That(series.Operator.Order, Is.EqualTo(order));
        Assert.That(identity.Apply(series.Operator.Apply(function) - series.RightSide).ToString(), Is.EqualTo("0"));
    }

    [Test]
    public void ADivergentSeriesHasAnEquationToo() =>
        Assert.That(
            Recurrence.Parse("a(n+1) = (n+1) a(n), a(0) = 1").ToGeneratingFunction("z").ToString(),
            Does.Contain("z^2*y'(z) + (z - 1)*y(z) = -1")
        );

    [Test]
    public void AClashOfNamesAndAnUnknownRightSideAreReported()
    {
        Assert.That(
            () => Recurrence.Parse("a(n+1) = x a(n)").ToGeneratingFunction(),
            Throws.TypeOf<InvalidInputException>()
        );
        Assert.That(
            () => Recurrence.Parse("a(n+1) = a(n) + sqrt(n)").ToGeneratingFunction(),
            Throws.TypeOf<NoResultException>()
        );
    }
}
