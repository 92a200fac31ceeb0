namespace Fps.Tests.Constants;

public class ExprValuesTests
{
    [TestCase("piecewise((1, n == 0), (1/n, true))", "0", "1")]
    [TestCase("piecewise((1, n == 0), (1/n, true))", "4", "1/4")]
    [TestCase("a + piecewise((1/n, n > 0 and a > 0), (2, n < 0 or n == 0))", "0", "a + 2")]
    [TestCase("piecewise((n, n > 0 and a > 0), (2, true))", "3", "piecewise((3, a > 0), (2, true))")]
    [TestCase("piecewise((1/n, n > 0))", "0", "0")]
    [TestCase("cos(n pi) n! + sin(n pi/2)", "5", "-119")]
    [TestCase("sum(1/(k n), k, 1, n)", "0", "0")]
    [TestCase("sum(1/(k n), k, 1, n)", "3", "11/18")]
    [TestCase("sum(n k, k, 1, 9)", "k", "sum(k*k1, k1, 1, 9)")]
    [TestCase("sum(n, n, 1, n)", "4", "10")]
    [TestCase("n^2 + a", "1 + i", "2*i + a")]
    public void SubstitutesAValue(string formula, string value, string expected) =>
        Assert.That(Expr.Parse(formula).Substitute("n", value), Is.EqualTo(Expr.Parse(expected)));

    [TestCase("1/n")]
    [TestCase("n/sin(n)")]
    [TestCase("n ln(n)")]
    [TestCase("n/(a (n + 1) - a)")]
    public void AnUndefinedValueIsAnError(string formula) =>
        Assert.Throws<InvalidInputException>(() => Expr.Parse(formula).Substitute("n", 0));

    [Test]
    public void OnlyASymbolIsReplaced() =>
        Assert.Throws<InvalidInputException>(() => Expr.Parse("pi x").Substitute("pi", 3));

    [TestCase(0, Math.PI * Math.PI / 3)]
    [TestCase(-3, -2.0 / 9)]
    public void ACoefficientHasAValueAtEveryIndex(int n, double expected) =>
        Assert.That(
            Series.Fourier("t^2", "-pi", "pi").Coefficient!.Substitute("n", n).ToDouble(),
            Is.EqualTo(expected).Within(2).Ulps
        );

    [Test]
    public void NumbersSurviveCancellation()
    {
        Assert.That(Expr.Parse("(exp(1e-40) - 1) 1e40").ToDouble(), Is.EqualTo(1));
        Assert.That(Expr.Parse("sin(pi)").ToDouble(), Is.Zero);
        Assert.That(Expr.Parse("exp(i pi/2)").ToComplex(), Is.EqualTo(Complex.ImaginaryOne));
        Assert.That(Expr.Parse("4 atan(1)").Approximate(30).ToString(), Is.EqualTo("3.14159265358979323846264338328"));
    }

    [Test]
    public void WhatIsNoNumberIsRefused()
    {
        Assert.Throws<InvalidInputException>(() => Expr.Parse("sqrt(-2)").ToDouble());
        Assert.Throws<InvalidInputException>(() => Expr.Parse("x + 1").ToComplex());
        Assert.Throws<InvalidInputException>(() => Expr.Parse("pi").Approximate(0));
        Assert.Throws<NoResultException>(() => Expr.Parse("1/sin(pi)").ToDouble());
    }
}
