namespace Fps.Tests.Operators;

public class OreOperatorTests
{
    [Test]
    public void GeneratorsPassCoefficientsByTheirRules()
    {
        var (n, shift) = Ore.Shift();
        var (x, d) = Ore.Differential();
        var (cos, sin, dt) = Ore.Trigonometric(frequency: "w");
        Assert.That(shift * n, Is.EqualTo((n + 1) * shift));
        Assert.That(shift.Pow(-1) * n, Is.EqualTo((n - 1) / shift));
        Assert.That(shift / n, Is.EqualTo(1 / (n + 1) * shift));
        Assert.That(d * d * x * x, Is.EqualTo((x * x * d * d) + (4 * x * d) + 2));
        Assert.That(dt * cos, Is.EqualTo((cos * dt) - ("w" * sin)));
        Assert.That(shift * n, Is.Not.EqualTo(n * shift));
        Assert.That(x * d, Is.Not.EqualTo("cos x" * d));
    }

    [TestCase("(S - sqrt(2)) (S + sqrt(2))", "S^2 - 2")]
    [TestCase("(S - a n) (S + a n)", "S^2 + a*S - a^2*n^2")]
    [TestCase("S^-1 n - S (n + 1)", "-(n + 2)*S + (n - 1)*S^(-1)")]
    [TestCase("S k / (k + 1)", "(k + 1)/(k + 2)*S")]
    [TestCase("(sin(t)^2 + cos(t)^2) D + 2 sin(t) cos(t)", "D + sin(2*t)")]
    [TestCase("D cos(t/2) + cos(t/3)", "cos(t/2)*D + cos(t/3) - sin(t/2)/2")]
    [TestCase("D exp(2x)", "exp(2*x)*D + 2*exp(2*x)")]
    [TestCase("D tan(x)", "sin(x)/cos(x)*D + 2/(1 + cos(2*x))")]
    public void AnOperatorIsShownWithItsGeneratorLastAndReadsBack(string typed, string shown)
    {
        Assert.That(Ore.Parse(typed).ToString(), Is.EqualTo(shown));
        Assert.That(Ore.Parse(shown), Is.EqualTo(Ore.Parse(typed)));
    }

    [Test]
    public void ANegativePowerIsNotSetAsAFraction() =>
        Assert.That(Ore.Parse("n S^-1").ToLatex(), Does.Contain("S^{-1}").And.Not.Contain("frac"));

    [TestCase("n + 1", "either the shift")]
    [TestCase("S D", "either the shift")]
    [TestCase("2^n S", "not a rational function")]
    [TestCase("sin(S)", "not an operator")]
    [TestCase("S^(1/2)", "not an operator")]
    [TestCase("D^-1", "has an inverse")]
    [TestCase("(n S)^-1", "factor by factor")]
    [TestCase("1/(S n)", "factor by factor")]
    [TestCase("x D + cos x", "does not fit")]
    [TestCase("cos(t) D + cos(pi t)", "no common period")]
    public void WhatIsNoOperatorIsRefused(string text, string cause) =>
        Assert.That(() => Ore.Parse(text), Throws.TypeOf<InvalidInputException>().With.Message.Contains(cause));

    [Test]
    public void OperatorsOfDifferentKindsDoNotMix()
    {
        Assert.That(
            () => Ore.Shift().S + Ore.Shift("k").S,
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("do not mix")
        );
        Assert.That(() => Ore.Shift().S * Ore.Differential("n").D, Throws.TypeOf<InvalidInputException>());
        Assert.That(() => Ore.Shift().S.DivideRight(0 * Ore.Shift().S), Throws.TypeOf<InvalidInputException>());
    }

    [TestCase("(n-1) S^2 - (n^2+3n-2) S + 2n(n+1)", "n! + 2^n", "0")]
    [TestCase("(n+2) S - 4n - 2", "binomial(2n, n)/(n + 1)", "0")]
    [TestCase("S - 2 + S^-1", "n^3", "6*n")]
    [TestCase("(4 + 2cos t) D + sin t", "sqrt(2 + cos t)", "0")]
    [TestCase("D^2 + a^2", "sin(a x) + 1", "a^2")]
    [TestCase("D", "erf(x)", "2*exp(-x^2)/sqrt(pi)")]
    public void AnOperatorActsOnAFormula(string text, string operand, string result) =>
        Assert.That(Ore.Parse(text).Apply(operand).ToString(), Is.EqualTo(result));

    [Test]
    public void AnOperatorActsOnTheTermsOfASequence()
    {
        Assert.That(Ore.Parse("n S - S^-1").ApplyAt(k => k * k, 3).ToString(), Is.EqualTo("44"));
        Assert.That(
            () => Ore.Parse("1/n * S").ApplyAt(k => k, 0),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("pole at n = 0")
        );
    }

    [TestCase("S^2 - a n", "n S + sqrt(2)", "S - n")]
    [TestCase("x D^2 + 1", "D - a x", "x D + 2")]
    [TestCase("(2 + cos t) D + 1", "D - sin t", "D + cos t")]
    public void CofactorsSatisfyTheirIdentities(string first, string second, string shared)
    {
        var (p, q, c) = (Ore.Parse(first), Ore.Parse(second), Ore.Parse(shared));
        var (gcrd, lclm, gcld, lcrm) = ((p * c).Gcrd(q * c), p.Lclm(q), (c * p).Gcld(c * q), p.Lcrm(q));
        Assert.That((gcrd.U * p * c) + (gcrd.V * q * c), Is.EqualTo(gcrd.Divisor).And.EqualTo(c));
        Assert.That((c * p * gcld.U) + (c * q * gcld.V), Is.EqualTo(gcld.Divisor).And.EqualTo(c));
        Assert.That(lclm.Multiple, Is.EqualTo(lclm.U * p).And.EqualTo(lclm.V * q));
        Assert.That(lcrm.Multiple, Is.EqualTo(p * lcrm.U).And.EqualTo(q * lcrm.V));
        Assert.That(((p * c) + 1).DivideRight(c), Is.EqualTo((p, (0 * p) + 1)));
        Assert.That(((c * p) + 1).DivideLeft(c), Is.EqualTo((p, (0 * p) + 1)));
    }

    [Test]
    public void ACoprimeOperatorCanDivideASquare()
    {
        // Benoit and Salvy, Example 3.
        var (p, q) = (Ore.Parse("1/(n + 1) * (S + 1)"), Ore.Parse("n S + n + 2"));
        Assert.That(p.Gcrd(q).Divisor.Order, Is.Zero);
        Assert.That(p.Pow(2).DivideRight(q).Remainder.Order, Is.EqualTo(-1));
    }

    [Test]
    public void FractionsCarryTheChebyshevMorphism()
    {
        // Benoit and Salvy, section 3.1 and Example 5.
        var (n, s) = Ore.Shift();
        var (x, d) = ((s + s.Pow(-1)) / 2, new OperatorFraction(s.Pow(-1) - s, (0 * s) + (2 * n)));
        Assert.That(((d * x) - (x * d)).ToString(), Is.EqualTo("1"));
        var image = (2 * (1 - (x * x)) * d) - x;
        Assert.That(
            (image.Denominator.Order, image.Numerator.Gcrd(image.Numerator).Divisor),
            Is.EqualTo((0, Ore.Parse("(2n + 3) S^2 - 2n - 1")))
        );
    }

    [Test]
    public void AFractionLosesItsCommonLeftDivisor()
    {
        var fraction = new OperatorFraction(Ore.Parse("(n S + 3) (S - n)"), Ore.Parse("(n S + 3) (S + 1)")).Reduce();
        Assert.That(fraction.ToString(), Is.EqualTo("(S - n)^(-1)*(S + 1)"));
    }
}
