using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Tests.Expansions;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Tests.Verification;

/// <summary>A check is worth something only if it fails on a wrong answer, so these feed it spoiled ones.</summary>
public class VerifierTests
{
    private static readonly SymbolExpr N = new("n");

    private static readonly Dictionary<string, Func<Expr, Expr>> Spoilings = new()
    {
        ["sign"] = formula => -formula,
        ["factor"] = formula => (Expr)1001 / 1000 * formula,
        ["shift"] = formula => formula.Replace(N, N + 1),
        ["one index"] = formula => formula + Expr.Parse("piecewise((1/1000, n == 17))"),
        ["one small term"] = formula => formula + Expr.Parse("1/(10^13 (n^2 + 1))"),
    };

    private static IEnumerable<string> Names => Spoilings.Keys;

    [Test]
    public void ASpoiledFormulaIsAFaultInEveryBasis(
        [ValueSource(typeof(SampleSeries), nameof(SampleSeries.Statements))] string statement,
        [ValueSource(nameof(Names))] string spoiling
    )
    {
        var expansion = SampleSeries.Expand(statement).Main;
        var spoiled = Spoilings[spoiling](expansion.FindCoefficient()!.Value);
        AssertFault(() => expansion.Verifier.Formula(spoiled, expansion.Basis.Start));
    }

    [Test]
    public void ASpoiledRecurrenceIsAFaultInEveryBasis(
        [ValueSource(typeof(SampleSeries), nameof(SampleSeries.Statements))] string statement,
        [Values("coefficient", "right side", "initial value")] string part
    )
    {
        var expansion = SampleSeries.Expand(statement).Main;
        var right = expansion.FindRecurrence()!.Written;
        var (index, value) = right.InitialValues.DefaultIfEmpty(new(1, expansion.Term(1))).Last();
        var spoiled = part switch
        {
            "coefficient" => right with { Coefficients = right.Coefficients.SetItem(0, right.Coefficients[0] + 1) },
            "right side" => right with { RightSide = right.RightSide + ((Expr)1 / 1000) },
            _ => right with { InitialValues = right.InitialValues.SetItem(index, value + ((Expr)1 / 1000)) },
        };
        var holdsFrom = expansion.FindLinearRecurrence()!.Value.HoldsFrom;
        Assert.That(expansion.Verifier.Recurrence(right, holdsFrom).Evidence, Is.EqualTo(Evidence.Checked));
        AssertFault(() => expansion.Verifier.Recurrence(spoiled, holdsFrom));
    }

    [Test]
    public void ASpoiledSumIsAFaultInEveryBasis(
        [ValueSource(typeof(SampleSeries), nameof(SampleSeries.Statements))] string statement,
        [Values("sign", "late start", "early end", "shift", "dropped sum", "extra term")] string spoiling
    )
    {
        var expansion = SampleSeries.Expand(statement).Main;
        var series = Headline.Of([expansion]).Value;
        var progressions = new Dictionary<Expr, Progression>(expansion.Writer.Closed.Progressions);
        var sum = (BinderExpr)series.Nodes().First(progressions.ContainsKey);
        var (body, k, low, high) = (sum.Body, sum.Variable, sum.Children[2], sum.Children[3]);
        var first = low as NumberExpr ?? (Expr)0;
        var changed = spoiling switch
        {
            "sign" => sum.With([-body, k, low, high]),
            "late start" => sum.With([body, k, first + 2, high]),
            "early end" => sum.With([body, k, low, first + 8]),
            "shift" => sum.With([body.Replace(k, k + 1), k, low, high]),
            "dropped sum" => 0,
            _ => sum + ((Expr)1 / 1000),
        };
        progressions[changed] = progressions[sum];
        var verifier = new HeadlineVerifier(expansion.Basis.Field, expansion.Basis.Variable, progressions);
        var spoiled = Rewriting.Replace(series, node => node.Equals(sum) ? changed : null);
        SeriesPart[] parts = [Headline.PartOf(expansion)];
        Assert.That(verifier.Verify(series, parts, singles: []).Evidence, Is.EqualTo(Evidence.Checked));
        AssertFault(() => verifier.Verify(spoiled, parts, singles: []));
    }

    [TestCase("fourier 10^15 + t^2 on [-pi, pi]", "piecewise((10^15 + pi^2/3, n == 0), (777, true))")]
    [TestCase("fourier 10^15 + t^2 on [-pi, pi]", "piecewise((10^15 + pi^2/3, n == 0))")]
    [TestCase("fourier 10^15 + t^2 on [-pi, pi]", "piecewise((10^15, n == 0), (2 (-1)^n/n^2, true))")]
    [TestCase("fourier cos(2500t) on [-pi, pi]", "0")]
    [TestCase("fourier cos(100t) sin(150t) on [-pi, pi]", "piecewise((-i/4, n == 50), (i/4, n == -50))")]
    [TestCase("fourier cos(t)^9 on [-pi, pi]", "piecewise((binomial(9, (9 + n)/2)/512, mod(n, 2) == 1 and n^2 < 60))")]
    [TestCase(
        "fourier abs(sin(21t)) on [-pi, pi]",
        "piecewise((2/pi, n == 0), (1/(pi (1 - n^2/441)), mod(n, 42) == 0))"
    )]
    [TestCase("series 1/(1 - x) + x^40", "piecewise((1, n >= 0))")]
    [TestCase("series 1/(1 - x)", "1")]
    [TestCase("series 1/(1 - x)", "piecewise((1, n >= 0 and n <= 70))")]
    [TestCase("series 1/(1 - x^20)", "piecewise((1, n == 0), (2, n >= 0 and mod(n, 20) == 0))")]
    [TestCase("legendre x^12", "piecewise((1/13, n == 0))")]
    [TestCase("legendre x", "piecewise((1, n == 1), (0/(n - 3) + 1/(n - 3)^2 - 1/(n - 3)^2, true))")]
    public void AFormulaThatLooksRightAtFirstSightIsAFault(string statement, string spoiled)
    {
        var expansion = SampleSeries.Expand(statement).Main;
        var first = expansion.Basis.FirstIndex ?? expansion.Basis.Start - 1;
        AssertFault(() => expansion.Verifier.Formula(Expr.Parse(spoiled), first));
    }

    [TestCase("fourier 10^15 + t^2 on [-pi, pi]", Evidence.Checked)]
    [TestCase("fourier cos(2500t) on [-pi, pi]", Evidence.Checked)]
    [TestCase("fourier 10^200 + t^2 on [-pi, pi]", Evidence.Derived)]
    [TestCase("fourier t + cos(50000t) on [-pi, pi]", Evidence.Derived)]
    [TestCase("dsolve y^(400) + y = t on [0, 1]", Evidence.Derived)]
    [TestCase("series asin(x)", Evidence.Proved)]
    [TestCase("series tan(x)", Evidence.Checked)]
    [TestCase("series exp(atan(x))", Evidence.Checked)]
    [TestCase("solve a(n+1) = 2a(n), a(0) = 1", Evidence.Proved)]
    public void OnlyAComparisonThatCouldHaveFailedCounts(string statement, Evidence expected)
    {
        var result = (MathObject)new Session().Run(statement).Value!;
        Assert.That(result.Evidence, Is.EqualTo(expected));
        Assert.That(
            result.ToString().Contains("could not check", StringComparison.Ordinal),
            Is.EqualTo(expected == Evidence.Derived)
        );
    }

    [Test]
    public void AReferenceWithoutValuesDecidesNothing()
    {
        var failing = new Reference("a failing method", (indices, _) =>
            [.. indices.Select(_ => ComplexBall.Undefined(64))]
        );
        var verifier = new Verifier(new ConstantField(), N, failing);
        var recurrence = new WrittenRecurrence("c", N, [-2, 1], 0, ConstantExpr.True);
        Assert.That(verifier.Formula(N, first: 0).Doubt, Does.Contain("gave no values"));
        Assert.That(verifier.Recurrence(recurrence, 0).Doubt, Does.Contain("gave no values"));
        Assert.That(verifier.Values(new Dictionary<int, Expr> { [0] = 1 }).Doubt, Does.Contain("gave no values"));
    }

    [Test]
    public void ACoarseReferenceDecidesNothing()
    {
        var coarse = new Reference("a coarse method", (indices, _) =>
            [.. indices.Select(_ => ComplexBall.From(0, 64).Widen(new(1000)))]
        );
        var verifier = new Verifier(new ConstantField(), N, coarse);
        var recurrence = new WrittenRecurrence("c", N, [-2, 1], 5, ConstantExpr.True);
        Assert.That(verifier.Formula(777, first: 0).Doubt, Does.Contain("not accurate enough"));
        Assert.That(verifier.Recurrence(recurrence, 0).Doubt, Does.Contain("not accurate enough"));
    }

    [Test]
    public void AnIndexOutOfReachLeavesADoubt()
    {
        var verifier = new Verifier(
            new ConstantField(),
            N,
            Reference.OfExact("the terms", n => n == 500 ? 1 : Scalar.Zero, reach: 100, [])
        );
        Assert.That(verifier.Formula(Expr.Parse("piecewise((1, n == 500))"), first: 0).Doubt, Does.Contain("500"));
    }

    [Test]
    public void ADoubtIsNotLiftedByALaterComparison()
    {
        var derived = new Step("method", _ => { });
        Assert.That(Verdicts.Passed("", "").After(derived).Established, Is.EqualTo(Evidence.Checked));
        Assert.That(
            Verdicts.Passed("", "").After(Verdicts.Undecided("").After(derived)).Established,
            Is.EqualTo(Evidence.Derived)
        );
        var guessed = new Step("fit", _ => { }) { Evidence = Evidence.Conjecture };
        Assert.That(Verdicts.Passed("", "").After(guessed).Established, Is.EqualTo(Evidence.Conjecture));
    }

    private static void AssertFault(Action check) =>
        Assert.That(check, Throws.TypeOf<NoResultException>().With.Message.Contains("fault in Fps"));
}
