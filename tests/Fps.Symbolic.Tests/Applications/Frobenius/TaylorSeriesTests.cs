using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;

namespace Fps.Tests.Applications;

/// <summary>Taylor series of equations that are not linear, or have analytic coefficients.</summary>
public class TaylorSeriesTests
{
    [TestCase("y' = 1 + y^2, y(0) = 0", "tan(x)", true)]
    [TestCase("y' = y(1 - y), y(0) = 1/3", "1/(1 + 2 exp(-x))", true)]
    [TestCase("y'' + 2y'/x + y^5 = 0, y(0) = 1", "(1 + x^2/3)^(-1/2)", true)]
    [TestCase("y'^2 = 1 - y^2, y(0) = 0, y'(0) = -1", "-sin(x)", true)]
    [TestCase("y' = exp(-y), y(0) = 0", "ln(1 + x)", true)]
    [TestCase("y'' = -sin(y), y(0) = 0, y'(0) = 2", "2 atan(sinh(x))", false)]
    [TestCase("y' = y ln(y), y(0) = e", "exp(exp(x))", true)]
    [TestCase("y' = sqrt(1 - y^2), y(0) = 0", "sin(x)", true)]
    [TestCase("y' = (x + y)^2, y(0) = 0", "tan(x) - x", true)]
    [TestCase("y' = exp(x - y), y(0) = 1", "ln(exp(x) + e - 1)", true)]
    [TestCase("y'' = y y', y(0) = 0, y'(0) = 1/2", "tan(x/2)", true)]
    [TestCase("y'' = 1 + y'^2, y(0) = 0, y'(0) = 0", "-ln(cos(x))", true)]
    [TestCase("y' = exp(x) y, y(0) = 1", "exp(exp(x) - 1)", false)]
    [TestCase("y'' = (1 + 2 tan(x)^2) y, y(0) = 1, y'(0) = 0", "1/cos(x)", false)]
    public void TheTermsAreThoseOfTheKnownSolution(string problem, string solution, bool needsFormula)
    {
        var (found, known) = (Series.OfEquation(problem), Series.Power(solution));
        var terms = Enumerable.Range(0, 14).ToList();
        Assert.That(
            terms.Select(n => found[n].ToDouble()),
            Is.EqualTo(terms.Select(n => known[n].ToDouble())).Within(1e-13)
        );
        Assert.That(found.Coefficient is not null || !needsFormula);
    }

    // The series of Blasius has the numerators 1, 11 and 375; that of Lane and Emden follows by hand.
    [TestCase("y''' + y y''/2 = 0, y(0) = 0, y'(0) = 0, y''(0) = a", 11, "-375 a^4/(8 * 11!)")]
    [TestCase("y'' + 2y'/x + y^m = 0, y(0) = 1", 6, "-m (8m - 5)/15120")]
    [TestCase("y' = x + y^2", 2, "1/2 + C1^3")]
    public void SymbolsPassIntoTheTerms(string problem, int index, string term) =>
        Assert.That(new ConstantField().Read(Series.OfEquation(problem)[index] - term).IsZero);

    [Test]
    public void AQuadraticEquationGivesItsConvolution() =>
        Assert.That(
            Series.OfEquation("y'' = y^2, y(0) = 1, y'(0) = 1").QuadraticRecurrence!.Relation.ToString(),
            Is.EqualTo("(n + 1)*(n + 2)*c(n + 2) - sum(c(k)*c(n - k), k, 0, n) == 0")
        );

    [TestCase("series y' = sqrt(y), y(0) = 0", StatementStatus.NoResult, "not analytic")]
    [TestCase("series y'^2 = 1 - y^2, y(0) = 0", StatementStatus.NoResult, "Give y'(0) too")]
    [TestCase("series y' = 1 + y^2, y(0) = 0, y'(0) = 3", StatementStatus.Error, "No power series")]
    [TestCase("series y'' = y^2, y(0) = 0, y(1) = 1", StatementStatus.Error, "Initial values")]
    [TestCase("series y' = y^2 at inf", StatementStatus.NoResult, "linear equations only")]
    public void ValuesThatSelectNoOneSeriesAreRefused(string statement, StatementStatus status, string words)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(status));
        Assert.That(result.Message, Does.Contain(words));
    }

    [Test]
    public void TheCheckRefusesASpoiledTerm()
    {
        var solution = (DerivativeExpr)Series.OfEquation("y' = x + y^2, y(0) = 1").Function;
        var series = new PuiseuxSeries(new(new ConstantField(), solution, new SymbolExpr("x"), 0), new SymbolExpr("n"));
        Assert.That(
            () => series.Solution!.Check(n => series.Value(Scale.One, n) + (n == 6 ? 1 : 0)),
            Throws.TypeOf<NoResultException>().With.Message.Contains("fault")
        );
    }
}
