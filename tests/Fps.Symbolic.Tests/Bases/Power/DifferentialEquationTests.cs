namespace Fps.Tests.Bases;

public class DifferentialEquationTests
{
    [Test]
    public void TheEquationOfAFunctionHasInitialValues()
    {
        // sin^5 x = (10 sin x − 5 sin 3x + sin 5x)/16, so the symbol is (D² + 1)(D² + 9)(D² + 25).
        var equation = DifferentialEquation.Of("sin(x)^5");
        Assert.That(equation.Coefficients, Is.EqualTo(new Expr[] { 225, 0, 259, 0, 35, 0, 1 }));
        Assert.That(equation.InitialValues.Values, Is.EqualTo(new Expr[] { 0, 0, 0, 0, 0, 120 }));
    }

    [Test]
    public void ASingularPointNeedsFewerValues() =>
        Assert.That(
            DifferentialEquation.Of("besselj(2, x)").InitialValues,
            Is.EqualTo(new Dictionary<int, Expr> { [2] = "1/4" })
        );

    [Test]
    public void ThePointMovesWhereThereIsNoTaylorSeries() =>
        Assert.That(DifferentialEquation.Of("ln(x)").Point, Is.EqualTo((Expr)1));

    [Test]
    public void TheOrderHasNoCap() => Assert.That(DifferentialEquation.Of("sin(x)^6 asin(x)").Order, Is.EqualTo(14));

    [TestCase("y'' + y = 0, y(0) = 0, y'(0) = 1", "sin(x)", 0)]
    [TestCase("x y'' + y' + x y = 0, y(0) = 1", "besselj(0, x)", 0)]
    [TestCase("y' = y + exp(x), y(0) = a", "(a + x) exp(x)", 0)]
    [TestCase("u'(t) = u(t)/(2t), u(4) = 2", "sqrt(t)", 4)]
    public void AGivenEquationHasTheSeriesOfItsSolution(string text, string solution, int point)
    {
        var equation = DifferentialEquation.Parse(text);
        var truth = Series.Power(solution, point);
        Assert.That(equation.ToSeries().Coefficient, Is.EqualTo(truth.Coefficient));
        Assert.That(equation.ToRecurrence().Solve()[25], Is.EqualTo(truth[25]));
    }

    [Test]
    public void TheRecurrenceListsTheValuesThatItLeavesOpen()
    {
        // (n − 3)(n + 1) c(n + 1) + … = 0 does not give c(4).
        var recurrence = DifferentialEquation.Parse("x y'' - 3y' + y = 0, y(0) = 0, y''''(0) = 24").ToRecurrence();
        Assert.That(recurrence.InitialValues[4], Is.EqualTo((Expr)1));
        Assert.That(recurrence.Solve()[5], Is.EqualTo((Expr)"-1/5"));
    }

    [TestCase("y'' + y = 0, y(0) = 0", "does not determine y'(0)")]
    [TestCase("x y' = y, y(0) = 1, y'(0) = 1", "No power series")]
    [TestCase("y' = y^2, y(0) = 1", "linear")]
    [TestCase("y' = sin(x) y, y(0) = 1", "rational")]
    [TestCase("y'' = y, y(0) = 1, y(1) = 2", "at one point")]
    [TestCase("y' = y,", "Something is missing")]
    public void BadInputIsExplained(string text, string message) =>
        Assert.That(
            Assert.Throws<InvalidInputException>(() => DifferentialEquation.Parse(text))!.Message,
            Does.Contain(message)
        );
}
