using Fps.Expressions;

namespace Fps.Tests.Bases;

public class PowerSeriesTests
{
    private static readonly SymbolExpr X = new("x");

    // Each sum is compared with the function's own value, at a distance where 40 terms give more than 12 digits.
    [TestCase("asech(x)", "0", "1/10")]
    [TestCase("besselk(0, x)", "0", "1/2")]
    [TestCase("bessely(2, x)", "0", "1/2")]
    [TestCase("besselk(1/3, x)", "0", "1/10")]
    [TestCase("Ei(-x) + Ci(2x)", "0", "1/2")]
    [TestCase("uppergamma(-1, x)", "0", "1/2")]
    [TestCase("airyai(x) airybi(x)", "0", "1/2")]
    [TestCase("x^sqrt(2) sin(x^2)", "0", "1/2")]
    [TestCase("ellipe(1 - x)", "0", "1/10")]
    [TestCase("polylog(2, x)", "1", "11/10")]
    [TestCase("polylog(3, x)", "inf", "10")]
    [TestCase("ellipk(x) + ellipe(x)", "inf", "10")]
    [TestCase("ellipk(x) + ellipe(x)", "-inf", "-10")]
    [TestCase("hyper([1/3, 1/2], [1], 1 - x)", "0", "1/1000")]
    [TestCase("hyper([1/2, 1], [3], -x)", "inf", "1000")]
    [TestCase("asin(x)", "1", "11/10")]
    [TestCase("acosh(x)", "inf", "10")]
    [TestCase("sqrt(x^2 + 1) + atan(x)", "-inf", "-10")]
    [TestCase("ln(-1 - i x^9)", "0", "1/4")]
    [TestCase("besselj(0, x)", "2", "5/2")]
    [TestCase("1/(2 + cos x)", "0", "1/2")]
    [TestCase("cos(x)/cos(3x)", "0", "1/10")]
    [TestCase("(1 - x - sqrt(1 - 6x + x^2))/(2x)", "0", "1/50")]
    [TestCase("ln(sin x)", "0", "1/2")]
    [TestCase("lambertw(2x)", "0", "1/50")]
    [TestCase("abs(sin x) + floor(x + 1/2)", "0", "1/4")]
    [TestCase("x^x", "0", "1/10")]
    public void PartialSumsApproachTheFunction(string function, string point, string place)
    {
        var sum = Series.Power(function, point).PartialSum(40);
        Assert.That((Value(sum, place) - Value(function, place)).Magnitude, Is.LessThan(1e-12));
    }

    // From the textbook series with x^m for x, and for the high poles from long division.
    [TestCase("atan(x^1000)", 7000, "-1/7")]
    [TestCase("atan(x^1000)", 6000, "0")]
    [TestCase("sqrt(1 + x^1000)", 3000, "1/16")]
    [TestCase("1/(1 - x^50000)", 150_000, "1")]
    [TestCase("1/(1 - x^50000)", 150_001, "0")]
    [TestCase("sin(x^10)/x^30", -20, "1")]
    [TestCase("sin(x^10)/x^30", 20, "1/120")]
    [TestCase("exp(x^9)/(1 - x^9)", 36, "65/24")]
    [TestCase("tan(x^12)", 60, "2/15")]
    [TestCase("1/(1 - x)^100", 3, "171700")]
    [TestCase("1/(1 - exp(1000) x)", 3, "exp(3000)")]
    [TestCase("x^3/((1 - x)^12 (1 + x + x^2)^10 (2 - x))", 31, "178287285073425/536870912")]
    [TestCase("(1 + x^20)/(x^2 (1 - 2x)^10)", 8, "94595072")]
    [TestCase("(1 + x^20)/(x^2 (1 - 2x)^10)", 25, "12635697149532160")]
    [TestCase("1/(1 - x - x^2)^9", 20, "5206772835")]
    public void HighPowersAndPolesHaveFormulas(string function, int index, string expected)
    {
        var series = Series.Power(function);
        var value = BallEvaluator.AtIndex(series.Coefficient!, (SymbolExpr)series.Index, index, bits: 100);
        Assert.That(
            value.IsFinite && value.Overlaps(BallEvaluator.Evaluate(Expr.Parse(expected), 200)),
            value.ToString()
        );
    }

    [TestCase("exp(x)", "inf")]
    [TestCase("sqrt(1 - 4x)", "1/4")]
    [TestCase("1/(1 + x^2) + ln(2 + x)", "1")]
    [TestCase("1/(x^(1/3) + 2)", "8")]
    [TestCase("tan(x)", "pi/2")]
    [TestCase("x/(exp(x) - 1)", "2pi")]
    [TestCase("exp(x)/(1 - 3x)", "1/3")]
    [TestCase("sin(pi x)/(1 - x)", "inf")]
    [TestCase("1/sqrt(1 - 6x + x^2)", "3 - sqrt(8)")]
    [TestCase("hyper([1, 1], [], x)", "0")]
    public void TheRadiusIsTheDistanceOfTheNearestSingularity(string function, string radius)
    {
        var series = Series.Power(function);
        Assert.That(series.IsRadiusExact);
        Assert.That(
            radius == "inf"
                ? series.Radius == ConstantExpr.Infinity
                : Value(series.Radius! - radius, "0").Magnitude < 1e-14
        );
    }

    // The coefficients of the first grow like n!, although the equation has no singular point but 0.
    [TestCase("x^2 y'' + (1/2 + 2x/3) y' + (x^2 - 3) y = -1, y(0) = -3", null)]
    [TestCase("x y'' + y' + (1 + x) y = 0, y(0) = 1", "inf")]
    public void AFormalSolutionAtAnIrregularPointGetsNoRadius(string equation, string? radius) =>
        Assert.That(DifferentialEquation.Parse(equation).ToSeries().Radius?.ToString(), Is.EqualTo(radius));

    [Test]
    public void ASingularityOfAnotherBranchOnlyBoundsTheRadius() =>
        Assert.That(Series.Power("ellipk(x)", 1) is { Radius: NumberExpr { Value.IsOne: true }, IsRadiusExact: false });

    // Beyond 1 the principal root makes the function 0, but the series is that of 2(1 − x) exp(x)/(2 − x).
    [Test]
    public void APoleBehindABranchPointStillCounts() =>
        Assert.That(Series.Power("(1 - x + sqrt((1 - x)^2)) exp(x)/(2 - x)").Radius, Is.EqualTo((Expr)2));

    [Test]
    public void AFiniteSumStatesWhatItDividesBy() =>
        Assert.That(
            Series.Power("1/sqrt(1 - 2t x - x^2)").Conditions.Select(condition => condition.ToString()),
            Does.Contain("t != 0")
        );

    [TestCase("1/sqrt(1 - 2t x + x^2)", "legendrep(n, t)")]
    [TestCase("exp(-t x/(1 - x))/(1 - x)", "laguerrel(n, 0, t)")]
    public void TheGeneratingFunctionOfAFamilyGivesItsPolynomials(string function, string polynomial) =>
        Assert.That(Series.Power(function).Coefficient?.ToString(), Does.Contain(polynomial));

    [Test]
    public void AVeryLongShiftIsRefused() => Assert.Throws<NoResultException>(() => Series.Power("gamma(x)", -100_000));

    [TestCase("cos(sqrt(x))", 1)]
    [TestCase("exp(sqrt(x)) + exp(-sqrt(x))", 1)]
    [TestCase("x^(1/3) + sin(sqrt(x))", 6)]
    [TestCase("cos(sqrt(x + x^2 + x^3))", 1)]
    public void TheRamificationIsLeast(string function, int least) =>
        Assert.That(Series.Power(function).Ramification, Is.EqualTo(least));

    [TestCase("exp(1/x)", "0", "essential singularity")]
    [TestCase("sin(x)", "inf", "essential singularity")]
    [TestCase("erf(1/x)", "0", "essential singularity")]
    [TestCase("1/(sin(x)^2 + cos(x)^2 - 1)", "0", "Division by zero")]
    [TestCase("1/(tan(x) - sin(x)/cos(x))", "0", "Division by zero")]
    [TestCase("exp(x)", "x", "must be a constant")]
    public void NoSeriesIsAnError(string function, string point, string message) =>
        Assert.That(
            Assert.Throws<InvalidInputException>(() => Series.Power(function, point, "x"))!.Message,
            Does.Contain(message)
        );

    [Test]
    public void FarTermsAreExact()
    {
        // The 300th Fibonacci number, and the derangements d(n) = n d(n − 1) + (−1)^n.
        Assert.That(
            Series.Power("x/(1 - x - x^2)")[300].ToString(),
            Is.EqualTo("222232244629420445529739893461909967206666939096499764990979600")
        );
        var derangements = Enumerable
            .Range(1, 400)
            .Aggregate((Expr)1, (d, n) => d + (Expr.Number(n % 2 == 0 ? 1 : -1) / Factorial(n)));
        Assert.That(Series.Power("exp(-x)/(1 - x)")[400], Is.EqualTo(derangements));
    }

    [Test]
    public void AQuadraticEquationGivesARecurrence()
    {
        // The Bell numbers over n!.
        int[] bell = [1, 1, 2, 5, 15, 52, 203, 877, 4140];
        var series = Series.Power("exp(exp(x) - 1)");
        Assert.That(series.Recurrence, Is.Null);
        var relation = (RelationExpr)series.QuadraticRecurrence!.Relation;
        Expr Fill(Expr node) =>
            node switch
            {
                IndexedExpr { Index: NumberExpr { Value.AsInt32: int k } } => bell[k] / Factorial(k),
                BinderExpr sum => Expr.Sum(
                    Enumerable
                        .Range(0, ((NumberExpr)sum.Children[3]).Value.AsInt32!.Value + 1)
                        .Select(k => Fill(sum.Body.Replace(sum.Variable, k)))
                ),
                _ => node.Map(Fill),
            };
        Assert.That(
            Enumerable.Range(1, 5).Select(n => Fill(relation.Left.Replace(new("n"), n))),
            Is.All.EqualTo((Expr)0)
        );
    }

    [Test]
    public void WithoutAnyEquationTheFirstTermsAreExact()
    {
        var series = Series.Power("gamma(x)");
        Assert.That((series[-1].ToString(), series[0].ToString()), Is.EqualTo(("1", "-eulergamma")));
        Assert.That(series.ToString(), Does.Contain("no formula and no recurrence"));
    }

    [Test]
    public void SeriesCombine()
    {
        var (sine, cosine) = (Series.Power("sin x"), Series.Power("cos x"));
        Assert.That(((sine * sine) + (cosine * cosine)).PartialSum(9), Is.EqualTo((Expr)1));
        Assert.That((sine.Differentiate() - cosine).Coefficient, Is.EqualTo((Expr)0));
        Assert.That(
            Series.Power("1/(1 + x^2)").Integrate().Coefficient,
            Is.EqualTo(Series.Power("atan x").Coefficient)
        );
        Assert.That(
            Series.Power("exp(x)/x^2").Integrate().PartialSum(2).ToString(),
            Is.EqualTo("-1/x + ln(x) + x/2 + x^2/12")
        );
        Assert.That(
            Series.Power("x/(1 + x)", "inf").Integrate().PartialSum(2).ToString(),
            Is.EqualTo("x - ln(x) - 1/x + 1/(2*x^2)")
        );
        Assert.Throws<InvalidInputException>(() => _ = sine + Series.Power("x", 1));
    }

    [Test]
    public void ParametersComeWithTheirConditions()
    {
        var series = Series.Power("1/((1 - p x)(1 - q x))", index: "m");
        Assert.That(series.Conditions.Select(condition => condition.ToString()), Does.Contain("p != q"));
        Assert.That(series.Coefficient!.Symbols().Select(symbol => symbol.Name), Is.EquivalentTo(["m", "p", "q"]));
    }

    [Test]
    public void AnIndexBeyondAWordIsRefused() =>
        Assert.That(
            () => Fps.Sequences.Formula.Finite([42_950], _ => 1).Interlace(100_000),
            Throws.TypeOf<NoResultException>()
        );

    [Test]
    public void ThePlotMarksTheRadius()
    {
        var curves = Series.Power("atan(x)").Plot(1, 41).Panels[0].Curves;
        Assert.That(curves.Single(curve => curve.Name == "radius").X.Distinct(), Is.EqualTo([-1.0, 1.0]));
        Assert.That(
            curves[2]
                .X.Zip(curves[2].Y)
                .Where(p => Math.Abs(p.First) < 0.5)
                .Max(p => Math.Abs(p.Second - Math.Atan(p.First))),
            Is.LessThan(1e-12)
        );
    }

    private static Expr Factorial(int n) => Expr.Product(Enumerable.Range(1, n).Select(k => (Expr)k));

    private static Complex Value(Expr formula, Expr place) =>
        BallEvaluator.ToAccuracy(formula.Replace(X, place), 60).ToComplex();
}
