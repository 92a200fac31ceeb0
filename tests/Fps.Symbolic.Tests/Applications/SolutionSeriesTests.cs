using Fps.Applications;
using Fps.Sequences;

namespace Fps.Tests.Applications;

/// <summary>From an operator or a typed equation to a recurrence and a series, compared with Runge and Kutta's method.</summary>
public class SolutionSeriesTests
{
    private const int Steps = 4000;

    private static readonly Dictionary<
        string,
        (Func<double, double, double, double> Second, double Value, double Slope)
    > Problems = new()
    {
        ["y'' = y, y(0) = 1, y'(0) = 2"] = ((_, y, _) => y, 1, 2),
        ["y'' + 2y' + 5y = x, y(0) = 1, y'(0) = 0"] = ((x, y, p) => x - (2 * p) - (5 * y), 1, 0),
        ["(1 + x^2) y'' + 2x y' = 0, y(0) = 1, y'(0) = 1"] = ((x, _, p) => -2 * x * p / (1 + (x * x)), 1, 1),
        ["y'' = x y, y(0) = 1, y'(0) = -1"] = ((x, y, _) => x * y, 1, -1),
        ["y'' + (x^2 + x + 1) y = 1, y(0) = 1, y'(0) = 0"] = ((x, y, _) => 1 - (((x * x) + x + 1) * y), 1, 0),
        ["(2 + x) y'' + cos(x) y = exp(x), y(0) = 0, y'(0) = 1"] = (
            (x, y, _) => (Math.Exp(x) - (Math.Cos(x) * y)) / (2 + x),
            0,
            1
        ),
    };

    private static IEnumerable<string> Equations => Problems.Keys;

    [TestCaseSource(nameof(Equations))]
    public void ChebyshevCoefficientsAreThoseOfTheIntegratedSolution(string equation)
    {
        const int Nodes = 48;
        var (second, value, slope) = Problems[equation];
        var angles = Enumerable.Range(0, Nodes).Select(k => Math.PI * (k + 0.5) / Nodes).ToList();
        var samples = angles.ConvertAll(angle => Integrate(second, value, slope, Math.Cos(angle)).Value);
        var table = Run<Series>($"chebyshev {equation}").Terms(4, digits: 12);
        foreach (var entry in table.Entries)
        {
            var expected =
                angles.Zip(samples, (angle, y) => y * Math.Cos(entry.Index * angle)).Sum()
                * (entry.Index == 0 ? 1 : 2)
                / Nodes;
            Assert.That(entry.Value.ToDouble(), Is.EqualTo(expected).Within(1e-9));
        }
    }

    [TestCase("y'' = x y")]
    [TestCase("y'' + (x^2 + x + 1) y = 0")]
    public void CoefficientsNormaliseASolutionThatIsKnownAsNumbers(string equation)
    {
        var table = Run<Series>($"chebyshev {equation}, c(0) = 1, c(1) = 2").Terms(2, digits: 12);
        Assert.That(table.Entries.Select(entry => entry.Value.ToDouble()), Is.EqualTo([1.0, 2.0]).Within(1e-10));
    }

    [Test]
    public void APeriodicSolutionWithoutAClosedFormComesBackToItsStart()
    {
        var terms = Run<Series>("fourier y'' + (3 + cos t) y = cos t").Terms(12, digits: 14).Entries;
        var start = terms.Where(entry => entry.Name == "a").Sum(entry => entry.Value.ToDouble());
        var end = Integrate((t, y, _) => Math.Cos(t) - ((3 + Math.Cos(t)) * y), start, 0, 2 * Math.PI);
        Assert.That(end.Value, Is.EqualTo(start).Within(1e-8));
        Assert.That(end.Slope, Is.Zero.Within(1e-8));
    }

    [TestCase("fourier (2 + cos t) y' + sin(t) y = 0, y(0) = 1", "(2 + cos(t))/3")]
    [TestCase("fourier (2 + cos t) D - sin t, c(0) = 1", "sqrt(3)/(2 + cos(t))")]
    [TestCase("fourier y' + sin(t) y = 0, y(0) = 1", "exp(cos(t) - 1)")]
    [TestCase("fourier 2 (2 + cos t) y' + sin(t) y = 0, y(0) = 1", "sqrt((2 + cos(t))/3)")]
    [TestCase("fourier y' + cos(t) y = cos t, y(0) = 2", "1 + exp(-sin(t))")]
    [TestCase("fourier y'' + 2y = cos t", "cos(t)")]
    [TestCase("fourier y'' + y = 0, a(1) = 1, b(1) = 2", "cos(t) + 2 sin(t)")]
    [TestCase("sine y'' = y, y(0) = 0, y(pi) = 1 on [0, pi]", "sinh(t)/sinh(pi)")]
    [TestCase("chebyshev y' = y, y(0) = 1 on [1, 3]", "exp(x)")]
    [TestCase("chebyshev (1 - x^2) y'' - x y' = 0, y(0) = 0, y'(0) = 1", "asin(x)")]
    [TestCase("chebyshev x y'' + 2y' + x y = 0, y(0) = 1", "sin(x)/x")]
    [TestCase("legendre (1 - x^2) y'' - 2x y' + 6y = 0, y(1) = 1", "(3x^2 - 1)/2")]
    [TestCase("hermite y'' - 2x y' + 6y = 0, c(3) = 1", "8x^3 - 12x")]
    [TestCase("laguerre x y'' + (1 - x) y' + 2y = 0, y(0) = 1", "1 - 2x + x^2/2")]
    [TestCase("neumann y'' + y = 0, y(0) = 0, y'(0) = 1", "sin(x)")]
    [TestCase("series y' = cos(x) y, y(0) = 1", "exp(sin(x))")]
    [TestCase("series D^2 + 1, y(0) = 0, y(1) = 1", "sin(x)/sin(1)")]
    public void TheFunctionIsTheKnownSolution(string statement, string solution)
    {
        var series = Run<Series>(statement);
        foreach (var point in new Expr[] { "1/3", "4/5" })
        {
            var difference = (series.Function - solution).Substitute(series.Variable, point);
            Assert.That(difference.ToComplex().Magnitude, Is.LessThan(1e-14));
        }

        Assert.That(
            series.Steps.ToString(),
            Does.StartWith("1. A ").And.Contain("the function satisfies the equation")
        );
        Assert.That(series.Evidence, Is.Not.EqualTo(Evidence.Proved));
    }

    [TestCase("chebyshev y'' + y = 0, y(0) = 1", StatementStatus.Error, "too few conditions")]
    [TestCase("fourier y'' + y = 0, y(0) = 1", StatementStatus.Error, "too few conditions")]
    [TestCase("chebyshev y' = y, y(0) = 1, y(1) = 1", StatementStatus.Error, "No solution meets")]
    [TestCase("fourier y'' + y = cos t", StatementStatus.Error, "no solution of period 2*pi")]
    [TestCase("chebyshev y' = y, a(0) = 1", StatementStatus.Error, "called c")]
    [TestCase("fourier y' = t y, y(0) = 1", StatementStatus.Error, "Give an interval")]
    [TestCase("thde y' + y = cos t", StatementStatus.Error, "right side 0")]
    [TestCase("solve (recurrence x D - 2), c(0) = 1", StatementStatus.Error, "contradict")]
    [TestCase("solve (recurrence D^2 + 1), c(0) = 1", StatementStatus.Error, "does not determine c(1)")]
    [TestCase("chebyshev y' = y^2, y(0) = 1", StatementStatus.NoResult, "not linear")]
    [TestCase("chebyshev 2x y' = y, y(1) = 1", StatementStatus.NoResult, "analytic inside")]
    public void WhatHasNoAnswerSaysWhy(string statement, StatementStatus status, string words)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(status), result.ToString());
        Assert.That(result.ToString(), Does.Contain(words));
    }

    [Test]
    public void ATrigonometricOperatorHasTheRecurrenceOfItsFourierCoefficients()
    {
        var (cos, sin, d) = Ore.Trigonometric();
        var recurrence = (((2 + cos) * d) - sin).ToRecurrence();

        // The coefficients of 1/(2 + cos t) are (√3 − 2)^|n|/√3.
        foreach (var n in Enumerable.Range(-4, 8))
        {
            var image = recurrence.Coefficients.Select(
                (p, k) => p.Substitute("n", n).ToDouble() * Math.Pow(Math.Sqrt(3) - 2, Math.Abs(n + k))
            );
            Assert.That(image.Sum(), Is.Zero.Within(1e-13));
        }

        var decaying = recurrence.WithInitialValues(new Dictionary<int, Expr> { [0] = 1 }).Solve();
        Assert.That(decaying[-3].ToDouble(), Is.EqualTo(Math.Pow(Math.Sqrt(3) - 2, 3)).Within(1e-14));
        Assert.That(decaying.Warnings, Has.Some.Contains("too few for the recurrence alone"));
    }

    [Test]
    public void EnoughValuesFixASequenceOnBothSides()
    {
        var sequence = Run<Sequence>("solve (recurrence (2 + cos t) D + sin t), c(0) = 1, c(1) = 2");
        foreach (var n in Enumerable.Range(-6, 12))
        {
            var image = ((n + 3) * sequence[n + 2]) + (4 * (n + 1) * sequence[n + 1]) + ((n - 1) * sequence[n]);
            Assert.That(image.ToDouble(), Is.Zero);
        }

        Assert.That(sequence.Formula!.Substitute("n", 2).ToDouble(), Is.EqualTo(-7.0 / 3).Within(1e-14));
        Assert.That(sequence.Plot(2).Panels[0].Curves[0].Y, Is.EqualTo([-7.0 / 3, 2, 1, 2, -7.0 / 3]).Within(1e-6));
    }

    [TestCase("a(n+2) = a(n+1) + a(n)", "a(0) = 0, a(1) = 1")]
    [TestCase("S^2 - S - 1", "c_1 = 1, c_0 = 0")]
    public void ARecurrenceTakesItsValuesLater(string recurrence, string values)
    {
        var session = new Session();
        session.Run($"r = recurrence {recurrence}");
        var plot = (Plot)session.Run($"plot solve r, {values} terms 7").Value!;
        Assert.That(plot.Panels[0].Curves[0].Y, Is.EqualTo([0.0, 1, 1, 2, 3, 5, 8, 13]));
    }

    [Test]
    public void APolynomialOperatorHasTheRecurrenceOfItsTaylorCoefficients()
    {
        // y′ − y = exp x with y(0) = 2 is solved by (2 + x) exp x.
        var (_, d) = Ore.Differential();
        var sequence = (d - 1).ToRecurrence("exp(x)", new Dictionary<int, Expr> { [0] = 2 }).Solve();
        Assert.That(sequence[5].ToDouble(), Is.EqualTo((2.0 / 120) + (1.0 / 24)).Within(1e-15));
    }

    [Test]
    public void TheRecurrenceOfABasisTakesANormalisation()
    {
        // I_1(1)/I_0(1) = 0.5651591039924851/1.2660658777520084.
        var recurrence = Basis.ChebyshevT.RecurrenceOf(Ore.Parse("D - 1"));
        var sequence = recurrence.WithInitialValues(new Dictionary<int, Expr> { [0] = 1 }).Solve();
        Assert.That(sequence[1].ToDouble(), Is.EqualTo(2 * 0.5651591039924851 / 1.2660658777520084).Within(1e-14));
    }

    [Test]
    public void EquationsFromOperatorsLeadToSeriesAndBack()
    {
        var periodic = Ore.Parse("(2 + cos t) D + sin t");
        var thde = periodic.ToThde();
        Assert.That(thde.ToOperator(), Is.EqualTo(periodic));
        Assert.That(thde.Interval.To, Is.EqualTo(2 * Expr.Pi));
        Assert.That(thde.ToSeries("y(0) = 3")[1].ToDouble(), Is.EqualTo(0.5));
        Assert.That(Thde.Parse("f' + sin(t) f = 0, c(0) = 5").ToSeries()[0].ToDouble(), Is.EqualTo(5).Within(1e-14));

        var airy = Ore.Parse("D^2 - x");
        Assert.That(airy.ToDifferentialEquation().ToOperator(), Is.EqualTo(airy));
        Assert.That(airy.ToDifferentialEquation("c(0) = 1, c(1) = 0").ToSeries()[6].ToDouble(), Is.EqualTo(1.0 / 180));
        Assert.That(DifferentialEquation.Parse("y' = y, c(2) = 1").ToSeries()[0].ToDouble(), Is.EqualTo(2));

        var line = Ore.Parse("D^2")
            .ToDifferentialEquation()
            .InBasis(Basis.Legendre, "y(0) = 1, y(2) = 5", new() { Interval = (0, 2) });
        Assert.That(new[] { line[0].ToDouble(), line[1].ToDouble() }, Is.EqualTo([3.0, 2.0]));
    }

    [TestCase("exp(2x)")]
    [TestCase("2 exp(x)")]
    [TestCase("exp(x) + x^5/10^9")]
    public void TheCheckRefusesASpoiledSolution(string spoiled)
    {
        var equation = EquationReader.Of("y' = y, y(0) = 1", []).Read(named: null, ["x"]);
        Step Check(string function) =>
            new SubstitutionCheck(equation, new SolutionDomain(equation, (-1, 1)), Series.Power(function)).Run();
        Assert.That(Check("exp(x)").Evidence, Is.EqualTo(Evidence.Checked));
        Assert.That(() => Check(spoiled), Throws.TypeOf<NoResultException>());
    }

    [Test]
    public void ASeriesThatStandsForPartOfASolutionSaysSo() =>
        Assert.That(
            Run<Series>("fourier y' = (1 + cos t) y, y(0) = 1").Warnings,
            Has.Some.Contains("does not have the period")
        );

    private static T Run<T>(string statement)
    {
        var result = new Session().Run(statement, new FpsOptions { Timeout = TimeSpan.FromMinutes(5) });
        Assert.That(result.Value, Is.InstanceOf<T>(), result.ToString());
        return (T)result.Value!;
    }

    /// <summary>The classical method of order 4 for y″ = f(x, y, y′), from 0 to a point.</summary>
    private static (double Value, double Slope) Integrate(
        Func<double, double, double, double> second,
        double y,
        double p,
        double end
    )
    {
        var h = end / Steps;
        for (var step = 0; step < Steps; step++)
        {
            var x = step * h;
            var k1 = second(x, y, p);
            var k2 = second(x + (h / 2), y + (h * p / 2), p + (h * k1 / 2));
            var k3 = second(x + (h / 2), y + (h * p / 2) + (h * h * k1 / 4), p + (h * k2 / 2));
            var k4 = second(x + h, y + (h * p) + (h * h * k2 / 2), p + (h * k3));
            y += (h * p) + (h * h * (k1 + k2 + k3) / 6);
            p += h * (k1 + (2 * k2) + (2 * k3) + k4) / 6;
        }

        return (y, p);
    }
}
