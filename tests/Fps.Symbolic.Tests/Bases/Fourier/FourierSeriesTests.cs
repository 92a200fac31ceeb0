using Fps.Expressions;
using static System.Math;

namespace Fps.Tests.Bases;

public class FourierSeriesTests
{
    [Test]
    public void FindsTheTextbookFormulaOfALogarithm()
    {
        var series = Series.Fourier("cos(5t) ln(2 + cos 5t)", 0, "2pi/5");

        new FourierOracle(t => Cos(5 * t) * Log(2 + Cos(5 * t)), 0, 2 * PI / 5).AssertFormulas(series);
        Assert.That(
            FourierOracle.Value(series.Cosine!, 7).Real,
            Is.EqualTo(2 * Pow(Sqrt(3) - 2, 7) * (14 + Sqrt(3)) / 48).Within(1e-18)
        );
        Assert.That(series[0].ToString(), Is.EqualTo("2 - sqrt(3)"));
        Assert.That(series.Sine!.ToString(), Is.EqualTo("0"));
    }

    // The worked examples of Nana Chiadjeu (2010) and of Koepf and Nana Chiadjeu (2006), and one of each further kind.
    [TestCase("t", "-pi", "pi")]
    [TestCase("t^7 - 3t^2 + 1", "-1", "2")]
    [TestCase("t^2 cos(t) exp(5i t)", "-pi/2", "pi/2")]
    [TestCase("t cos(t)^2 sinh(3t) exp(5t)", "0", "1")]
    [TestCase("t sin(t) exp(3i t) + 3exp(i t) cos(t)", "0", "2pi")]
    [TestCase("1/(2 + cos t)^20", "0", "2pi")]
    [TestCase("sin(t)/(2 + cos t)", "0", "2pi")]
    [TestCase("sin(t)/(2 + cos 2t)", "0", "2pi")]
    [TestCase("cos(3t)/(2 + sin 3t)^2", "0", "2pi/3")]
    [TestCase("(cos(t)/(2 + cos(t)^2))^3", "0", "2pi")]
    [TestCase("cos(t) (1 + sin(t)^2)^2/((2 + cos(t)^2)^3 (3 + sin(t)^2)^2)", "0", "2pi")]
    [TestCase("1/(4 + cos t + sin 2t)", "0", "2pi")]
    [TestCase("exp(-4i t)/(2 + exp(i t))", "0", "2pi")]
    [TestCase("exp(i sqrt(2) t)/(2 + exp(i sqrt(2) t))", "0", "sqrt(2) pi")]
    [TestCase("sin(t) ln(2 + cos t)", "0", "2pi")]
    [TestCase("cos(sqrt(7) t) ln(2 + sin(sqrt(7) t))", "0", "2pi/sqrt(7)")]
    [TestCase("ln(4 + exp(-i t) + exp(i t))", "0", "2pi")]
    [TestCase("ln(2 + exp(i t))", "0", "2pi")]
    [TestCase("ln(cos(t) - 2)", "0", "2pi")]
    [TestCase("ln(1 + 2exp(i t))", "0", "2pi")]
    [TestCase("atan(2 + exp(i t))", "0", "2pi")]
    [TestCase("atan(2 + cos(t) exp(i t))", "0", "2pi")]
    [TestCase("atan(2tan(t/2))", "-pi", "pi")]
    [TestCase("exp(i exp(i t))", "0", "2pi")]
    [TestCase("exp(i sqrt(7) t) sqrt(2 + exp(i sqrt(7) t))", "0", "2pi/sqrt(7)")]
    [TestCase("asin(exp(-i t)/2)^2", "0", "2pi")]
    [TestCase("exp(cos t) cos(sin t)", "0", "2pi")]
    [TestCase("sqrt(2 + cos t + sqrt(5 + 4cos t))", "0", "2pi")]
    [TestCase("sin(5t/2)/sin(t/2)", "-pi", "pi")]
    [TestCase("abs(cos t)^3", "0", "2pi")]
    [TestCase("asin(sin t)", "0", "2pi")]
    [TestCase("t - floor(t)", "0", "2")]
    [TestCase("sqrt(1 - cos t)", "0", "2pi")]
    [TestCase("ln(abs(tan(t/2)))", "-pi", "pi")]
    [TestCase("sqrt(abs(sin t))", "0", "pi")]
    [TestCase("sign(sin t) abs(sin t)^(3/2)", "0", "2pi")]
    public void ClosedFormsAgreeWithQuadrature(string function, string from, string to)
    {
        var series = Series.Fourier(function, from, to);

        FourierOracle.Of(function, from, to).AssertFormulas(series);
        Assert.That(
            series.Coefficient!.ToString(),
            Does.Not.Contain("hyper").And.Not.Contain("sum(").And.Not.Contain("integral")
        );
    }

    [Test]
    public void AnAssumptionOnAnotherSymbolKeepsTheFormula()
    {
        const string Function = "sqrt(2 + cos t + sqrt(5 + 4cos t))";
        FourierOracle.Of(Function, "0", "2pi").AssertFormulas(Series.Fourier(Function, "0", "2pi", assuming: "m > 0"));
    }

    [TestCase("exp(-2cos t)", "0", "2pi", "besseli")]
    [TestCase("cos(3sin t)", "0", "pi", "besselj")]
    [TestCase("cos(t) sqrt(2 + cos t)", "0", "2pi", "hyper")]
    [TestCase("1/sqrt(5 - 4cos t)", "0", "2pi", "hyper")]
    [TestCase("ln(2 + exp(i t)) sqrt(2 + exp(i t))", "0", "2pi", "sum")]
    [TestCase("sqrt(exp(i t) + 3)/(exp(i t) + 2)", "0", "2pi", "sum")]
    [TestCase("t/(2 + sin t)", "0", "2pi", "sum")]
    [TestCase("t^2/(2 + cos t)", "0", "2pi", "polylog")]
    [TestCase("t^2 exp(i t)/(2 + exp(i t))", "0", "2pi", "polylog")]
    [TestCase("abs(t)/(2 + cos 2t)", "-pi", "pi", "sum")]
    [TestCase("t ln(2sin(t/2))", "0", "2pi", "sum")]
    [TestCase("ln(2sin(t/2))^2", "0", "2pi", "harmonic")]
    [TestCase("atan(t)", "-1", "1", "Si")]
    [TestCase("sin(t)/t", "-pi", "pi", "Si")]
    [TestCase("t/(t + 2)^3", "0", "2", "Ci")]
    [TestCase("ln(t)", "0", "1", "Ci")]
    [TestCase("t^2 exp(-t^2)", "-1", "1", "erf")]
    [TestCase("sqrt(t)", "0", "1", "fresnel")]
    [TestCase("sin(t^2)", "0", "2", "fresnel")]
    [TestCase("t^(1/3)", "0", "1", "hyper")]
    [TestCase("sqrt(1 - t^2)", "-1", "1", "besselj")]
    public void SpecialFormsAgreeWithQuadrature(string function, string from, string to, string needed)
    {
        var series = Series.Fourier(function, from, to);

        FourierOracle.Of(function, from, to).AssertFormulas(series);
        Assert.That(series.Coefficient!.ToString(), Does.Contain(needed));
    }

    [TestCase("t^3", "0", "2a", "true", "5/4")]
    [TestCase("cos(a t)", "-pi", "pi", "true", "3/7")]
    [TestCase("1/(a + cos t)", "0", "2pi", "a > 1", "7/3")]
    [TestCase("ln(1 - 2a cos t + a^2)", "-pi", "pi", "abs(a) < 1", "-3/7")]
    [TestCase("atan(a sin(t)/(1 - a cos t))", "-pi", "pi", "0 < a < 1", "3/7")]
    [TestCase("(sin(a t/2) + cos(a t/3))/(a^2 + 2 + cos(2a t/3))", "0", "12pi/a", "a > 0", "3/2")]
    [TestCase("piecewise((1, abs(t) < a))", "-2", "2", "0 < a < 2", "1")]
    [TestCase("t^a", "0", "1", "a > 0", "7/3")]
    [TestCase("exp(i a sin t)", "-pi", "pi", "true", "-7/3")]
    public void FormulasHoldAtOtherValuesOfTheParameter(
        string function,
        string from,
        string to,
        string assuming,
        string value
    )
    {
        Expr Put(Expr expression) => expression.Replace(new SymbolExpr("a"), value);
        FourierOracle
            .Of(Put(function), Put(from), Put(to))
            .AssertFormulas(Series.Fourier(function, from, to, assuming: assuming), Put);
    }

    [Test]
    public void StatesTheConditionsThatItNeeds()
    {
        Assert.That(
            Series.Fourier("cos(a t)", "-pi", "pi").Conditions.Select(condition => condition.ToString()),
            Is.EqualTo(new[] { "mod(a, 1) != 0" })
        );
        Assert.That(
            Series.Fourier("t", 0, "T").Conditions.Select(condition => condition.ToString()),
            Is.EqualTo(new[] { "T > 0" })
        );
        Assert.That(
            Assert.Throws<NoResultException>(() => Series.Fourier("abs(t - d)", -1, 1))!.Message,
            Does.Contain("sign of d + 1").And.Contain("assuming")
        );
        Assert.That(
            Assert.Throws<NoResultException>(() => Series.Fourier("1/(a + cos t)", 0, "2pi"))!.Message,
            Does.Contain("assuming")
        );
    }

    [TestCase("exp(cos t + sin 2t)", "0", "2pi")]
    [TestCase("ln(2 + cos t) sqrt(2 + cos t)", "0", "2pi")]
    [TestCase("t^2 exp(sin t)", "-1", "2pi - 1")]
    [TestCase("abs(t) exp(cos t)", "-pi", "pi")]
    [TestCase("sqrt(sin t) exp(cos 2t)", "0", "pi")]
    [TestCase("ln(2sin(t/2)) exp(cos t)", "0", "2pi")]
    public void WithoutAFormulaTheAnswerIsTheRecurrence(string function, string from, string to)
    {
        var series = Series.Fourier(function, from, to);

        Assert.That(series.Coefficient, Is.Null);
        FourierOracle.Of(function, from, to).AssertRecurrence(series.Recurrence!);
    }

    [Test]
    public void WithoutAnEquationThereAreStillNumbers()
    {
        var (series, oracle) = (Series.Fourier("tanh t", -1, 1), new FourierOracle(t => Tanh(t), -1, 1));

        Assert.That((series.Coefficient, series.Recurrence), Is.EqualTo(((Expr?)null, (Recurrence?)null)));
        Assert.That(series.ToString(), Does.Contain("only numbers"));
        oracle.AssertEqual(FourierOracle.Value(series[3]), oracle[3], "c(3)");
    }

    [Test]
    public void AlgorithmOneGivesAllButTheMean()
    {
        var series = Series.Fourier("ln(exp(t) (2 + cos t))", 0, "2pi");
        new FourierOracle(t => t + Log(2 + Cos(t)), 0, 2 * PI).AssertFormulas(series);
    }

    [TestCase("1/t", "-1", "1", "t = 0")]
    [TestCase("tan t", "0", "pi", "t = pi/2")]
    [TestCase("1/(1 + cos t)", "0", "2pi", "t = pi")]
    [TestCase("1/(t - cos t)", "0", "2", "t ≈ 0.739085")]
    [TestCase("ln(t)/t", "0", "1", "t = 0")]
    [TestCase("t", "1", "1", "empty")]
    [TestCase("t", "0", "i", "real")]
    [TestCase("1/(t - t)", "0", "1", "Division by zero")]
    public void NamesWhyNoSeriesExists(string function, string from, string to, string cause) =>
        Assert.That(
            Assert.Throws<InvalidInputException>(() => Series.Fourier(function, from, to))!.Message,
            Does.Contain(cause)
        );

    [TestCase("abs(sin t)", "[0, pi]")]
    [TestCase("sin(t/2) + cos(t/3)", "[0, 12*pi]")]
    [TestCase("mod(t, 3)", "[0, 3]")]
    public void TakesAPeriodOfTheFunction(string function, string interval) =>
        Assert.That(Series.Fourier(function).ToString(), Does.Contain($"on {interval} is"));

    [Test]
    public void RefusesIncommensurablePeriods() =>
        Assert.That(
            Assert.Throws<InvalidInputException>(() => Series.Fourier("sin t + sin(sqrt(2) t)"))!.Message,
            Does.Contain("no common multiple")
        );

    [Test]
    public void SaysWhatHappensAtAJump() =>
        Assert.That(
            Series.Fourier("heaviside(t) (t + 1)", -1, 1).ToString(),
            Does.Contain("t = 0 the series converges to 1/2").And.Contain("t = -1, 1 the series converges to 1")
        );

    [TestCase("cos t", "0", "pi")]
    [TestCase("min(t, 4 - t)", "1", "3")]
    [TestCase("sqrt(t)", "0", "1")]
    [TestCase("1/(2 + cos t)", "0", "pi")]
    public void HalfRangeSeriesAreThoseOfTheExtensions(string function, string from, string to)
    {
        var (f, a, b) = (
            DoubleEvaluator.Compile(function, new SymbolExpr("t")),
            FourierOracle.Value(from).Real,
            FourierOracle.Value(to).Real
        );
        var (even, odd) = (
            new FourierOracle(t => f(a + Abs(t)), a - b, b - a),
            new FourierOracle(t => Sign(t) * f(a + Abs(t)), a - b, b - a)
        );
        var (cosine, sine) = (Series.FourierCosine(function, from, to), Series.FourierSine(function, from, to));

        even.AssertEqual(FourierOracle.Value(cosine.Coefficient!, 0), even[0], "a(0)");
        for (var n = 1; n <= 6; n++)
        {
            even.AssertEqual(FourierOracle.Value(cosine.Coefficient!, n), 2 * even[n], $"a({n})");
            odd.AssertEqual(FourierOracle.Value(sine.Coefficient!, n), 2 * Complex.ImaginaryOne * odd[n], $"b({n})");
            odd.AssertEqual(FourierOracle.Value(sine[n]), 2 * Complex.ImaginaryOne * odd[n], $"the term b({n})");
        }
    }

    [Test]
    public void ThePlotShowsPartialSumsAndTheirOvershoot()
    {
        var panels = Series.Fourier("sign t", "-pi", "pi").Plot(1, 99).Panels;
        var (first, last) = (panels[0].Curves[1], panels[0].Curves[2]);

        Assert.That(first.Y, Is.EqualTo(first.X.Select(t => 4 / PI * Sin(t))).Within(1e-12));
        Assert.That(last.Y.Max(), Is.EqualTo(1.17898).Within(0.02), "the Wilbraham-Gibbs constant");
        Assert.That(first.X.Max(), Is.GreaterThan(PI));
        Assert.That(panels[2].Curves[0].Y[3], Is.EqualTo(2 / (3 * PI)).Within(1e-12));
    }

    [Test]
    public void StopsWhenCancelledOrOutOfTime()
    {
        Assert.Throws<OperationCanceledException>(() =>
            Series.Fourier("t", 0, 1, cancellationToken: new CancellationToken(canceled: true))
        );
        var failure = Assert.Throws<NoResultException>(() =>
            Series.Fourier("1/(2 + cos t)^5000", options: new FpsOptions { Timeout = TimeSpan.FromMilliseconds(50) })
        );
        Assert.That(failure!.Message, Does.Contain("time budget"));
    }
}
