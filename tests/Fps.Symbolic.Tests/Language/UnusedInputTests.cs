namespace Fps.Tests.Language;

/// <summary>Each part of a statement changes the answer, is refused, or gets a warning.</summary>
public class UnusedInputTests
{
    [TestCase("series 1/(1 - z) assuming z > 1", "is about the variable z")]
    [TestCase("series abs(x) assuming x < 0", "just right of x = 0")]
    [TestCase("de exp(x) at 1 assuming x < 0", "just right of x = 1")]
    [TestCase("series y' = y, y(0) = 1 assuming x > 1", "is about the variable x")]
    [TestCase("fourier abs(t) on [-1, 1] assuming t > 0", "the whole of [-1, 1]")]
    [TestCase("thde abs(t) on [-1, 1] assuming t > 0", "the whole of [-1, 1]")]
    [TestCase("sine t on [0, 2] assuming t < 1", "the whole of [0, 2]")]
    [TestCase("parseval t on [0, 2] assuming t < 1", "the whole of [0, 2]")]
    [TestCase("heat x on [0, 2] assuming x < 1", "the whole of [0, 2]")]
    [TestCase("dsolve y'' + 2y = t on [0, 2] assuming t < 1", "the whole of [0, 2]")]
    [TestCase("hermite abs(x) assuming x > 0", "the whole of [-inf, inf]")]
    [TestCase("neumann 1/(1 - x) assuming x > 1", "just right of x = 0")]
    [TestCase("series 1/(1 + e x) assuming 0 < e < 1", "e, E, i and I are constants")]
    [TestCase("series exp(x) expanded at 2", "'expanded' has no meaning")]
    [TestCase("series e^{x} please", "'please' has no meaning")]
    [TestCase("fourier complex t on [0, 1]", "'complex' has no meaning")]
    [TestCase("fourier t periodic on [0, 1]", "'periodic' has no meaning")]
    [TestCase("plot (heat x on [0, 1]) at x = 1/2", "are times t")]
    [TestCase("solve a(n+1) = 2a(n), a(0) = 1 for n odd", "No equation gives")]
    [TestCase("solve a(n+1) = 2a(n), a(0) = 1 for 0 <= n <= 5", "takes one range")]
    public void ThisIsRefused(string statement, string cause)
    {
        var result = new Session().Run(statement);

        Assert.That(result.Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(result.Message, Does.Contain(cause));
    }

    [TestCase("series 1/(1 - z) assuming abs(z) < 2", "is about the variable")]
    [TestCase("series 1/(1 - z) at inf assuming abs(z) > 1", "is about the variable")]
    [TestCase("sine t on [0, L] assuming 0 < t < L", "is about the variable")]
    [TestCase("solve a(n+1) = 2a(n), a(0) = 1 assuming n > 3", "is about the index")]
    [TestCase("series exp(x) assuming n > 3", "n is no parameter")]
    [TestCase("heat x on [0, 1] assuming t > 0", "t is no parameter")]
    [TestCase("series exp(a x) assuming b > 0", "b occurs only in the assumptions")]
    [TestCase("a = 2\nseries exp(a x) assuming a > 1", "holds no parameter")]
    [TestCase("series sqrt(x) in z", "z does not occur")]
    [TestCase("series sqrt(x) at t = 4", "t does not occur")]
    [TestCase("series f(u) = x^2", "u does not occur")]
    [TestCase("fourier t on 0 < x < 1", "x does not occur")]
    [TestCase("legendre x^2 in y", "y does not occur")]
    [TestCase("dsolve y'' + 2y = x on [0, 1] in t", "x is read as a constant")]
    [TestCase("operator S - n in k", "n is read as a constant")]
    [TestCase("operator (operator S - n) in k", "The variable is n")]
    [TestCase("d = de exp(x)\nseries d in z", "The variable is x")]
    [TestCase("evaluate (fourier t on [-pi, pi]) at x = 1", "The variable is t")]
    [TestCase("truncate (series exp(x)) terms 3 on 0 < u < 1", "The variable is x")]
    [TestCase("series exp(x) order 3 index k", "'index' has no effect")]
    [TestCase("solve a(n+1) = 2a(n), a(5) = 1 for n >= 0", "only for n >= 5")]
    [TestCase("laguerre (1/2) x", "read as a factor")]
    [TestCase("heat (2) x on [0, 1]", "read as a factor")]
    [TestCase("series exp(x) at zero", "'zero' is no word")]
    [TestCase("series exp(x) at infinty", "Did you mean 'infinity'?")]
    [TestCase("fourier sawtooth on [0, 1]", "'sawtooth' is no word")]
    [TestCase("series e^{x} somehow", "product of letters")]
    [TestCase("t = 1\nfourier t^2 on [-pi, pi]", "'t' is replaced by its value 1")]
    [TestCase("x = 2\nseries y' = x y, y(0) = 1", "'x' is replaced by its value 2")]
    [TestCase("n = 2\nfactor S^2 - n", "'n' is replaced by its value 2")]
    [TestCase("t = 1\nf = t^2\nfourier f on [0, 1]", "no variable is left")]
    [TestCase("heat T on [0, 1]", "T is taken as the variable")]
    [TestCase("wave 0, v on [0, 1]", "v is taken as the variable")]
    [TestCase("series 1/n^2", "not as an index")]
    [TestCase("heat x t on [0, 1]", "the time has another name")]
    [TestCase("fourier E sin t on [0, pi]", "'E' is read as the constant")]
    [TestCase("dsolve y'' + 2y = I cos t on [0, 2pi]", "'I' is read as the imaginary unit")]
    [TestCase("series 1/(1 + e cos x) order 1", "'e' is read as the constant")]
    [TestCase("fourier delta(t - 1) on [0, 3]", "The impulse is dirac")]
    [TestCase(@"fourier \delta\left(t - 1\right) on [0, 3]", "The impulse is dirac")]
    [TestCase("fourier u(t - 1) on [0, 3]", "heaviside")]
    [TestCase("series f^2(x)", "read as the product")]
    [TestCase("series i(x)", "read as the product")]
    [TestCase("series exp(x) + O(x^5)", "'order 5'")]
    [TestCase("series (1 + x)^1/2", "without '/2'")]
    [TestCase("series e^-x^2/2", "without '/2'")]
    [TestCase("series e^-a x", "without 'x'")]
    [TestCase("solve a(n+1) = a(n) + 3^2n, a(0) = 1", "without 'n'")]
    [TestCase("series sin x/2", "sin(x)/2")]
    [TestCase("series exp(x) 5", "5 is read as a factor")]
    [TestCase("series x + x2", "write x^2")]
    [TestCase("chebyshev(2) x", "takes no argument")]
    [TestCase("series exp(a x) at a = 1", "leaves x a parameter")]
    [TestCase("series sum(x^n, k, 0, 5)", "The sum is over k")]
    [TestCase("fourier t on [a, b] assuming a < t < b", "is about the variable")]
    [TestCase(
        "fourier piecewise((1, 0 < t < pi), (-1, pi <= t < 2pi)) on [-pi, pi]",
        "pi <= t and t < 2*pi is not used"
    )]
    [TestCase("legendre piecewise((1, abs(x) < 1/2), (2, abs(x) < 1/4), (0, true))", "abs(x) < 1/4 is not used")]
    public void ThisGetsOneWarning(string script, string words)
    {
        var result = Run(script);

        Assert.That(result.Status, Is.EqualTo(StatementStatus.Ok), result.Message);
        Assert.That(result.Warnings, Has.Count.EqualTo(1).And.All.Contains(words));
    }

    [TestCase("sine x(pi - x) on [0, pi]")]
    [TestCase("sine 1 on [0, pi]")]
    [TestCase("heat T0 on [0, L] in x")]
    [TestCase("T0 = 100\nheat T0 on [0, 1]")]
    [TestCase("t = 1\nfourier t^2 on [-pi, pi] in t")]
    [TestCase("t = 2\nseries exp(x t)")]
    [TestCase("x = abs(t)\nfourier x on [-1, 1]")]
    [TestCase("solve a(n+1) = a(n) + n(n + 1), a(0) = 0 for n >= 0")]
    [TestCase("solve a(step + 1) = 2 a(step), a(0) = 1")]
    [TestCase("series exp(rate*x)")]
    [TestCase("series exp(rate x) assuming rate > 0")]
    [TestCase("series sin(angle) in angle")]
    [TestCase("series E^x + exp(I x) + E^(I x)")]
    [TestCase("series I Sin[x] + E")]
    [TestCase("series x^3/3 + e^x/2 + sin x/x")]
    [TestCase("series 1/(1 - q)")]
    [TestCase("series ellipk(k^2)")]
    [TestCase("series n/(n + 1) at inf")]
    [TestCase("laguerre (1 + x) x")]
    [TestCase("sine x on [0, L] assuming L > 0")]
    [TestCase("gegenbauer(l) x^2 assuming l > 1")]
    [TestCase("evaluate (fourier t on [-pi, pi]) at t = 1")]
    [TestCase("series 1/(a - x) assuming 0 < a < inf")]
    [TestCase("series exp(a x) at a = 1 in a")]
    [TestCase("series(1 + x)^2")]
    [TestCase("fourier piecewise((-1, t < 0), (5, t = 0), (1, t > 0), (0, true)) on [-1, 1]")]
    [TestCase("fourier piecewise((1, 0 < t < 1/1000000), (0, true)) on [-1, 1]")]
    public void OrdinaryInputGetsNoWarning(string script)
    {
        var result = Run(script);

        Assert.That(result.Status, Is.EqualTo(StatementStatus.Ok), result.Message);
        Assert.That(result.Warnings, Is.Empty);
    }

    // The second Taylor coefficients: f''(16)/2 = −1/512 for the root, and f''(2)/2 = −1/8 for the logarithm.
    [TestCase("series sqrt(x) at a = 16", "-1/512")]
    [TestCase("series ln x centered at a = 2", "-1/8")]
    [TestCase("series ln x centred at 2", "-1/8")]
    [TestCase("series (de exp(x))", "1/2")]
    public void TheseTextbookFormsGiveTheSeriesThatIsMeant(string statement, string second) =>
        Assert.That(((Series)Run(statement).Value!)[2], Is.EqualTo(Expr.Parse(second)));

    [Test]
    public void TheUnknownIsNotItsOwnVariable() =>
        Assert.That(((Series)Run("series x' = x, x(0) = 1").Value!).Variable, Is.EqualTo(Expr.Parse("t")));

    [Test]
    public void NoResultRestsOnAnAssumptionAboutTheVariable()
    {
        var series = Series.Power("1/(1 - a z)", assuming: "a > 0 and abs(z) < 2");

        Assert.That(series.Conditions.Select(condition => condition.ToString()), Is.EqualTo(["a > 0"]));
    }

    [Test]
    public void CallsFromCSharpWarnAsStatementsDo()
    {
        MathObject[] results =
        [
            Series.Power("sqrt(x)", variable: "z"),
            Series.Fourier("E sin t", 0, "pi"),
            Series.FourierSine("u(t - 1)", 0, 2),
            Series.FourierCosine("t", 0, 2, assuming: "b > 0"),
            Series.InBasis(Basis.Legendre, "x", assuming: "x < 2"),
            Series.Fourier("I t", 0, 1).Steps,
            Series.Fourier("I t", 0, 1).Terms(2),
            Series.Fourier("E t", 0, 1).Truncate(2, "1/4", "1/2"),
            Thde.Of("I cos t"),
            Parseval.OfProduct("t", "E t", 0, 1),
            Evolution.Wave("x", "delta(x - 1)", 0, 2),
            DifferentialEquation.Of("exp(x)", variable: "t"),
            DifferentialEquation.Parse("y' = E y, y(0) = 1").ToSeries(),
            FourierSolution.Of("y'' + 2y = I cos t", 0, "2pi"),
            Recurrence.Parse("a(n+1) = a(n) + I, a(0) = 0").Solve(),
            Recurrence.Of([-2, 1], assuming: "n > 2"),
            Ore.Parse("S - n", variable: "k"),
        ];

        Assert.That(results.Select(result => result.Warnings.Count), Is.All.EqualTo(1));
        Assert.That(Series.Fourier("E t", 0, 1).Plot(1).Warnings, Has.Count.EqualTo(1));
        Assert.That(Series.Power("sin(angle)", variable: "angle").Warnings, Is.Empty);
        Assert.That(() => Series.Power("1/(1 - z)", assuming: "abs(z) > 1"), Throws.TypeOf<InvalidInputException>());
    }

    private static StatementResult Run(string script)
    {
        var session = new Session();
        return script.Split('\n').Select(line => session.Run(line)).ToList()[^1];
    }
}
