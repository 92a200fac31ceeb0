using Fps.Expressions;

namespace Fps.Tests.Expressions;

public class BallEvaluatorTests
{
    [TestCase("sum(binomial(9, k)/3^k, k, 0, 9)", "(4/3)^9")]
    [TestCase("sum(sum(j, j, 1, k), k, 1, 4) + sum(k, k, 3, 2)", "20")]
    [TestCase("product(1 + 1/k, k, 1, 9)", "10")]
    [TestCase("sum(floor(k/3 + 1/3) + (-1)^(k/3 - 2/3), k, 5, 5)", "1")]
    [TestCase("sum(piecewise((1/k, k > 0 and mod(k, 2) == 1), (7, k == 0 or k > pi)), k, 0, 4)", "14 + 4/3")]
    [TestCase("piecewise((1, pi <= pi and -inf < 2))", "1")]
    [TestCase("rootsum(z^10, z, z^2 - z - 1)", "123")]
    [TestCase("rootof((z - 1)^3 - 2, z, 2)", "1 + 2^(1/3)")]
    [TestCase("integral(1/(2 + cos(t)), t, 0, 2*pi)", "2*pi/sqrt(3)")]
    [TestCase("integral(ln(sin(t)), t, 0, pi)", "-pi*ln(2)")]
    [TestCase("integral(abs(t - 1/3), t, 0, 1)", "5/18")]
    [TestCase("integral(exp(-t^2), t, -inf, inf)", "sqrt(pi)")]
    [TestCase("integral(exp(-t)*ln(t), t, 0, inf)", "-eulergamma")]
    [TestCase("integral(exp(t), t, 0, i)", "exp(i) - 1")]
    [TestCase("(exp(10^(-60)) - 1)*10^60", "1 + 10^(-60)/2")]
    public void ValueAgreesWithItsClosedForm(string text, string closed)
    {
        var value = BallEvaluator.ToAccuracy(Expr.Parse(text), 64);
        Assert.That(value.Overlaps(BallEvaluator.Evaluate(Expr.Parse(closed), 150)), value.ToString());
        Assert.That(value.AccurateBits, Is.GreaterThanOrEqualTo(64));
    }

    [Test]
    public void CasesInsideConditionsAreDecidedOnce()
    {
        var nested = Enumerable.Range(0, 40).Aggregate("1", (inner, _) => $"piecewise((pi, {inner} > 0))");
        Assert.That(BallEvaluator.Evaluate(Expr.Parse(nested), 64).ToComplex().Real, Is.EqualTo(Math.PI).Within(1e-15));
    }

    [Test]
    public void NestedProductsAreNotWorkedOutToAllTheirDigits()
    {
        // From 40! on, (a)₄₀ is a⁴⁰ to far more digits than a double has.
        var nested = Enumerable.Range(0, 4).Aggregate("factorial(40)", (inner, _) => $"pochhammer({inner}, 40)");
        var expected = Math.Pow(40, 4) * Enumerable.Range(1, 40).Sum(k => Math.Log(k));
        Assert.That(
            BallEvaluator.Evaluate(Expr.Parse($"ln({nested})"), 128).ToComplex().Real,
            Is.EqualTo(expected).Within(1e-10).Percent
        );
    }

    [TestCase("piecewise((1, sin(pi) > 0), (2, true))")]
    [TestCase("1/sin(pi)")]
    [TestCase("gamma(-2)")]
    [TestCase("integral(1/t^2, t, 0, 1)")]
    [TestCase("rootof(z^2 - 2, z, 0)")]
    public void WhatIsUndefinedOrUndecidedIsNotFinite(string text) =>
        Assert.That(BallEvaluator.Evaluate(Expr.Parse(text), 64).IsFinite, Is.False);

    [TestCase("sqrt(3) - 2", "-0.26795")]
    [TestCase("ln(-2)", "0.69315 + 3.1416*i")]
    [TestCase("exp(-i)", "0.5403 - 0.84147*i")]
    [TestCase("sqrt(-3)", "1.7321*i")]
    [TestCase("sin(pi)", "0")]
    [TestCase("integral(sin(t)*exp(cos(t)), t, 0, 2*pi)", "0")]
    public void DecimalsShowThePartsThatAreNotZero(string text, string expected) =>
        Assert.That(BallEvaluator.ToDecimal(Expr.Parse(text), 5).ToString(), Is.EqualTo(expected));

    [Test]
    public void FailuresAreExplained()
    {
        Assert.That(
            () => BallEvaluator.ToAccuracy(Expr.Parse("sin(a)"), 50),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("symbol a")
        );
        Assert.That(() => BallEvaluator.ToDecimal(Expr.Parse("tan(pi/2)"), 5), Throws.TypeOf<NoResultException>());
        Assert.That(
            () => BallEvaluator.Evaluate(Expr.Parse("hyper([1, 1], [], 1/2)"), 64),
            Throws.TypeOf<NoResultException>()
        );
    }
}
