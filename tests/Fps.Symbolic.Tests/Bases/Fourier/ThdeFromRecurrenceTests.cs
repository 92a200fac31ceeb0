namespace Fps.Tests.Bases;

public class ThdeFromRecurrenceTests
{
    private const string Example42 = "(2n - 3) S^-1 + 8n + (3 + 2n) S";

    // Examples 4.2, 4.5 and 4.6 of the thesis, with its equations. Each was checked by substituting a solution or exp(imt).
    [TestCase(Example42, "0", "2pi", "sin(t) + (4 + 2cos t) D")]
    [TestCase(Example42, "a", "b", "sin(2pi t/(b - a)) + (b - a)/pi * (2 + cos(2pi t/(b - a))) D")]
    [TestCase(
        "(n - 1)(n + 1) (10 + S^2 + S^-2)",
        "a",
        "b",
        "-5 + 3cos(4pi t/(b - a)) + 2(b - a)/pi * sin(4pi t/(b - a)) D - (b - a)^2/(4pi^2) * (5 + cos(4pi t/(b - a))) D^2"
    )]
    [TestCase(
        "(n - 1) S^2 - (n^2 + 3n - 2) S + 2n(n + 1)",
        "0",
        "2pi",
        "-4exp(-i t) + 3exp(-2i t) + i (-exp(-i t) + exp(-2i t) + 2) D - (exp(-i t) - 2) D^2"
    )]
    [TestCase(
        "S^6 - 5S^4 + (14-n) S^3 + (-n^2-n+2) S^2 + (n^2+11n-14) S + 24 - 12n",
        "0",
        "2pi",
        "24 - 24exp(-i t) + 17exp(-3i t) - 5exp(-4i t) + exp(-6i t) - i (3exp(-2i t) - 12 + 9exp(-i t) - exp(-3i t)) D + (exp(-2i t) - exp(-i t)) D^2"
    )]
    public void TheEquationsOfTheThesisComeOut(string recurrence, string from, string to, string printed)
    {
        var equation = Ore.Parse(recurrence).ToRecurrence().ToThde(from, to);
        var (factor, remainder) = equation.ToOperator().DivideRight(Ore.Parse(printed));
        Assert.That((factor.Order, remainder.Order), Is.EqualTo((0, -1)));
        Assert.That(equation.SideConditions, Has.Count.EqualTo(equation.Order));
    }

    [Test]
    public void ARealEquationIsShownWithItsSideCondition()
    {
        var recurrence = Ore.Parse(Example42).ToRecurrence();
        var equation = recurrence.ToThde(0, "2pi");
        Assert.That(
            equation.ToString(),
            Does.Contain("2*(2 + cos(t))*f'(t) + sin(t)*f(t) = 0").And.Contain("f(0) = f(2*pi)")
        );
        Assert.That(equation.ToExponentialForm().ToRecurrence(), Is.SameAs(recurrence));
    }

    [TestCase("exp(cos t)")]
    [TestCase("1/(3 + sin t)^2")]
    public void TheRecurrenceOfAFunctionLeadsBackToAnEquationForIt(string function) =>
        Assert.That(
            Thde.Of(function, 0, "2pi").ToRecurrence().ToThde(0, "2pi").ToOperator().Apply(function).ToString(),
            Is.EqualTo("0")
        );

    [Test]
    public void ARightSideOrAnEmptyIntervalIsRefused()
    {
        Assert.That(() => Recurrence.Parse("c(n + 1) = c(n) + 1").ToThde(0, 1), Throws.TypeOf<InvalidInputException>());
        Assert.That(() => Recurrence.Parse("c(n + 1) = n c(n)").ToThde(1, 1), Throws.TypeOf<InvalidInputException>());
    }
}
