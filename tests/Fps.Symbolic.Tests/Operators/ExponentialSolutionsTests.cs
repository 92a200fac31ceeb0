using Fps.Expressions;
using Fps.Operators;

namespace Fps.Tests.Operators;

public class ExponentialSolutionsTests
{
    [TestCase("2x + 3/x", "1/(2x - 2)")]
    [TestCase("1/x^3 + 12", "1/x^3 - x^2")]
    [TestCase("x/(x^2 + 1)^2", "1/(x^3 - 2)")]
    [TestCase("a + b/x", "(3x^2 + 1)/(x^3 + x + 5) - 1")]
    [TestCase("sqrt(2) x", "i/(2x^2 + 3)")]
    public void TheLclmGivesBothSolutionsBack(string first, string second)
    {
        var ring = new OperatorRing(new OperatorKind(IsShift: false, new SymbolExpr("x")), []);
        var rates = new[] { ring.Read(first), ring.Read(second) };
        var equation = rates.Select(rate => new OrePoly(ring.Algebra, [-rate, 1])).Aggregate(OrePoly.Lclm);
        Assert.That(ExponentialSolutions.Of(ring.Constants.Tower, equation), Is.EquivalentTo(rates));
    }

    [TestCase("D^2 - x")]
    [TestCase("x^2 D^2 + x D + x^2 - 1")]
    public void AiryAndBesselFunctionsAreNotExponential(string text) =>
        Assert.That(
            OperatorRing.Compute([Ore.Parse(text)], (ring, x) =>
                ExponentialSolutions.Of(ring.Constants.Tower, x[0]).ToList()
            ),
            Is.Empty
        );
}
