using System.Globalization;

namespace Fps.Tests.Bases;

public class BesselSeriesTests
{
    // The second coefficient, from mpmath's zeros and quadrature.
    [TestCase("bessel(0) 1 - x^2 on [0, 1]", -0.139777505298)]
    [TestCase("bessel(1) x^3 on [0, 2]", -6.36401114533)]
    [TestCase("bessel(2) 1 on [0, 1]", -0.158397399819)]
    [TestCase("bessel(0) ln(x) on [0, 1]", -0.566898730368)]
    [TestCase("bessel(0) piecewise((1, x < 1)) on [0, 2]", 0.661471621781)]
    [TestCase("bessel(0) sqrt(1 - x^2) on [0, 1]", -0.48067464893)]
    [TestCase("bessel(0) besseli(0, 2x) on [0, 1] ends insulated", 0.398363892813)]
    [TestCase("bessel(1) x on [0, 1] ends insulated", -0.210697921847)]
    [TestCase("bessel(0) x^2 on [0, 2] ends robin(1)", -3.51037922599)]
    [TestCase("bessel(3/2) x^(3/2) on [0, 1]", -0.909372923628)]
    public void FindsAClosedCoefficient(string statement, double second)
    {
        var series = (BesselSeries)new Session().Run(statement).Value!;

        Assert.That(series.Evidence, Is.EqualTo(Evidence.Checked));
        Assert.That(
            Expr.Parse(series.Coefficient!.ToString()).Substitute("n", 2).ToDouble(),
            Is.EqualTo(second).Within(1e-9)
        );
    }

    [Test]
    public void OtherFunctionsGetNumbers()
    {
        var series = Series.FourierBessel(0, "x", 1);
        var second = double.Parse(series.Terms(2, digits: 12)["c"][2].ToString(), CultureInfo.InvariantCulture);

        Assert.That(series.Coefficient, Is.Null);
        Assert.That(second, Is.EqualTo(-1.13348811492).Within(1e-9));
    }

    [Test]
    public void TheVerifierCatchesASpoiledCoefficient()
    {
        var series = Series.FourierBessel(0, 1, 1);

        using var budget = Budget.Start();
        Assert.That(
            () => series.Main.Verifier.Formula("2/(besseljzero(0, n) besselj(1, besseljzero(0, n + 1)))", first: 1),
            Throws.TypeOf<NoResultException>()
        );
    }

    [TestCase("2/(besseljzero(0, n) besselj(1, besseljzero(0, n)))", true)]
    [TestCase("1/(besseljzero(0, n) besselj(1, besseljzero(0, n)))", false)]
    [TestCase(
        "sum(2 besselj(0, besseljzero(0, k) x)/(besseljzero(0, k) besselj(1, besseljzero(0, k))), k, 1, inf)",
        true
    )]
    public void ChecksAnAnswer(string answer, bool isRight) =>
        Assert.That(Series.FourierBessel(0, 1, 1).Check(answer).FirstDifference is null, Is.EqualTo(isRight));

    [Test]
    public void ThePartialSumsApproachTheFunction()
    {
        var curves = Series.FourierBessel(0, "1 - x^2", 1).Plot(10).Panels[0].Curves;

        Assert.That(curves[1].Y, Is.EqualTo(curves[0].Y).Within(2e-3));
    }

    [TestCase("besseljzero = 3")]
    [TestCase("bessel = 3")]
    [TestCase("pde = 3")]
    [TestCase("series 1/(1 - besseljzero*x)")]
    [TestCase("solve besseljzero(n + 1) = 2 besseljzero(n), besseljzero(0) = 1")]
    public void TheNewWordsTakeNoNameFromAnOldScript(string statement) =>
        Assert.That(new Session().Run(statement).Message, Is.Null);

    [TestCase("bessel(-1) x on [0, 1]", "at least 0")]
    [TestCase("bessel(0) x on [1, 2]", "starts at 0")]
    [TestCase("bessel(0) 1/x^2 on [0, 1]", "not integrable")]
    [TestCase("bessel(0) x on [0, 1] ends periodic", "robin(h)")]
    public void RefusesBadInput(string statement, string words) =>
        Assert.That(new Session().Run(statement).Message, Does.Contain(words));
}
