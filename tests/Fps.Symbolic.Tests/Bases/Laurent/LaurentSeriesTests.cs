using Fps.Bases;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Tests.Bases.Laurent;

public class LaurentSeriesTests
{
    // The coefficients c(−2) to c(2), from geometric and Taylor series that are multiplied out by hand.
    [TestCase("series 1/(z (z - 1) (z - 2)) assuming 1 < abs(z) < 2", "-1, -1/2, -1/4, -1/8, -1/16")]
    [TestCase("series 1/(z (z - 1)) assuming abs(z - 1) > 1", "1, 0, 0, 0, 0")]
    [TestCase("laurent 1/(z^2 + 1) at i", "0, -i/2, 1/4, i/8, -1/16")]
    [TestCase("laurent z^3/(z^2 - 4) at inf", "0, 4, 0, 1, 0")]
    [TestCase("laurent z exp(1/z)", "1/6, 1/2, 1, 1, 0")]
    [TestCase("laurent exp(z)/(z - 1) assuming abs(z) > 1", "e, e, e - 1, e - 2, e - 5/2")]
    [TestCase("laurent exp(1/z)/(1 - z)", "e - 2, e - 1, e, e, e")]
    [TestCase("laurent 1/sin(z) assuming pi < abs(z) < 2pi", "0, -1, 0, 1/6 - 2/pi^2, 0")]
    [TestCase("laurent z cos(1/z)/(z - 2) assuming abs(z) > 2", "7/2, 2, 1, 0, 0")]
    [TestCase("laurent ln(z + 1) - ln(z - 1) assuming abs(z) > 1", "0, 2, 0, 0, 0")]
    [TestCase("laurent sqrt(z^2 - 1) assuming abs(z) > 1", "0, -1/2, 0, 1, 0")]
    [TestCase("laurent exp(z - 1/z)", "besselj(2, 2), -besselj(1, 2), besselj(0, 2), besselj(1, 2), besselj(2, 2)")]
    [TestCase(
        "laurent 1/((z - a) (z - b)) assuming abs(a) < abs(z) < abs(b)",
        "a/(a - b), 1/(a - b), 1/(b (a - b)), 1/(b^2 (a - b)), 1/(b^3 (a - b))"
    )]
    public void TheFormulaGivesTheseCoefficients(string statement, string coefficients)
    {
        var series = (LaurentSeries)new Session().Run(statement).Value!;
        var printed = Expr.Parse(series.Coefficient!.ToString());
        var expected = coefficients
            .Replace("(0, ", "(0,", StringComparison.Ordinal)
            .Replace("(1, ", "(1,", StringComparison.Ordinal)
            .Replace("(2, ", "(2,", StringComparison.Ordinal)
            .Split(", ");
        static Expr Sampled(Expr formula) => formula.Replace(new("a"), 2).Replace(new("b"), -5);
        foreach (var (k, text) in expected.Index())
        {
            var value = BallEvaluator.AtIndex(Sampled(printed), (SymbolExpr)series.Index, k - 2, 53).ToComplex();
            Assert.That((value - Sampled(Expr.Parse(text)).ToComplex()).Magnitude, Is.LessThan(1e-13), $"c({k - 2})");
        }

        Assert.That(series.Evidence, Is.GreaterThanOrEqualTo(Evidence.Checked));
    }

    [TestCase("laurent 1/(z^2 (z - 1) (z - 2))", "a pole of order 2")]
    [TestCase("laurent 1/(z (z - 1) (z - 2))", "1 < abs(z) < 2, abs(z) > 2")]
    [TestCase("laurent sin(1/z)", "an essential singularity")]
    [TestCase("laurent sin(z)/z", "removable")]
    [TestCase("laurent 1/(z - sin(z))", "for small positive abs(z)")]
    [TestCase("laurent sqrt(z^2 - 1) assuming abs(z) > 1", "The principal value has a cut")]
    [TestCase("laurent atan(z) assuming abs(z) > 1", "The principal value has a cut")]
    [TestCase("laurent 1/((z - 1) (z - 1 - 10^(-12)))", "0 < abs(z) < 1 is")]
    [TestCase("steps laurent 1/((z - 1) (z - 2)) assuming 1 < abs(z) < 2", "partial fractions")]
    [TestCase("terms (laurent exp(1/z)) 3", "c(-2) = 1/2")]
    [TestCase("check (laurent exp(1/z)) = sum(z^(-n)/n!, n, 0, inf)", "Proved equal")]
    [TestCase("check (laurent exp(1/z)) = sum(z^n/n!, n, 0, inf)", "differs")]
    public void ThePageSays(string statement, string words) =>
        Assert.That(new Session().Run(statement).Value!.ToString(), Does.Contain(words));

    [TestCase("laurent 1/(z - 1) assuming 0 < abs(z) < 2", "a simple pole at z = 1")]
    [TestCase("series 1/sin(z) assuming abs(z) > 1", "a simple pole at z = pi")]
    [TestCase("laurent 1/(z - 1) assuming abs(z) >= 1", "a simple pole at z = 1")]
    [TestCase("laurent 1/z assuming abs(z) < 1", "Write 0 < abs(z)")]
    [TestCase("laurent sqrt(z - 1) assuming abs(z) > 1", "branch cut from z = 1")]
    [TestCase("laurent ln(z)", "a branch point at z = 0")]
    [TestCase("laurent 1/sin(1/z)", "not isolated")]
    [TestCase("laurent abs(z)", "analytic functions")]
    [TestCase("laurent 1/z assuming 2 < abs(z) < 1", "no annulus")]
    [TestCase("laurent 1/z at 1 assuming abs(z) > 3", "no annulus about 1")]
    [TestCase("series exp(1/z)", "'laurent' or 'asymptotic'")]
    public void ThisIsAnError(string statement, string cause)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(result.Message, Does.Contain(cause));
    }

    [Test]
    public void ThePlottedSumsNearTheFunctionOnTheCircle()
    {
        var errors = LaurentSeries
            .Of("exp(z + 1/z)")
            .Plot()
            .Panels.Single(panel => panel.Title.StartsWith("Error", StringComparison.Ordinal));
        Assert.That(errors.Curves[0].Y[^1], Is.LessThan(1e-12));
    }

    [Test]
    public void TheSeriesOfAnotherAnnulusFailsTheCheck()
    {
        var problem = new LaurentProblem(
            new ConstantField(),
            "1/(1 - z)",
            new("z"),
            0,
            new(0, 1, ConstantExpr.Infinity)
        );
        var taylor = new Formula(0, [new HypergeometricTerm(1, 1)], [], _ => 0);
        Assert.That(
            () => new Expansion(new LaurentBasis(problem, new("n"))).Verify(taylor),
            Throws.TypeOf<NoResultException>().With.Message.Contains("fault")
        );
    }
}
