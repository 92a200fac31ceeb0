using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Tests.Applications;

public class PadeTests
{
    // Those of exp are Padé's, and the others are convergents of the classical continued fractions.
    [TestCase("exp(x)", 2, 2, "0", "(12 + 6x + x^2)/(12 - 6x + x^2)", 5)]
    [TestCase("exp(x)", 1, 2, "0", "(6 + 2x)/(6 - 4x + x^2)", 4)]
    [TestCase("ln(x)", 1, 1, "1", "2(x - 1)/(x + 1)", 3)]
    [TestCase("tan(x)", 3, 2, "0", "x (15 - x^2)/(15 - 6x^2)", 7)]
    [TestCase("cot(x)", 2, 3, "0", "(15 - 6x^2)/(x (15 - x^2))", 5)]
    [TestCase("exp(1/x)", 1, 1, "inf", "(2x + 1)/(2x - 1)", 3)]
    [TestCase("(1 + x)^a", 1, 1, "0", "(2 + (1 + a) x)/(2 + (1 - a) x)", 3)]
    [TestCase("cos(x)", 1, 1, "0", "1", 2)]
    [TestCase("sin(x)", 0, 3, "0", "0", 1)]
    [TestCase("1/(1 - x - x^2)", 3, 3, "0", "1/(1 - x - x^2)", null)]
    public void TheApproximantAndItsContactAreTheKnownOnes(
        string function,
        int m,
        int n,
        string point,
        string quotient,
        int? contact
    )
    {
        var approximant = PadeApproximant.Of(function, m, n, new() { At = point });
        var difference = (approximant.Formula - quotient).Substitute("a", "2/7").Substitute("x", "3/11");
        Assert.That(
            (difference, approximant.Contact, approximant.Evidence),
            Is.EqualTo(((Expr)0, contact, Evidence.Checked))
        );
    }

    [Test]
    public void ADegenerateEntrySaysSo() =>
        Assert.That(
            PadeApproximant.Of("cos(x)", 3, 3).ToString(),
            Does.Contain("No quotient of these degrees").And.Contain("m from 2 to 3 and n from 2 to 3")
        );

    [Test]
    public void ADivisorIsACondition() =>
        Assert.That(
            PadeApproximant.Of("1 + a x + x^2", 1, 1).Conditions.Select(c => c.ToString()),
            Is.EqualTo(["a != 0"])
        );

    [Test]
    public void TheOtherVerbsTakeTheApproximant()
    {
        var session = new Session();
        session.Run("r = pade(1, 1) series y' = y, y(0) = 1");
        Assert.That(((CheckResult)session.Run("check r = (2 + x)/(2 - x)").Value!).IsCorrect);
        Assert.That(((CheckResult)session.Run("check r = 1/(1 - x)").Value!).FirstDifference, Is.EqualTo(2));
        Assert.That(((TermTable)session.Run("terms r").Value!)["q"][1].ToDouble(), Is.EqualTo(-0.5));
        Assert.That(session.Run("steps r").Value, Is.InstanceOf<Derivation>());
        Assert.That(session.Run("plot (pade(2, 2) tan(x)) on [0, 3]").Value, Is.InstanceOf<Plot>());
    }

    [Test]
    public void TheCheckCatchesASpoiledQuotient()
    {
        using var budget = Budget.Start();
        var series = new PuiseuxSeries(new(new ConstantField(), "exp(x)", new SymbolExpr("x"), 0), new("n"));
        var problem = new Fps.Applications.PadeProblem(series, 1, 1);
        Assert.That(problem.Check("2 + x", "2 - x", Step.Joining([])).Doubts, Is.Empty);
        Assert.Throws<NoResultException>(() => problem.Check("3 + x", "3 - 2x", Step.Joining([])));
    }
}
