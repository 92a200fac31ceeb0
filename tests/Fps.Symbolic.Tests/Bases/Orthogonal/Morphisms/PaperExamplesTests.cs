namespace Fps.Tests.Bases;

/// <summary>The examples of Benoit and Salvy 2009 and of Benoit 2011. Functions are given in t = acos x.</summary>
public class PaperExamplesTests
{
    private const string Acos = "(1 - x^2) D^2 - x D";
    private const string ExampleEight = "(x + 1)^2 D^2 - (x + 1) D + x + 7/4";

    [TestCase("D - 1", "exp(cos t)", Reduction.Safe, "S^2 + 2(n + 1) S - 1", 1, TestName = "Examples 2 and 4")]
    [TestCase(
        "2(1 - x^2) D - x",
        "(4 cos(t/2)^2 sin(t/2)^2)^(-1/4)",
        Reduction.Safe,
        "(2n + 3) S^2 - (2n + 1)",
        1,
        TestName = "Example 5"
    )]
    [TestCase(
        "(1 - x^2)^2 D^2 - x (1 - x^2) D",
        "t",
        Reduction.CommonFactor,
        "(n + 4)^2 S^4 - 2(n + 2)^2 S^2 + n^2",
        0,
        TestName = "Example 6"
    )]
    [TestCase(
        "2(1 - x^2) D - x",
        "(4 cos(t/2)^2 sin(t/2)^2)^(-1/4)",
        Reduction.None,
        "(2n + 7) S^4 - 4(n + 2) S^2 + 2n + 1",
        1,
        TestName = "Example 7"
    )]
    [TestCase(
        "(x^2 + 1) D^2 + 2x D",
        "1 + atan(cos t)",
        Reduction.Safe,
        "(n + 4) S^4 + (6n + 12) S^2 + n",
        0,
        TestName = "Example 10"
    )]
    [TestCase(
        "D^2 + 2x D",
        "1 + erf(cos t)",
        Reduction.Safe,
        "(n^2 + 5n + 4) S^4 - (2n^3 + 12n^2 + 24n + 16) S^2 - (n^2 + 3n)",
        0,
        TestName = "Example 11"
    )]
    [TestCase(
        "(x^2 - 1) D^2 + 2x D",
        "1 - ln(tan(t/2))",
        Reduction.Safe,
        "(n + 2) S^2 - n",
        0,
        TestName = "Example 12"
    )]
    [TestCase(
        "(1 - x^2) D + x",
        "sin t",
        Reduction.None,
        "(n + 5) S^4 - 2(n + 2) S^2 + n - 1",
        1,
        TestName = "Square root, unreduced"
    )]
    [TestCase(
        "(1 - x^2) D + x",
        "sin t",
        Reduction.Safe,
        "(n + 3) S^2 - (n - 1)",
        1,
        TestName = "Square root, reduced"
    )]
    public void TheRecurrenceIsThePrintedOneAndHoldsFromItsFirstIndex(
        string equation,
        string function,
        Reduction reduction,
        string expected,
        int from
    )
    {
        var c = Samples.Cosine(function);
        foreach (
            var algorithm in Enum.GetValues<RecurrenceAlgorithm>()
                .Where(a => reduction != Reduction.None || a != RecurrenceAlgorithm.Lewanowicz)
        )
        {
            var recurrence = Basis.ChebyshevT.RecurrenceOf(Ore.Parse(equation), reduction, algorithm);
            Assert.That(Samples.Operator(recurrence), Is.EqualTo(Ore.Parse(expected)), algorithm.ToString());
            Samples.AssertHolds(recurrence, c);
            Assert.That(Samples.From(recurrence), Is.EqualTo(from), algorithm.ToString());
            Assert.That(Samples.HoldsAt(recurrence, c, from - 1), Is.False);
        }
    }

    [Test]
    public void ExamplesSixAndNineLoseTheArcCosineUnlessTheReductionIsSafe([Values] RecurrenceAlgorithm algorithm)
    {
        var c = Samples.Cosine("t");
        var reduced = Basis.ChebyshevT.RecurrenceOf(Ore.Parse(Acos), Reduction.CommonFactor, algorithm);
        Assert.That(reduced.Coefficients, Is.EqualTo([Expr.Parse("n^2")]));
        Assert.That(Samples.HoldsAt(reduced, c, 3), Is.False);
        Samples.AssertHolds(Basis.ChebyshevT.RecurrenceOf(Ore.Parse(Acos), algorithm: algorithm), c);
    }

    [Test]
    public void ExampleEightHasALowerOrderThatKeepsOneOfItsTwoSolutions()
    {
        // The solutions are (1 + x) J_1(2√(1 + x)) and the same with Y_1, whose exponents at −1 are 3/2 and 1/2.
        var (safe, full) = (
            Basis.ChebyshevT.RecurrenceOf(Ore.Parse(ExampleEight)),
            Basis.ChebyshevT.RecurrenceOf(Ore.Parse(ExampleEight), Reduction.Full)
        );
        Assert.That((safe.Order, full.Order), Is.EqualTo((4, 3)));
        var c = Samples.Cosine("cos(t/2)^2 besselj(1, 2 sqrt(2) cos(t/2))");
        Samples.AssertHolds(safe, c);
        Samples.AssertHolds(full, c);
        var other = Samples.Cosine("cos(t/2)^2 bessely(1, 2 sqrt(2) cos(t/2))");
        Samples.AssertHolds(safe, other);
        Assert.That(Samples.HoldsAt(full, other, 3), Is.False);
    }

    [Test]
    public void TheSafeReductionDifferentiatesOnlyWhereThatLosesNothing()
    {
        Assert.That(Basis.ChebyshevT.RecurrenceOf(Ore.Parse("(1 - x^2) D + x"), Reduction.Full).Order, Is.Zero);
        Assert.That(Basis.ChebyshevT.RecurrenceOf(Ore.Parse("(1 - x^2) D + x")).Order, Is.EqualTo(2));
        var padded = Ore.Parse("(1 + x) ((1 + x) D - x - 2)");
        var (safe, plain) = (
            Basis.ChebyshevT.RecurrenceOf(padded),
            Basis.ChebyshevT.RecurrenceOf(padded, Reduction.CommonFactor)
        );
        Assert.That(safe.Order, Is.LessThan(plain.Order));
        Samples.AssertHolds(safe, Samples.Cosine("(1 + cos t) exp(cos t)"));
    }
}
