using Fps.Expressions;

namespace Fps.Tests.Bases;

public class ThdeTests
{
    // The first four bounds are the types and orders of Nana Chiadjeu's Examples 2.7, 2.20 and 3.21.
    [TestCase("sin(t)/(2 + cos t)", "2pi", 1, 3)]
    [TestCase("cos(5t) ln(2 + cos 5t)", "2pi/5", 1, 7)]
    [TestCase("1/(2 + cos t)^20", "2pi", 1, 1)]
    [TestCase("cos(t) (1 + sin(t)^2)^2/((2 + cos(t)^2)^3 (3 + sin(t)^2)^2)", "2pi", 4, 6)]
    [TestCase("t cos(t)^2 sinh(3t) exp(5t)", "2pi", 0, 12)]
    [TestCase("t exp(i sqrt(3) t) cos(3t/2)/(2 + exp(i t))", "2pi", 1, 4)]
    [TestCase("tan t", "pi", 1, 1)]
    [TestCase("besselj(0, cos t)", "2pi", 3, 3)]
    public void AnnihilatesTheFunctionInEveryForm(string function, string period, int type, int order)
    {
        var equation = Thde.Of(function, 0, period);

        Assert.That(equation.Type, Is.LessThanOrEqualTo(type));
        Assert.That(equation.Type < type || equation.Order <= order, $"order {equation.Order}");
        foreach (
            var form in order > 7
                ? [equation]
                : new[] { equation, equation.ToExponentialForm(), equation.ToTrigonometricForm() }
        )
        {
            var terms = form
                .Coefficients.Zip(Derivatives(function, form.Order), (p, derivative) => At(p) * derivative)
                .ToList();
            Assert.That(terms[^1].Magnitude, Is.Not.Zero);
            Assert.That(terms.Aggregate(Complex.Add).Magnitude, Is.LessThan(1e-10 * terms.Sum(term => term.Magnitude)));
        }
    }

    [Test]
    public void RealEquationsAreShownWithCosAndSin()
    {
        var equation = Thde.Of("1/(2 + cos t)^20");

        Assert.That(equation.ToString(), Does.Contain("(2 + cos(t))*f'(t) - 20*sin(t)*f(t) = 0"));
        Assert.That(equation.ToExponentialForm().ToString(), Does.Contain("exp(i*t)").And.Not.Contain("sin"));
    }

    [TestCase("cos(5t) ln(2 + cos 5t)", "2pi/5")]
    [TestCase("(cos(t)/(2 + cos(t)^2))^3", "2pi")]
    [TestCase("1/(4 + cos t + sin 2t)", "2pi")]
    [TestCase("t + sin(t)/(2 + cos 2t)", "2pi")]
    [TestCase("sin(exp(i t))", "2pi")]
    [TestCase("t^2 exp(t)", "1")]
    public void TheStagesLeadToTheCoefficients(string function, string period)
    {
        var oracle = FourierOracle.Of(function, 0, period);
        var recurrence = Thde.Of(function, 0, period).ToRecurrence();
        var solution = recurrence.Solve();

        oracle.AssertRecurrence(recurrence);
        for (var n = -8; n <= 8; n++)
        {
            oracle.AssertEqual(FourierOracle.Value(solution.Formula!, n), oracle[n], $"c({n})");
        }
    }

    [Test]
    public void SaysWhenItFindsNoEquation() =>
        Assert.That(
            Assert.Throws<NoResultException>(() => Thde.Of("exp(t^2)", 0, 1))!.Message,
            Does.Contain("exp(t^2)")
        );

    private static Complex At(Expr function) =>
        BallEvaluator.ToAccuracy(function.Replace(new SymbolExpr("t"), "3/17"), 60).ToComplex();

    /// <summary>By forward differences with a step of 2^-64, in enough bits to bear the cancellation.</summary>
    private static IEnumerable<Complex> Derivatives(Expr function, int order)
    {
        var values = Enumerable
            .Range(0, order + 1)
            .Select(k =>
                BallEvaluator.Evaluate(function.Replace(new SymbolExpr("t"), $"3/17 + {k}/2^64"), (64 * order) + 256)
            )
            .ToList();
        for (; values.Count > 0; values = [.. values.Skip(1).Zip(values, (next, last) => (next - last).Scale(64))])
        {
            yield return values[0].ToComplex();
        }
    }
}
