using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Tests.Expressions;

public class FormulaProbeTests
{
    private static readonly SymbolExpr N = new("n");

    // The functions on balls come from the table, and share no code with the rational shortcuts.
    [TestCase("factorial(n)")]
    [TestCase("factorial2(n)")]
    [TestCase("binomial(n, 3)")]
    [TestCase("binomial(-7/2, n)")]
    [TestCase("binomial(4, n)")]
    [TestCase("pochhammer(-5/2, n)")]
    [TestCase("pochhammer(-3, n)")]
    [TestCase("harmonic(n)")]
    [TestCase("harmonic(n, 3)")]
    [TestCase("mod(n, -4)")]
    [TestCase("floor(n/4)")]
    [TestCase("sign(n)")]
    [TestCase("abs(n/4)")]
    public void RationalValuesAgreeWithBalls(string text)
    {
        var call = (CallExpr)Expr.Parse(text);
        var known = Enumerable
            .Range(-4, 14)
            .Select(n => (Index: n, Value: new FormulaProbe(call, N).Exact(n)))
            .Where(entry => entry.Value is not null)
            .ToList();
        Assert.That(known, Has.Count.GreaterThanOrEqualTo(10));
        foreach (var (n, value) in known)
        {
            var ball = KnownFunctions
                .Of(call)
                .Value!(new([.. call.Children.Select(child => new[] { new FormulaProbe(child, N).At(n, 128) })]));
            Assert.That(
                ball.IsFinite && ball.Overlaps(ComplexBall.From(value!.Value, 128)),
                $"at {n}: {value}, not {ball}"
            );
        }
    }

    [TestCase("1/(n - 2)")]
    [TestCase("0^(n - 3)")]
    [TestCase("(n - 2)*factorial(n - 3)")]
    [TestCase("sum(1/(k - 1), k, 0, n)")]
    [TestCase("pi*n")]
    [TestCase("2^(n/4)")]
    public void WhatIsUndefinedOrIrrationalHasNoRationalValue(string text) =>
        Assert.That(new FormulaProbe(Expr.Parse(text), N).Exact(2), Is.Null);

    [Test]
    public void AnInnerIndexHidesAnOuterOne() =>
        Assert.That(new FormulaProbe(Expr.Parse("n + sum(n^2, n, 1, n)"), N).Exact(3), Is.EqualTo((Rational)17));

    [TestCase(64)]
    [TestCase(-95)]
    [TestCase(1000)]
    public void HighPowersAreRight(int exponent)
    {
        var value = new FormulaProbe((N * ConstantExpr.Pi).Map(factor => factor.Pow(exponent)), N).At(3, 64);
        Assert.That(value.Re.Log().ToDouble(), Is.EqualTo(exponent * Math.Log(3 * Math.PI)).Within(1e-10));
    }
}
