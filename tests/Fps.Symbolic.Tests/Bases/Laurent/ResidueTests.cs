using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Tests.Bases.Laurent;

public class ResidueTests
{
    // The values follow from the first terms of the classical series, or from g(p)/h′(p) at a simple pole of g/h.
    [TestCase("(z - sin(z))/z^4 at 0", "1/6")]
    [TestCase("cot(z)/z^2 at 0", "-1/3")]
    [TestCase("ln(z)^3/(z^2 + 1) at i", "-pi^3/16")]
    [TestCase("z^2 exp(1/z) at 0", "1/6")]
    [TestCase("exp(1/z)/(1 - z) at 0", "e - 1")]
    [TestCase("z^3 exp(1/z)/(z^2 - 1) at inf", "-3/2")]
    [TestCase("sqrt(z^2 - 1) at inf", "1/2")]
    [TestCase("1/(1 + z^5) at exp(i pi/5)", "-exp(i pi/5)/5")]
    [TestCase("1/(z^2 + n^2)^2 at i n", "-i/(4 n^3)")]
    [TestCase("1/(1 + z^n) at exp(i pi/n)", "-exp(i pi/n)/n")]
    [TestCase("exp(z)/z^n at 0", "1/(n - 1)!")]
    [TestCase("z^n exp(1/z) at 0", "1/(n + 1)!")]
    [TestCase("pi/(z^2 sin(pi z)) at n", "(-1)^n/n^2")]
    [TestCase("gamma(z) at -n", "(-1)^n/n!")]
    [TestCase("zeta(z)^2 at 1", "2 eulergamma")]
    [TestCase("1/z at 3", "0")]
    public void TheResidueIs(string subject, string expected)
    {
        var residue = (Residue)new Session().Run($"residue {subject}").Value!;
        var difference = Expr.Parse(residue.Value.ToString()) - Expr.Parse(expected);
        foreach (var n in new[] { 3, 4 })
        {
            Assert.That(BallEvaluator.AtIndex(difference, new("n"), n, 53).ToComplex().Magnitude, Is.LessThan(1e-14));
        }

        Assert.That(residue.Evidence, Is.GreaterThanOrEqualTo(Evidence.Checked));
    }

    [Test]
    public void WithoutAPointAllPolesAreListed()
    {
        var residue = Residue.Of("(5z - 2)/(z (z - 1))");
        Assert.That(residue.Values.Select(entry => $"{entry.Point}: {entry.Value}"), Is.EqualTo(["0: 2", "1: 3"]));
        Assert.That(residue.Value.ToString(), Is.EqualTo("5"));
    }

    [TestCase("residue ln(z) at 0", StatementStatus.Error, "a branch point")]
    [TestCase("residue 1/sin(1/z) at 0", StatementStatus.Error, "not isolated")]
    [TestCase("residue 1/z at 0 assuming abs(z) > 1", StatementStatus.Error, "no region")]
    [TestCase("residue 1/sin(z)", StatementStatus.NoResult, "infinitely many")]
    public void ThereIsNoAnswer(string statement, StatementStatus status, string cause)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(status));
        Assert.That(result.Message, Does.Contain(cause));
    }

    [TestCase("residue ln(z)/(z + 1)^2 at -1", "A cut of the principal value")]
    [TestCase("steps residue cot(z)/z^2 at 0", "1/z^3 - 1/(3*z)")]
    [TestCase("check (residue exp(z)/z^3 at 0) = 1/2", "Proved equal")]
    [TestCase("check (residue exp(z)/z^3 at 0) = i pi", "the integral around the point")]
    [TestCase("terms (residue exp(z)/z^3 at 0) 3", "c(-1) = 1/2")]
    public void ThePageSays(string statement, string words) =>
        Assert.That(new Session().Run(statement).Value!.ToString(), Does.Contain(words));

    [Test]
    public void ASpoiledResidueFailsTheCheck() =>
        Assert.That(
            () => new ResidueFinder(new ConstantField(), "exp(z)/z^3", new("z")).Check("1/2 + 1/10^9", 0),
            Throws.TypeOf<NoResultException>().With.Message.Contains("fault")
        );
}
