using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Tests.Recurrences;

internal sealed class SolveTests
{
    [TestCase("a(n+2) = a(n+1) + a(n), a(0) = 0, a(10) = 55", "fibonacci(n)")]
    [TestCase("F_{k+2} = F_{k+1} + F_k, F_0 = 0, F_1 = 1", "fibonacci(k)")]
    [TestCase("x[i] = x[i-1] + i, x[0] = 0", "n(n+1)/2")]
    [TestCase("a(n-1) = a(n)/2, a(-3) = 1", "2^(n+3)", -3)]
    [TestCase("c(n+1) = (4n+2)/(n+2) c(n), c(0) = 1", "binomial(2n, n)/(n+1)")]
    [TestCase("a(n+1) = a(n) + n n!, a(0) = 0", "n! - 1")]
    [TestCase("a(n) = a(n-1) + floor(n/2), a(0) = 0", "floor(n^2/4)")]
    [TestCase("(n+1) a(n+1) = (n-5) a(n), a(0) = 1", "(-1)^n binomial(5, n)")]
    [TestCase("n a(n+1) = (n+3) a(n), a(0) = 0, a(1) = 6", "n(n+1)(n+2)")]
    [TestCase("(n+2) a(n+2) = a(n+1), a(0) = 2, a(1) = 1", "piecewise((2, n = 0), (1/n!, true))")]
    [TestCase("(n+3) a(n+3) + (n+1) a(n+2) = 2a(n+1) + 2a(n), a(0) = 1, a(1) = 1, a(2) = 1", "1/floor(n/2)!")]
    [TestCase("a(n+1) = r a(n) + d, a(0) = 0", "d (r^n - 1)/(r - 1)")]
    [TestCase("a(n) = a(n-1) + harmonic(n), a(0) = 0", "(n+1) harmonic(n) - n")]
    [TestCase("n a(n) = (n+1) a(n-1) + 2(n-1), a(0) = 0", "2(n+1) harmonic(n) - 4n")]
    [TestCase("a(n+1) = a(n) + 1/(n+5), a(-3) = 1", "harmonic(n+4)", -3)]
    [TestCase("a(n+2) = (2n+3) a(n+1) - (n+1)^2 a(n), a(0) = 0, a(1) = 1", "n! harmonic(n)")]
    public void FindsAFormulaWithoutSums(string text, string expected, int start = 0) =>
        Assert.That(
            Compare(text, expected, start).Nodes().Any(node => node is BinderExpr { Kind: Binder.Sum }),
            Is.False
        );

    [TestCase("a(n+2) = (n+1)(a(n+1) + a(n)), a(0) = 1, a(1) = 0", "sum((-1)^(n-j) binomial(n, j) j!, j, 0, n)")]
    [TestCase("a(n) = 2a(n-1) + sqrt(n), a(0) = 0", "sum(2^j sqrt(n-j), j, 0, n)")]
    [TestCase("a(n+2) = a(n+1) + a(n) + 1/(n+1), a(0) = 0, a(1) = 0", "sum(fibonacci(n-j)/j, j, 1, n)")]
    [TestCase("a(n+2) = (n+2) a(n) + 1, a(0) = 1, a(1) = 1", "sum(factorial2(n)/factorial2(n - 2j), j, 0, floor(n/2))")]
    public void FindsAFormulaWithFiniteSums(string text, string expected) => Compare(text, expected, 0);

    [Test]
    public void SumsOverRootsOfUnity()
    {
        // The coefficients of (1 + x)/(1 + x³ + x⁶) = (1 + x)(1 − x³)/(1 − x⁹).
        const string Text =
            "(n+5)(a(n) + a(n+3) + a(n+6)) + (n+7)(a(n+1) + a(n+4) + a(n+7)) = 0, a(0)=1, a(1)=1, a(2)=0, a(3)=-1, a(4)=-1, a(5)=0, a(6)=0";
        Compare(Text, "piecewise((1, mod(n, 9) < 2), (-1, mod(n, 9) = 3 or mod(n, 9) = 4))", 0);
    }

    [Test]
    public void TheConstantsOfAGeneralSolutionStandAlone()
    {
        var formula = Recurrence.Parse("a(n+2) - 4a(n+1) + 4a(n) = 3").Solve().Formula!;
        AssertSameValues(formula, "(C1 + C2 n) 2^n + 3", new("n"), 0);
    }

    [Test]
    public void StatesWhatTheParametersMustSatisfy() =>
        Assert.That(
            Recurrence
                .Parse("a(n+1) = r a(n) + d, a(0) = c")
                .Solve()
                .Conditions.Select(condition => condition.ToString()),
            Is.EqualTo(["r != 1"])
        );

    [TestCase("a(n+2) = a(n+1) + a(n), a(0) = 1", "does not determine a(1)")]
    [TestCase("(n-5) a(n+1) = (n-5) a(n), a(0) = 1", "does not determine a(6)")]
    [TestCase("a(n+1) = a(n) + 1/(n-3), a(0) = 1", "does not determine a(4)")]
    [TestCase("a(n+1) = 2a(n), a(0) = 1, a(3) = 9", "contradictory at a(3)")]
    [TestCase("(n-3) a(n+1) = a(n), a(0) = 1", "at n = 3")]
    [TestCase("a(n+1) = a(n) + b(n), a(0) = 1", "second sequence")]
    [TestCase("a(n+1) = a(n), a(1/2) = 1", "whole number")]
    [TestCase("x^2 = 4", "No sequence")]
    [TestCase("", "No sequence")]
    public void BadInputIsNamed(string text, string message) =>
        Assert.That(
            () => Recurrence.Parse(text).Solve(),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains(message)
        );

    [TestCase("a(n+1) = a(n)^2, a(0) = 2")]
    [TestCase("a(2n) = a(n) + 1, a(1) = 1")]
    [TestCase("a(n+1) = 2^n a(n), a(0) = 1")]
    public void OtherKindsOfRecurrenceHaveNoResult(string text) =>
        Assert.That(() => Recurrence.Parse(text), Throws.TypeOf<NoResultException>());

    [Test]
    public void ASequenceWithoutAFormulaYieldsFarTerms()
    {
        const int Far = 700;
        var apery = Recurrence
            .Of(
                ["(n+1)^3", "-(2n+3)(17n^2+51n+39)", "(n+2)^3"],
                initialValues: new Dictionary<int, Expr> { [0] = 1, [1] = 5 }
            )
            .Solve();
        var expected = Enumerable
            .Range(0, Far + 1)
            .Select(k => BigInteger.Pow(Integers.Binomial(Far, k) * Integers.Binomial(Far + k, k), 2))
            .Aggregate(BigInteger.Add);
        Assert.That(apery.Formula, Is.Null);
        Assert.That(apery[Far], Is.EqualTo(Expr.Number(expected)));
        Assert.That(() => apery[-1], Throws.TypeOf<InvalidInputException>());
    }

    [Test]
    public void FarTermsKeepTheirConstantsAndRightSide()
    {
        var expected = Scalar.Pi + Scalar.Sum(Enumerable.Range(1, 600).Select(k => ((Scalar)(-2)).Pow(k) / k));
        Assert.That(
            new ConstantField().Read(Recurrence.Parse("a(n) = a(n-1) + (-2)^n/n, a(0) = pi").Solve()[600]),
            Is.EqualTo(expected)
        );
    }

    [Test]
    public void SumsServeASequenceThatIsGivenByItsValues()
    {
        // The Taylor coefficients of −ln(1 − x)/(1 − x).
        var recurrence = new LinearRecurrence([Poly.X + 1, (Poly.X * -2) - 3, Poly.X + 2], new(0, [], [], _ => 0));
        AssertSameValues(
            new DAlembertianSolver(new ConstantField(), new("n")).Solve(recurrence, 0, n => n)!.Kernel,
            "harmonic(n)",
            new("n"),
            0
        );
    }

    private static Expr Compare(string text, string expected, int start)
    {
        var sequence = Recurrence.Parse(text).Solve();
        AssertSameValues(sequence.Formula!, expected, sequence.Recurrence.Index, start);
        return sequence.Formula!;
    }

    private static void AssertSameValues(Expr formula, Expr expected, SymbolExpr index, int start)
    {
        var difference = new ConstantField().AtSample(formula - expected, index);
        foreach (var n in Enumerable.Range(start, 20))
        {
            var error = BallEvaluator.Evaluate(
                difference,
                new Dictionary<string, ComplexBall> { [index.Name] = ComplexBall.From(n, 256) },
                256
            );
            Assert.That(error.IsFinite && BallEvaluator.IsNegligible(error, 100), $"{formula} at {n}");
        }
    }
}
