using static Fps.Tests.Applications.Samples;

namespace Fps.Tests.Applications;

public class EvolutionTests
{
    private static readonly Ends[] AllEnds = Enum.GetValues<Ends>();

    [Test]
    public void SolvesTheHeatEquationOfTheThesis()
    {
        // The sine coefficients of the temperature at n = 2, 4 and 6, from mpmath's quadrature.
        var expected =
            "0.65970910122711681 sin(2x) exp(-4 a^2 t) + 0.26153656360884251 sin(4x) exp(-16 a^2 t) - 0.034609690826527522 sin(6x) exp(-36 a^2 t)";
        var heat = Evolution.Heat("sin(2x) ln(2 + cos 2x)", 0, "pi", diffusivity: "a^2");
        AssertClose(At((heat.PartialSum(6) - expected).With("a", "1/2"), "0.3", "0.1"), 0);
        AssertClose(At((heat.Solution.CutAt(3) - expected).With("a", "1/2"), "0.3", "0.1"), 0);
    }

    [TestCaseSource(nameof(AllEnds))]
    public void HeatSatisfiesItsEquationAndItsData(Ends ends)
    {
        var u = Evolution.Heat("x^2 (3 - x)", 1, 3, ends, diffusivity: "1/5").Solution;
        AssertClose(At(u.CutAt(6).Derived("t") - (u.CutAt(6).Derived("x", 2) / 5), "1.7", "0.05"), 0);
        AssertEnds(u.CutAt(6), ends);
        AssertClose(At(u.CutAt(300), 2, 0), 4, 0.01);
    }

    [TestCaseSource(nameof(AllEnds))]
    public void WavesSatisfyTheirEquationAndTheirData(Ends ends)
    {
        var wave = Evolution.Wave("abs(x - 2)", "x", 1, 3, ends, speed: 2);
        var u = wave.Solution.CutAt(6);
        AssertClose(At(u.Derived("t", 2) - (4 * u.Derived("x", 2)), "1.7", "0.3"), 0);
        AssertEnds(u, ends);

        // D'Alembert's formula, before the ends are felt.
        AssertClose(At(wave.Solution.CutAt(300), "2.1", "0.2"), "(0.3 + 0.5)/2 + 2.1*0.2", 0.01);
        AssertClose(At(wave.PartialSum(60), "2.1", "0.2"), "0.82", 0.03);
        var curve = wave.Plot(0.2).Panels[0].Curves[1];
        Assert.That((curve.X[220], curve.Y[220]), Is.EqualTo((2.1, 0.82)).Within(0.02));
    }

    [Test]
    public void CoefficientsWithoutAFormulaAreIntegrals()
    {
        var heat = Evolution.Heat("tan x", 0, 1);
        Assert.That(heat.ToString(), Does.Contain("b(n) = 2*integral(tan(x)*sin(pi*n*x), x, 0, 1)"));
        Assert.That(
            heat.Plot(0.5).Panels[0].Curves[1].Y[200],
            Is.EqualTo(Value(At(heat.PartialSum(1), "1/2", "1/2")).Real).Within(1e-9)
        );
    }

    [Test]
    public void ASpeedOfZeroIsRuledOut()
    {
        var wave = Evolution.Wave(0, "x", 0, 1, speed: "a^2", assuming: "a >= 0");

        Assert.That(wave.Conditions.Select(condition => condition.ToString()), Is.EqualTo(["a > 0"]));
    }

    [TestCase("heat(-1) x on [0, 1]", "positive")]
    [TestCase("wave(x) x on [0, 1] in x", "positive")]
    [TestCase("heat x on [0, 1] ends wet", "insulated")]
    [TestCase("heat 1/x on [0, 1] ends insulated", "pole")]
    [TestCase("plot heat(k) x on [0, 1]", "needs numbers")]
    [TestCase("plot heat x on [0, 1] at -1", "not negative")]
    public void RefusesBadInput(string statement, string words)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(result.Message, Does.Contain(words));
    }

    private static Expr At(Expr u, Expr x, Expr t) => u.With("x", x).With("t", t);

    private static void AssertEnds(Expr u, Ends ends)
    {
        Expr[] vanishing = ends switch
        {
            Ends.Zero => [u.With("x", 1), u.With("x", 3)],
            Ends.Insulated => [u.Derived("x").With("x", 1), u.Derived("x").With("x", 3)],
            _ => [u.With("x", 3) - u.With("x", 1), u.Derived("x").With("x", 3) - u.Derived("x").With("x", 1)],
        };
        Array.ForEach(vanishing, value => AssertClose(value.With("t", "0.1") + 1, 1));
    }
}
