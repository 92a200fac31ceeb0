using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Tests.Verification;

/// <summary>The verifier against references whose accuracy is known, to see when agreement counts.</summary>
public class AccuracyTests
{
    private const string Checked = "checked";
    private const string Doubt = "doubt";
    private const string Fault = "fault";
    private const int Precision = 1024;

    private static readonly SymbolExpr N = new("n");

    [TestCase("1/(n + 1) + 2^-60", "1/(n + 1) + 2^-60", Checked)]
    [TestCase("1/(n + 1) + 2^-150", "1/(n + 1) + 2^-150", Checked)]
    [TestCase("1/(n + 1) + 2^-300", "1/(n + 1) + 2^-300", Doubt)]
    [TestCase("1/(n + 1)", "1/(n + 1) + 2^-60", Fault)]
    [TestCase("1/(n + 1)", "1/(n + 1) + 2^-150", Fault)]
    [TestCase("2^-80/(n + 1)", "2^-80 (1/(n + 1) + 2^-60)", Fault)]
    [TestCase("1", "piecewise((1 + 2^-60 n, n >= 0))", Fault)]
    [TestCase("1", "1 + 2^-60 sin(n pi/2)", Fault)]
    [TestCase("1", "(n - 2) cos(1)/((n - 2) cos(1) + sin(n pi)/2^60)", Fault)]
    public void TheAccuracyRisesUntilTheSmallestTermShows(string truth, string formula, string expected) =>
        Assert.That(Judge(Method(truth), formula), Is.EqualTo(expected));

    [Test]
    public void ASmallTermOfTheInputMustShowToo()
    {
        var reference = new Reference("a method", Values("1 + 2^-70", bits => bits))
        {
            Resolution = Magnitude.PowerOfTwo(-70),
        };
        Assert.That(Judge(reference, "1"), Is.EqualTo(Fault));
    }

    [TestCase("1", 13, Checked)]
    [TestCase("1", 9, Doubt)]
    [TestCase("2^(-30 n)", 20, Checked)]
    [TestCase("2^(30 (n - 5))", 20, Checked)]
    [TestCase("piecewise((1, mod(n, 2) == 0), (2^-50, true))", 20, Doubt)]
    [TestCase("(n + 1) piecewise((1, mod(n, 2) == 0), (2^-50, true))", 20, Doubt)]
    [TestCase("n + piecewise((1, mod(n, 2) == 0), (2^-50, true))", 20, Doubt)]
    [TestCase("piecewise(((n + 1) piecewise((1, mod(n, 2) == 0), (2^-50, true)), n >= 0))", 20, Doubt)]
    public void EachCaseNeedsOneIndexThatIsFineEnough(string formula, int bits, string expected) =>
        Assert.That(Judge(new Reference("a method", Values(formula, _ => bits)), formula), Is.EqualTo(expected));

    [Test]
    public void AMethodThatFailsAtHigherAccuracyLeavesADoubt()
    {
        var sound = Values("1 + pi/2^60", bits => bits);
        var reference = new Reference("a method", (indices, bits) =>
            bits > Reference.DoubleBits ? [.. indices.Select(_ => ComplexBall.Undefined(64))] : sound(indices, bits)
        );
        Assert.That(Judge(reference, "1 + pi/2^60"), Is.EqualTo(Doubt));
    }

    [Test]
    public void OneMissingValueLeavesADoubt()
    {
        var sound = Values("2^-n", bits => bits);
        var reference = new Reference("a method", (indices, bits) =>
            [.. indices.Zip(sound(indices, bits), (n, value) => n == 2 ? ComplexBall.Undefined(64) : value)]
        );
        Assert.That(Judge(reference, "2^-n"), Is.EqualTo(Doubt));
        Assert.That(JudgeHalving(reference, "0", holdsFrom: 0), Is.EqualTo(Doubt));
    }

    [Test]
    public void ADifferenceIsConfirmedAtHigherAccuracy()
    {
        var overconfident = Values("2^-n + 2^-30", bits => bits);
        var sound = Values("2^-n", bits => bits);
        Reference Mixed() =>
            new("a method", (indices, bits) => (bits > Reference.DoubleBits ? sound : overconfident)(indices, bits));
        Assert.That(Judge(Mixed(), "2^-n"), Is.EqualTo(Checked));
        Assert.That(JudgeHalving(Mixed(), "0", holdsFrom: 0), Is.EqualTo(Checked));
    }

    [TestCase("0", "piecewise((0, n < 3), (pi/2^45, true))", Fault)]
    [TestCase("0", "sin(1)^2 + cos(1)^2 - 1", Checked)]
    [TestCase("1", "1 + pi/2^400", Fault)]
    [TestCase("1 + pi/2^400", "1 + pi/2^400", Checked)]
    [TestCase("1", "sin(1)^2 + cos(1)^2", Checked)]
    public void AnExactReferenceShowsAnyTerm(string truth, string formula, string expected)
    {
        var value = new ConstantField().Read(Expr.Parse(truth));
        var reference = Reference.OfExact("the terms", _ => value, reach: 100, []);
        Assert.That(Judge(reference, formula), Is.EqualTo(expected));
    }

    [TestCase("2^-n", "0", 0, Checked)]
    [TestCase("2^-n", "0", null, Checked)]
    [TestCase("2^-n", "2^-60", 0, Fault)]
    [TestCase("2^-n + 2^-60", "2^-60", 0, Checked)]
    [TestCase("2^-n + 2^-150", "2^-150", 0, Checked)]
    [TestCase("2^-n + 2^-300", "2^-300", 0, Doubt)]
    [TestCase("2^(-100 - n)", "0", 0, Doubt)]
    [TestCase("piecewise((2^-n, n >= 0))", "0", 0, Checked)]
    [TestCase("piecewise((2^-n, n >= -1))", "0", null, Fault)]
    [TestCase("piecewise((2^-n, n <= 2))", "0", null, Fault)]
    [TestCase("piecewise((2^-n, n <= 3))", "0", 0, Fault)]
    public void ARecurrenceIsTriedOnItsFirstRows(string truth, string rightSide, int? holdsFrom, string expected)
    {
        var reference = new Reference("a method", Values(truth, bits => bits))
        {
            Resolution = Magnitude.PowerOfTwo(expected == Doubt ? -300 : 0),
        };
        Assert.That(JudgeHalving(reference, rightSide, holdsFrom), Is.EqualTo(expected));
    }

    [TestCase(5, Checked)]
    [TestCase(4, Doubt)]
    public void NothingIsTriedBeyondTheReach(int reach, string expected)
    {
        var reference = new Reference("a method", Values("2^-n", bits => bits)) { Reach = reach };
        var values = new Dictionary<int, Expr> { [0] = 1, [5] = (Expr)1 / 32 };
        Assert.That(Judge(reference, "2^-n"), Is.EqualTo(expected));
        Assert.That(JudgeHalving(reference, "0", holdsFrom: 1), Is.EqualTo(expected));
        Assert.That(Judge(reference, verifier => verifier.Values(values)), Is.EqualTo(expected));
    }

    [Test]
    public void ExactValuesHaveNoReach()
    {
        var reference = Reference.OfExact("the terms", n => Scalar.One / (1 << n), reach: 2, []);
        var values = new Dictionary<int, Expr> { [5] = (Expr)1 / 32 };
        Assert.That(JudgeHalving(reference, "0", holdsFrom: 1), Is.EqualTo(Checked));
        Assert.That(Judge(reference, verifier => verifier.Values(values)), Is.EqualTo(Checked));
    }

    [Test]
    public void TooManyIndicesLeaveADoubtUnlessTheyAreExact()
    {
        int[] many = [.. Enumerable.Range(0, 300)];
        var numerical = new Reference("a method", Values("1", bits => bits)) { NotableIndices = many };
        var exact = Reference.OfExact("the terms", _ => Scalar.One, reach: 1000, many);
        Assert.That(Judge(numerical, "1"), Is.EqualTo(Doubt));
        Assert.That(Judge(exact, "1"), Is.EqualTo(Checked));
    }

    [TestCase(null, 40, Fault)]
    [TestCase(40, null, Fault)]
    [TestCase(0, 40, Fault)]
    [TestCase(0, null, Checked)]
    [TestCase(null, null, Checked)]
    public void TheRunBeginsAtTheOriginOrTheFirstIndex(int? first, int? origin, string expected)
    {
        var reference = Method("piecewise((1, n < 40), (2, true))");
        Assert.That(Judge(reference, verifier => verifier.Formula(1, first, origin)), Is.EqualTo(expected));
    }

    [TestCase("x + 1/1024", -10)]
    [TestCase("(x + 1/16) (x + 1/64)", -10)]
    [TestCase("piecewise((x/4096, x < 1), (x/4, true))", -2)]
    [TestCase("(x - 1) (x + 1/8) + 4", -3)]
    [TestCase("sin(x - 1) (x + 1/8) + 4", 2)]
    public void TheSmallestTermIsThatOfTheExpandedFormula(string formula, int exponent)
    {
        var scope = new BallScope(new Dictionary<string, ComplexBall> { ["x"] = 1 }, 64);
        Assert.That(TermSizes.Smallest(Expr.Parse(formula), scope).Log2, Is.EqualTo(exponent).Within(1e-6));
    }

    [Test]
    public void TheSmallestTermOfAFunctionIsTakenWhereItIsLargest()
    {
        var x = new SymbolExpr("x");
        var function = Expr.Parse("1000 + x");
        Piece[] pieces = [new(1, 2, function), new(4, 6, function), new(2, 3, function)];
        var size = TermSizes.OfFunction(new ConstantField(), function, x, pieces);

        // The second piece is sampled at the smaller golden section.
        Assert.That(size.ToDouble(), Is.EqualTo(7 - Math.Sqrt(5)).Within(1e-4));
        Assert.That(TermSizes.OfFunction(new ConstantField(), 0, x, pieces).IsFinite, Is.False);
    }

    /// <summary>The values of a formula, with an absolute error that depends on the bits that are asked for.</summary>
    private static Func<IReadOnlyList<int>, int, ComplexBall[]> Values(string formula, Func<int, int> accuracy)
    {
        var truth = Expr.Parse(formula);
        ComplexBall At(int n, int bits) =>
            BallEvaluator.Evaluate(truth.Substitute(N, n), Precision).Widen(Magnitude.PowerOfTwo(-accuracy(bits)));
        return (indices, bits) => [.. indices.Select(n => At(n, bits))];
    }

    private static Reference Method(string truth) => new("a method", Values(truth, bits => bits));

    private static string Judge(Reference reference, string formula) =>
        Judge(reference, verifier => verifier.Formula(Expr.Parse(formula), first: 0));

    /// <summary>Judges 2 c(n + 1) − c(n) = g.</summary>
    private static string JudgeHalving(Reference reference, string rightSide, int? holdsFrom)
    {
        var recurrence = new WrittenRecurrence("c", N, [-1, 2], Expr.Parse(rightSide), ConstantExpr.True);
        return Judge(reference, verifier => verifier.Recurrence(recurrence, holdsFrom));
    }

    private static string Judge(Reference reference, Func<Verifier, Step> compare)
    {
        try
        {
            return compare(new Verifier(new ConstantField(), N, reference)).Doubt is null ? Checked : Doubt;
        }
        catch (NoResultException failure) when (failure.Message.Contains("fault in Fps", StringComparison.Ordinal))
        {
            return Fault;
        }
    }
}
