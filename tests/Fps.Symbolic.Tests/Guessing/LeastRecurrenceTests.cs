using Fps.Algebra;
using Fps.Guessing;

namespace Fps.Tests.Guessing;

public class LeastRecurrenceTests
{
    [TestCase("1/(x + sqrt(1 - 6x + x^2))", 3)]
    [TestCase("(1 + x + sqrt(1 + 6x + x^2))/2", 2)]
    [TestCase("(1 - x - sqrt(1 - 2x - 3x^2 + 4x^3))/(2x^2)", 3)]
    public void AShorterRecurrenceGivesTheSameCoefficients(string function, int order)
    {
        var least = (Recurrence)new Session().Run($"recurrence series {function}").Value!;
        Assert.That(least.Order, Is.EqualTo(order));
        Assert.That(least.Evidence, Is.AtLeast(Evidence.Checked));

        // Built anew from its printed parts, it owes nothing more to the series.
        var left = string.Join(" + ", least.Coefficients.Select((p, k) => $"({p}) c(n + {k})"));
        var values = string.Join(", ", least.InitialValues.Select(value => $"c({value.Key}) = {value.Value}"));
        var typed = Recurrence.Parse($"{left} = 0 for {least.Range}, {values}").Solve();
        Assert.That(typed[40], Is.EqualTo(Series.Power(function)[40]));
    }

    [TestCase("a(n+2) = 3a(n+1) - 2a(n), a(0) = 1, a(1) = 2", 1, true)]
    [TestCase("a(n+2) = (r + 1) a(n+1) - r a(n), a(0) = 1, a(1) = r", 1, false)]
    [TestCase("a(n+2) = a(n+1) + a(n) + 5*3^n, a(0) = 1, a(1) = 3", 1, true)]
    [TestCase("a(n+3) = 2a(n+2) - a(n), a(0) = 0, a(1) = 1, a(2) = 1", 2, true)]
    [TestCase("a(n+2) = a(n+1) + a(n), a(0) = 0, a(1) = 1", 2, true)]
    [TestCase("a(n+2) = 5a(n+1) - 6a(n), a(0) = 2, a(1) = 5", 2, false)]
    public void ThePageSaysWhetherTheOrderIsProvedLeast(string text, int order, bool isProved)
    {
        var given = Recurrence.Parse(text);
        var least = given.Least();
        Assert.That(least.Order, Is.EqualTo(order));
        Assert.That(least.ToString(), Does.Contain(isProved ? "It is proved that no" : "has not proved"));
        Assert.That(least.Solve()[12], Is.EqualTo(given.Solve()[12]));
    }

    [TestCase("a(n+2) = 3a(n+1) - 2a(n)")]
    [TestCase("a(n+2) = 3a(n+1) - 2a(n), a(0) = 1")]
    [TestCase("a(n+2) = 3a(n+1) - 2a(n), a(0) = 1, a(1) = 2, a(2) = 5")]
    public void ARecurrenceWithoutOneSequenceStaysAsItIs(string text)
    {
        var given = Recurrence.Parse(text);
        Assert.That(given.Least(), Is.SameAs(given));
    }

    [Test]
    public void APatternThatBreaksLateIsNotProved()
    {
        // The terms are 2^n up to a(151). The next is free, and is given another value.
        Poly factor = Poly.X - 150;
        var known = new PolynomialRecurrence([factor * 2, factor * -3, factor], Poly.Zero);
        Scalar Term(int n) => BigInteger.Pow(2, n) + (n < 152 ? 0 : BigInteger.Pow(2, n - 151) - 1);
        Assert.That(Enumerable.Range(0, 170).All(n => known.HoldsAt(n, Term)));
        Assert.That(new LeastRecurrence(known, 0, 0, Term).Find(_ => true), Is.Null);
    }
}
