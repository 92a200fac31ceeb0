using Fps.Constants;
using Fps.Expressions;

namespace Fps.Tests.Constants;

public class ConstantFieldTests
{
    [TestCase("sqrt(2) sqrt(3)", "sqrt(6)")]
    [TestCase("sqrt(3) + sqrt(7 - 4sqrt(3))", "2")]
    [TestCase("sqrt(-4)", "2i")]
    [TestCase("sqrt(3 - 4i)", "2 - i")]
    [TestCase("(-8)^(1/3)", "1 + i sqrt(3)")]
    [TestCase("2^(1/3) 4^(1/3)", "2")]
    [TestCase("sin(2)^2 + cos(2)^2", "1")]
    [TestCase("cos(pi/12)", "(sqrt(6) + sqrt(2))/4")]
    [TestCase("exp(1) exp(1/2) exp(1/3)", "exp(11/6)")]
    [TestCase("ln(12)", "2ln(2) + ln(3)")]
    [TestCase("ln(2 - sqrt(3)) + ln(4 + 2sqrt(3))", "ln(2)")]
    [TestCase("ln(-1 - i)", "ln(2)/2 - 3i pi/4")]
    [TestCase("ln(exp(5i))", "(5 - 2pi) i")]
    [TestCase("exp(ln(7)/2)", "sqrt(7)")]
    [TestCase("atan(2) + atan(3)", "3pi/4")]
    [TestCase("cos(asin(3/5))", "4/5")]
    [TestCase("acos(-1/2)", "2pi/3")]
    [TestCase("gamma(5/2)", "3sqrt(pi)/4")]
    [TestCase("gamma(a + 2)/gamma(a)", "a (a + 1)")]
    [TestCase("binomial(1/2, 3)", "1/16")]
    [TestCase("rootsum(1/(2 - z), z, z^3 - z - 1)", "11/5")]
    [TestCase("floor(100pi) + mod(-7, 3)", "316")]
    public void DecidesEquality(string left, string right)
    {
        var field = new ConstantField();
        Assert.That(field.Read(left), Is.EqualTo(field.Read(right)));
    }

    [TestCase("atan(2i)")]
    [TestCase("atan(-2i)")]
    [TestCase("asin(2)")]
    [TestCase("asin(-2)")]
    [TestCase("acosh(-2)")]
    [TestCase("atanh(3)")]
    [TestCase("asinh(-2i)")]
    [TestCase("(1 + i)^(2/3)")]
    [TestCase("(-2)^sqrt(2)")]
    [TestCase("sqrt(exp(4i))")]
    [TestCase("ln(cos(3) + 2i)")]
    [TestCase("cos(2pi/7)/(1 + sin(pi/5))")]
    public void KeepsThePrincipalValue(string text)
    {
        var field = new ConstantField();
        var expected = BallEvaluator.ToAccuracy(text, 80);
        Assert.That(field.Read(text).Approximate(80).Overlaps(expected));
        Assert.That(BallEvaluator.ToAccuracy(field.Write(field.Read(text)), 80).Overlaps(expected));
    }

    [TestCase("2 - sqrt(3)")]
    [TestCase("2/sqrt(3)")]
    [TestCase("sinh(pi)/pi")]
    [TestCase("pi^2/3")]
    [TestCase("cos(1)")]
    [TestCase("2/sqrt(pi)")]
    [TestCase("(1 - sqrt(5))/2")]
    [TestCase("(1 - exp(-1))/2")]
    [TestCase("2^a")]
    public void WritesTheTextbookForm(string text)
    {
        var field = new ConstantField();
        Assert.That(field.Write(field.Read(text)).ToString(), Is.EqualTo(text));
    }

    [TestCase("a > 1", "a - sqrt(a^2 - 1) - 1", -1)]
    [TestCase("0 < r < 1", "1 - r^3", 1)]
    [TestCase("0 < a < b", "b^2 - a^2", 1)]
    [TestCase("v > 0", "cosh(v) - 1", 1)]
    [TestCase("99 < a < 100", "a - 101", -1)]
    [TestCase("true", "a^2 + a + 1", 1)]
    [TestCase("a > 0", "a - 1", null)]
    [TestCase("true", "a^2", null)]
    public void ProvesSignsFromAssumptions(string assumption, string value, int? sign)
    {
        var field = new ConstantField(Expr.Parse(assumption));
        Assert.That(field.TrySign(field.Read(value)), Is.EqualTo(sign));
    }

    [Test]
    public void RefusesToDivideByAHiddenZero() =>
        Assert.Throws<NoResultException>(() => new ConstantField().Read("1/(4atan(1/5) - atan(1/239) - pi/4)"));
}
