namespace Fps.Tests.Operators;

public class DifferentialFactorTests
{
    [Test]
    public void APlantedRightFactorIsFound([Range(1, 12)] int seed)
    {
        var random = new Random(seed);
        var (x, d) = Ore.Differential();
        Expr Polynomial(int degree) =>
            Enumerable.Range(0, degree).Aggregate(x.Pow(degree), (sum, k) => sum + (random.Next(-3, 4) * x.Pow(k)));

        var right = (Polynomial(random.Next(3)) * d) - (random.Next(1, 4) * Polynomial(random.Next(4)));
        var left = d.Pow(random.Next(1, 3)) + Polynomial(random.Next(3));
        var search = (left * right).RightFactors(1);
        Assert.That(search.Outcome, Is.EqualTo(FactorOutcome.Factored));
        Assert.That(
            search.IsInfinite || search.Factors.Any(factor => factor.DivideRight(right).Remainder.Order < 0),
            search.ToString()
        );
    }

    // The solutions are exp(±i x), exp(±atan x), x^(±√2), and exp(sin t) with exp(2 sin t).
    [TestCase("D^2 + 1", "D - i", "D + i")]
    [TestCase("(1 + x^2)^2 D^2 + 2x (1 + x^2) D - 1", "(1 + x^2) D - 1", "(1 + x^2) D + 1")]
    [TestCase("x^2 D^2 + x D - 2", "x D - sqrt(2)", "x D + sqrt(2)")]
    [TestCase("cos(t) D^2 + (sin t - 3 cos(t)^2) D + 2 cos(t)^3", "D - cos t", "D - 2 cos t")]
    public void TheListIsCompleteOverTheComplexNumbers(string text, string first, string second)
    {
        var whole = Ore.Parse(text);
        var search = whole.RightFactors(1);
        Assert.That(search.Field, Does.StartWith("C("));
        Assert.That(search.Factors, Has.Count.EqualTo(2));
        foreach (var expected in new[] { Ore.Parse(first), Ore.Parse(second) })
        {
            Assert.That(
                search.Factors.Any(factor => factor.DivideRight(expected).Remainder.Order < 0),
                search.ToString()
            );
        }
    }

    // Airy's and Bessel's equations are irreducible, and Mathieu's has no such solution either.
    [TestCase("D^2 - x")]
    [TestCase("x D^2 + D + x")]
    [TestCase("D^2 + 1 - 2 cos(2t)")]
    public void AnIrreducibleOperatorHasNone(string text) =>
        Assert.That(Ore.Parse(text).Factor().Outcome, Is.EqualTo(FactorOutcome.Irreducible));

    [Test]
    public void SolutionsWithARationalQuotientGiveInfinitelyMany() =>
        Assert.That(Ore.Parse("D^2").RightFactors(1).IsInfinite);

    [TestCase("(D - x) (x D + 1) (D^2 + x)")]
    [TestCase("(D - sin t) ((2 + cos t) D + sin t)")]
    public void TheFactorsMultiplyBack(string text)
    {
        var product = Ore.Parse(text).Factor();
        Assert.That(product.Outcome, Is.EqualTo(FactorOutcome.Factored));
        Assert.That(product.Factors.Aggregate((a, b) => a * b), Is.EqualTo(Ore.Parse(text)));
    }

    [TestCase("(D^2 - x) (D^2 + x)", 2)]
    [TestCase("D ((x^3 - 2) D - x)", 1)]
    [TestCase("x D^2 - (x - 1) D + 300", 1)]
    public void ASearchThatMayMissAFactorSaysSo(string text, int order) =>
        Assert.That(Ore.Parse(text).RightFactors(order).Outcome, Is.EqualTo(FactorOutcome.Unfinished));
}
