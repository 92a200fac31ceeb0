using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;

namespace Fps.Tests.Bases;

public class ImplicitSeriesTests
{
    // The coefficients are the classical counts of trees, and the series of Lambert, Bring and Kepler.
    [TestCase("series y = 1 + x y^3, y(0) = 1", "binomial(3n, n)/(2n + 1)", 0)]
    [TestCase("series (27x - 4) y^3 + 3y + 1 = 0, y(0) = 1", "binomial(3n, n)", 0)]
    [TestCase("series C = 1 + z C^2, C(0) = 1", "binomial(2n, n)/(n + 1)", 0)]
    [TestCase("series T(z) = z exp(T(z))", "n^(n - 1)/n!", 1)]
    [TestCase("series y = sqrt(x) + y^2, y(0) = 0", "binomial(2n - 2, n - 1)/n", 1)]
    [TestCase("series y = 1 + x y + x^2 y^2", "sum(binomial(n, 2k) binomial(2k, k)/(k + 1), k, 0, n)", 0)]
    [TestCase("inverse x - x^2", "binomial(2n - 2, n - 1)/n", 1)]
    [TestCase("inverse x^2 exp(x)", "(-n/2)^(n - 1)/n!", 1)]
    [TestCase("inverse exp(x)", "(-1)^(n + 1)/n", 1)]
    public void TheFormulaIsTheClassicalOne(string statement, string formula, int first)
    {
        var series = Run<PowerSeries>(statement);
        foreach (var n in Enumerable.Range(first, 10))
        {
            var expected = Expr.Parse(formula).Substitute("n", n).ToDouble();
            Assert.That(series.Coefficient!.Substitute("n", n).ToDouble(), Is.EqualTo(expected).Within(1e-10).Percent);
        }
    }

    // Each value of x is that of a chosen y, so the expected value needs no solver.
    [TestCase("series y + sin(y) = x, y(0) = 0", "1/10 + sin(1/10)", 0.1)]
    [TestCase("series y = 1 + x sin(y)", "(1/20)/sin(21/20)", 1.05)]
    [TestCase("series y^5 + y = x, y(0) = 0", "1/10 + 1/10^5", 0.1)]
    [TestCase("series y^3 + y = sin(x), y(0) = 0", "asin(1/20 + 1/20^3)", 0.05)]
    [TestCase("series y^3 + y = x at inf", "1010", 10)]
    [TestCase("series sin(y)/y = 1 - x, y(0) = 0, y < 0", "1 - sin(1/10)/(1/10)", -0.1)]
    [TestCase("series x^2 + y^2 = 25, y(3) = -4", "sqrt(25 - (39/10)^2)", -3.9)]
    [TestCase("inverse x^2 + x^3, branch 2", "1/400 - 1/8000", -0.05)]
    [TestCase("inverse x exp(x) at -1", "-9/10 exp(-9/10)", -0.9)]
    [TestCase("inverse sin(x) at pi", "sin(31/10)", 3.1)]
    [TestCase("inverse x + x^(3/2)", "1/400 + 1/8000", 0.0025)]
    [TestCase("inverse x/(exp(x) - 1)", "(-1/10)/(exp(-1/10) - 1)", -0.1)]
    [TestCase("inverse acos(x) at 1", "acos(99/100)", 0.99)]
    public void TheSumSolvesTheEquation(string statement, string x, double y) =>
        Assert.That(
            Run<PowerSeries>(statement).PartialSum(14).Substitute("x", x).ToDouble(),
            Is.EqualTo(y).Within(1e-11)
        );

    [Test]
    public void AllBranchesAreListed()
    {
        // The curve is x = s⁴, y = s⁶ + s⁷.
        var list = Run<BranchList>("series y^4 - 2x^3 y^2 - 4x^5 y + x^6 - x^7 = 0");
        var values = list
            .Beginnings.Select(beginning => beginning.Substitute("x", 16).ToComplex())
            .Select(y => (y.Real, y.Imaginary));
        Assert.That(values, Is.EquivalentTo(new[] { (192.0, 0.0), (-64.0, 0.0), (-64.0, 128.0), (-64.0, -128.0) }));
        Assert.Throws<InvalidInputException>(() => Series.Implicit("x^2 + y^2 = 1"));
    }

    [Test]
    public void TheRadiusIsExactOnlyWhereTheNearestPointIsSingular()
    {
        var own = Series.Inverse("x + x^2 + x^3");
        Assert.That((own.Radius!.ToDouble(), own.IsRadiusExact), Is.EqualTo((1.0 / 3, true)));

        // The two other roots meet at x = 6 − 2/(3√3), but this branch goes on to 6 + 2/(3√3).
        var other = Series.Implicit("y^3 - y = 6 - x", new() { Value = 2 });
        Assert.That(other.IsRadiusExact, Is.False);
    }

    [Test]
    public void AParameterThatMergesBranchesIsExcluded() =>
        Assert.That(
            Series.Implicit("y - a sin(y) = x", new() { Value = 0 }).Conditions.Select(c => c.ToString()),
            Does.Contain("a != 1")
        );

    [TestCase("series y = 1 + x y^3, y(0) = 2", StatementStatus.Error)]
    [TestCase("series y - y = x", StatementStatus.Error)]
    [TestCase("series y^2 = x, branch 3", StatementStatus.Error)]
    [TestCase("series y = 1 + x y^3, y(0) = 1 at 2", StatementStatus.Error)]
    [TestCase("inverse 3", StatementStatus.Error)]
    [TestCase("series f(x) = x + f(x^2)", StatementStatus.NoResult)]
    [TestCase("series atan(y/x) = x, y(0) = 0", StatementStatus.NoResult)]
    public void WhatHasNoAnswerIsRefused(string statement, StatementStatus status)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(status));
        Assert.That(result.Message, Does.Not.Contain("fault"));
    }

    [Test]
    public void TheOtherVerbsTakeTheSeries()
    {
        var session = new Session();
        session.Run("s = series y = 1 + x y^3, y(0) = 1");
        Assert.That(((CheckResult)session.Run("check s = binomial(3n, n)/(2n + 1)").Value!).IsCorrect);
        Assert.That(((Recurrence)session.Run("recurrence s").Value!).Order, Is.EqualTo(1));
        Assert.That(((TermTable)session.Run("terms s 6").Value!)["c"][5], Is.EqualTo((Expr)273));
        Assert.That(session.Run("steps s").Value!.ToString(), Does.Contain("Lagrange"));
        Assert.That(session.Run("plot series y + sin(y) = x").Value, Is.InstanceOf<Plot>());
    }

    [Test]
    public void TheCheckCatchesASpoiledTerm()
    {
        using var budget = Budget.Start();
        var branch = ((DerivativeExpr)Series.Implicit("y = 1 + x y^3", new() { Value = 1 }).Function).Implicit!;
        TruncatedSeries Terms(Scalar last) => new(0, [1, 1, 3, 12, last]);
        Assert.That(ImplicitCheck.Run(new ConstantField(), branch, Terms(55)).Doubts, Is.Empty);
        Assert.Throws<NoResultException>(() => ImplicitCheck.Run(new ConstantField(), branch, Terms(56)));
    }

    private static T Run<T>(string statement)
        where T : class
    {
        var result = new Session().Run(statement);
        return result.Value as T ?? throw new AssertionException(result.Message ?? "The result is of another kind.");
    }
}
