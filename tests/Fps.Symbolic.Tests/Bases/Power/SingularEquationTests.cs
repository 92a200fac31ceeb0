namespace Fps.Tests.Bases;

/// <summary>At a singular point, the one Taylor series that solves an equation need not be its only solution.</summary>
public class SingularEquationTests
{
    // The solutions are √x, J of order ±1/3 and ±v, 1/x, cos(ln x), exp(−1/x), x cos(1/x), cos(√(2x)) with sin(√(2x)), and √(x − 1).
    [TestCase("2x y' = y", "the exponent 1/2.")]
    [TestCase("2x y' = y, y(0) = 0", "the exponent 1/2.")]
    [TestCase("x^2 y'' + x y' + (x^2 - 1/9) y = 0", "the exponents 1/3, -1/3.")]
    [TestCase("x^2 y'' + x y' + (x^2 - v^2) y = 0", "the exponents v, -v.")]
    [TestCase("x y' + y = 0", "the exponent -1.")]
    [TestCase("x^2 y'' + x y' + y = 0", "the exponents -i, i.")]
    [TestCase("x^2 y' = y", "begin as exp(-1/x).")]
    [TestCase("x^4 y'' + y = 0", "begin as exp(i/x), exp(-i/x).")]
    [TestCase("2x y'' + y' + y = 0, y(0) = 0", "the exponents 0, 1/2.")]
    [TestCase("2(x - 1) y' = y, y(1) = 0", "At x = 1, a singular point, the solutions have the exponent 1/2.")]
    public void ZeroIsNotGivenAsTheSolution(string text, string behaviour)
    {
        var equation = DifferentialEquation.Parse(text);

        Assert.That(() => equation.ToSeries(), Throws.TypeOf<NoResultException>().With.Message.Contains(behaviour));
        Assert.That(() => equation.ToRecurrence(), Throws.TypeOf<NoResultException>());
    }

    // One may add √x, exp(1/x), sin(√(2x)) and x^(1 − b) M(a − b + 1, 2 − b, x).
    [TestCase("2x y' - y = x", "the exponent 1/2.")]
    [TestCase("x^2 y' + y = x", "begin as exp(1/x).")]
    [TestCase("2x y'' + y' + y = 0, y(0) = 1", "the exponents 0, 1/2.")]
    [TestCase("x y'' + (b - x) y' = a y, y(0) = 1", "the exponents 0, 1 - b.")]
    public void OneSolutionAmongOthersGetsAWarning(string text, string behaviour) =>
        Assert.That(
            DifferentialEquation.Parse(text).ToSeries().Warnings,
            Has.Count.EqualTo(1).And.All.Contains(behaviour)
        );

    // The other solutions, or the derivatives of them that are given, are unbounded.
    [TestCase("x y'' + y' + x y = 0, y(0) = 1")]
    [TestCase("x y'' + y' + x y = 0, y(0) = 0")]
    [TestCase("x^2 y'' + x y' + (x^2 - 1) y = 0, y'(0) = 1/2")]
    [TestCase("2x y'' + y' + y = 0, y(0) = 1, y'(0) = -1")]
    [TestCase("(1 - x^2) y'' - 2x y' + 6y = 0, y(1) = 1")]
    [TestCase("x y' = 2y, y''(0) = 2")]
    [TestCase("y' = y, y(0) = 0")]
    public void ASolutionThatItsValuesFixGetsNone(string text) =>
        Assert.That(DifferentialEquation.Parse(text).ToSeries().Warnings, Is.Empty);

    [TestCase("x y'' + y' + x y = 0", typeof(InvalidInputException), "the exponents 0, 0, and some hold logarithms")]
    [TestCase("x y'' = y", typeof(InvalidInputException), "the exponents 1, 0, and some hold logarithms")]
    [TestCase("2x y' = y, y(0) = 1", typeof(InvalidInputException), "the exponent 1/2")]
    [TestCase("x y' = y + x", typeof(NoResultException), "logarithms or other exponents")]
    public void AFailureNamesTheOtherSolutions(string text, Type failure, string words) =>
        Assert.That(
            () => DifferentialEquation.Parse(text).ToSeries(),
            Throws.TypeOf(failure).With.Message.Contains(words)
        );
}
