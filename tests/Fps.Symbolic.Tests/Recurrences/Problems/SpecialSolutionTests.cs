using Fps.Algebra;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Solving;

namespace Fps.Tests.Recurrences;

/// <summary>The terms were computed with mpmath from the definitions of the functions, or with SymPy from generating functions or by unrolling.</summary>
internal sealed class SpecialSolutionTests
{
    [TestCase(
        "a(n+1) = a(n-1) - 2n a(n), a(0) = besseli(0, 1), a(1) = besseli(1, 1)",
        "besseli",
        "0.0002714631559569719",
        "1.248978308492491e-11"
    )]
    [TestCase(
        "a(n+1) = a(n-1) + (n+1/3) a(n), a(0) = besselk(1/3, 2), a(1) = besselk(4/3, 2)",
        "besselk",
        "16.04384162368654",
        "3627792.4319437"
    )]
    [TestCase(
        "a(n+1) = n a(n) - a(n-1), a(0) = besselj(0, 2) + bessely(0, 2), a(1) = besselj(1, 2) + bessely(1, 2)",
        "bessely",
        "-9.928949498726103",
        "-1277285.592704459"
    )]
    [TestCase(
        "a(n+1) = (2n+1) a(n) - a(n-1), a(0) = sin(1), a(1) = sin(1) - cos(1)",
        "besselj",
        "9.256115861125816e-5",
        "3.09955185479008e-12"
    )]
    [TestCase(
        "9(n+3) a(n) - 2(n+2)(2n^2+8n-3) a(n+2) + 9(n+1) a(n+4) = 0, a(0) = besselj(0, 3), a(1) = besselj(1, 3), a(2) = besselj(2, 3), a(3) = besselj(3, 3)",
        "besselj",
        "0.04302843487704758",
        "1.793989662347446e-6"
    )]
    [TestCase(
        "-n (n+3) a(n) - 2(n+2)^3 a(n+2) + (n+1)(n+4) a(n+4) = 0, a(0) = 0, a(2) = 0, a(1) = besseli(0, 1/2) + besseli(1, 1/2), a(3) = -(besseli(1, 1/2) + besseli(2, 1/2))/3",
        "besseli",
        "0.006910252229345708",
        "-7.786631732497747e-7"
    )]
    [TestCase(
        "(n+2) a(n) + (n+1)(4n^2+12n+7) a(n+1) + (n+2)(4n^2+12n+7) a(n+2) + (n+1) a(n+3) = 0, a(0) = besselj(0, 1)^2, a(1) = -besselj(1, 1)^2, a(2) = besselj(2, 1)^2",
        "besselj",
        "-6.237892380026776e-8",
        "-1.435220164187829e-22"
    )]
    [TestCase(
        "(2n+1) a(n) - 5(n+1) a(n+1) + (2n+3) a(n+2) = 0, a(0) = hyper([1/2, 1/2], [1], 1/4)/2, a(1) = hyper([3/2, 1/2], [2], 1/4)/8",
        "hyper",
        "0.004381449551938402",
        "4.709358402118786e-5"
    )]
    [TestCase(
        "(n+2)(n+1) a(n) - (n+2)^2 a(n+1) + (n+3/2) a(n+2) = 0, a(0) = hyper([1/2], [1], 1), a(1) = hyper([1/2], [2], 1)",
        "hyper",
        "1.093291259462882",
        "1.0442224417802"
    )]
    [TestCase("a(n) = 2n a(n-1) - (n-1)^2 a(n-2), a(0) = 1, a(1) = 2", "laguerrel", "1546.0", "3405357682.0")]
    [TestCase(
        "n (2n-1)(n+1) a(n) = (12n^2-4) n a(n-1) - (n-1)(2n+1) n a(n-2), a(0) = 1, a(1) = 4",
        "jacobi",
        "2668.0",
        "74160672.0"
    )]
    public void FindsSpecialFunctions(string text, string function, string fifth, string eleventh)
    {
        var formula = FormulaOf(text);
        Assert.That(formula.ToString(), Does.Contain(function).And.Not.Contain("sum"));
        AssertTerm(formula, 5, fifth);
        AssertTerm(formula, 11, eleventh);
    }

    [TestCase("(n+2) a(n) = (2n+1) a(n-1) + 3(n-1) a(n-2), a(0) = 1, a(1) = 1", 1, "51", "5798")]
    [TestCase("(n+1) a(n) = 3(2n-1) a(n-1) - (n-2) a(n-2), a(0) = 1, a(1) = 2", 1, "1806", "5293446")]
    [TestCase("a(n) = a(n-1) + (n-1) a(n-2), a(0) = 1, a(1) = 1", 1, "76", "35696")]
    [TestCase("a(n) = a(n-1) + (n-1) a(n-2) - n + 1, a(0) = 2, a(1) = 2", 1, "77", "35697")]
    [TestCase("n a(n) = 4(n-1) a(n-2) + 2(2n-3) a(n-3), a(0) = 1, a(1) = 0, a(2) = 2", 1, "26", "1540")]
    [TestCase(
        "2n a(n) = (2n-1) a(n-1) + (2n-2) a(n-2) + (2n-3) a(n-3), a(0) = 1, a(1) = 1/2, a(2) = 7/8",
        2,
        "6.752929687500000",
        "106.5878582000732"
    )]
    [TestCase("a(n) = a(n-1) + (n-1) a(n-2) + (n-1)(n-2) a(n-3), a(0) = 1, a(1) = 1, a(2) = 2", 2, "276", "1014696")]
    [TestCase(
        "n a(n) = 3(2n-1) a(n-1) - (n-1) a(n-2), a(0) = 0, a(1) = 1",
        3,
        "3115.350000000000",
        "15612003.13416306"
    )]
    [TestCase(
        "n a(n) = 3(2n-1) a(n-1) - (n-1) a(n-2) + 1, a(0) = 1, a(1) = 3",
        4,
        "9403.583333333333",
        "47124521.02889610"
    )]
    [TestCase(
        "a(n+4) + (2n+8) a(n+3) + (8n+16) a(n+2) + 2n a(n+1) - a(n) = 0, a(0) = 1, a(1) = 0, a(2) = 0, a(3) = 0",
        1,
        "88",
        "-31737972"
    )]
    [TestCase("3a(n+2) + 3a(n+1) = (2n-1) a(n), a(0) = 3, a(1) = -2", 6, "11.666666666666666", "-1634.6296296296296")]
    public void FindsFiniteSums(string text, int mostSums, string sixth, string eleventh)
    {
        var formula = FormulaOf(text);
        Assert.That(formula.Nodes().Count(node => node is BinderExpr { Kind: Binder.Sum }), Is.InRange(1, mostSums));
        AssertTerm(formula, 6, sixth);
        AssertTerm(formula, 11, eleventh);
    }

    [TestCase(
        "a(n+1) = 2(n+v)/x a(n) - a(n-1), a(0) = besselj(v, x), a(1) = besselj(v+1, x)",
        "besselj(n + v, x)",
        "x != 0"
    )]
    [TestCase("a(n+1) = 2n/x a(n) - a(n-1)", "C1*besselj(n, x) + C2*bessely(n, x)", "x != 0")]
    [TestCase("(n+1) a(n+1) = (2n+1) x a(n) - n a(n-1), a(0) = 1, a(1) = x", "legendrep(n, x)", "")]
    [TestCase("a(n+1) = 2x a(n) - 2n a(n-1), a(0) = 1, a(1) = 2x", "hermiteh(n, x)", "")]
    [TestCase("(n+1) a(n+1) = (2n+1+b-x) a(n) - (n+b) a(n-1), a(0) = 1, a(1) = 1+b-x", "laguerrel(n, b, x)", "")]
    [TestCase("n a(n) = 2x (n+l-1) a(n-1) - (n+2l-2) a(n-2), a(0) = 1, a(1) = 2 l x", "gegenbauer(n, l, x)", "")]
    [TestCase(
        "(c+n) a(n+1) = (2n+c-(b+n) z) a(n) + n (z-1) a(n-1), a(0) = 1, a(1) = 1 - b z/c",
        "hyper([-n, b], [c], z)",
        "c > 0 or mod(c, 1) != 0"
    )]
    public void TheRecurrencesOfTheHandbookGiveItsFunctions(string text, string formula, string conditions)
    {
        var sequence = Recurrence.Parse(text).Solve();
        Assert.That(sequence.Formula?.ToString(), Is.EqualTo(formula));
        Assert.That(string.Join(", ", sequence.Conditions), Is.EqualTo(conditions));
    }

    [TestCase("a(n+1) = a(n-1) - 2n a(n), a(0) = besseli(0, 1), a(1) = besseli(1, 1) + 10^-30", "besselk")]
    [TestCase("(n+1) a(n+1) = 3(2n+1) a(n) - n a(n-1), a(0) = 1, a(1) = 3 + 10^-30", "sum")]
    public void AValueThatIsSlightlyOffBringsInTheSecondSolution(string text, string function) =>
        Assert.That(Recurrence.Parse(text).Solve().Formula?.ToString(), Does.Contain(function));

    [Test]
    public void ARecurrenceThatOnlyResemblesOneOfTheTableHasNoMapToIt()
    {
        var bessel = ThreeTerm.Of(1, (Poly.X + 1) * -2, 1)!;
        var other = ThreeTerm.Of(1, (Poly.X * -2) - (Scalar)new Rational(7, 3), 1)!;
        Assert.That(Gauge.ByFactor(bessel, other), Is.Null);
        Assert.That(Gauge.WithShift(bessel, other), Is.Null);
    }

    [Test]
    public void ASolutionOnAllIntegersComesFromTheRecurrence()
    {
        var sequence = Series.Fourier("exp(cos(t))", 0, "2 pi").Recurrence!.Solve();
        Assert.That(sequence.Formula?.ToString(), Is.EqualTo("besseli(abs(n), 1)"));
        Assert.That(Rules(sequence), Does.Contain("special function"));
    }

    [TestCase("(n+2) a(n) = (2n+1) a(n-1) + 3(n-1) a(n-2), a(0) = 1, a(1) = 1", "hyperexponential solutions")]
    [TestCase("a(n) = a(n-1) + (n-1) a(n-2), a(0) = 1, a(1) = 5", "variation of constants")]
    [TestCase("a(n) = a(n-1) + (n-1) a(n-2) - n + 1, a(0) = 2, a(1) = 2", "particular solution")]
    [TestCase("a(n+4) = (n+2) a(n+2) + a(n), a(0) = 1, a(1) = 1, a(2) = 0, a(3) = 2", "residue class")]
    public void TheStepsAreThoseThatWereTaken(string text, string rule)
    {
        var sequence = Recurrence.Parse(text).Solve();
        Assert.That(Rules(sequence), Does.Contain(rule));
        Assert.That(sequence.Steps.OwnEvidence, Is.EqualTo(Evidence.Proved));
    }

    [Test]
    public void AParticularSolutionIsGivenWhereTheRestHasNoFormula()
    {
        // The right side is what Apéry's operator makes of n.
        const string Left = "(n+2)^3 a(n+2) - (2n+3)(17n^2+51n+39) a(n+1) + (n+1)^3 a(n)";
        const string Right = "(n+2)^4 - (2n+3)(17n^2+51n+39)(n+1) + (n+1)^3 n";
        var sequence = Recurrence.Parse($"{Left} = {Right}, a(0) = 1, a(1) = 6").Solve();
        Assert.That(sequence.Formula, Is.Null);
        Assert.That(sequence.ParticularSolution?.ToString(), Is.EqualTo("n"));
        Assert.That(sequence.ToString(), Does.Contain("A particular solution"));
        Assert.That(sequence[2].ToString(), Is.EqualTo("75"));
    }

    private static IEnumerable<string> Rules(Sequence sequence) =>
        sequence.Steps.Holonomic.History.Select(step => step.Rule);

    private static Expr FormulaOf(string text) =>
        Recurrence.Parse(text).Solve().Formula ?? throw new AssertionException("There is no formula.");

    private static void AssertTerm(Expr formula, int n, string expected)
    {
        var value = BallEvaluator.Evaluate(
            formula,
            new Dictionary<string, ComplexBall> { ["n"] = ComplexBall.From(n, 512) },
            512
        );
        var truth = double.Parse(expected, System.Globalization.CultureInfo.InvariantCulture);
        Assert.That(
            (value.ToComplex() - truth).Magnitude,
            Is.LessThanOrEqualTo(1e-13 * Math.Abs(truth)),
            $"{formula} at {n}"
        );
    }
}
