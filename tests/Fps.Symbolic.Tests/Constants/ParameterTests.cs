using System.Text.Json.Nodes;
using Fps.Expressions;
using Fps.Hunt;
using Fps.Numbers;

namespace Fps.Tests;

/// <summary>What is said of parameters must hold at every value that the conditions admit, not at one sample alone.</summary>
public class ParameterTests
{
    // At each of these values the function is another than inside the range, is undefined, or is not integrable.
    [TestCase("fourier sign(a t) on [-1, 1] assuming a >= 0", "0", "1")]
    [TestCase("series floor(a) exp(x) assuming 0 <= a <= 1", "1", "0")]
    [TestCase("series ceil(a) exp(x) assuming 0 <= a <= 1", "0", "1")]
    [TestCase("series heaviside(a) exp(x) assuming a >= 0", "0", "1")]
    [TestCase("solve u(n+1) = a u(n) + 1, u(0) = 0 assuming a >= 1", "1", "2")]
    [TestCase("fourier 1/(a + cos t) on [0, 2pi] assuming a >= 1", "1", "2")]
    [TestCase("fourier 1/(1 - 2a cos t + a^2) on [0, 2pi] assuming abs(a) <= 1", "-1", "1/2")]
    [TestCase("fourier t^a on [0, 1] assuming a >= 0", "0", "1")]
    [TestCase("legendre x^3 on [0, a] assuming a >= 0", "0", "1")]
    [TestCase("wave(a) 0, x on [0, pi] assuming a >= 0", "0", "1")]
    [TestCase("dsolve y'' + a y' + y = cos t on [0, 2pi] assuming a >= 0", "0", "1")]
    [TestCase("thde abs(a t) on [0, a] assuming a >= 0", "0", "1")]
    [TestCase("thde exp(cos(t)/a) on [0, 2pi]", "0", "-1")]
    [TestCase("series besselj(a/2, sqrt(1 - a^2) x) - sin(2a x) at -1", "1", "1/2")]
    // The integral against the weight diverges.
    [TestCase("hermite erf(x) exp(a x^2)", "1", "1/2")]
    [TestCase("hermite erfi(a x)", "-1", "1/2")]
    [TestCase("laguerre besseli(0, a x)", "-2", "1/2")]
    // A harmonic solves the homogeneous equation, or the recurrence divides by 0.
    [TestCase("dsolve y'' + a y = abs(t) on [-pi, pi]", "9", "-9")]
    [TestCase("dsolve y'' + a y = abs(t) on [-pi, pi]", "4", "2")]
    [TestCase("dsolve y''' + a y = cos t on [0, 2pi]", "0", "1")]
    [TestCase("dsolve y'''' + a y = abs(t) on [-pi, pi]", "-16", "16")]
    [TestCase("solve (n^2 + a) u(n+1) = u(n), u(0) = 1", "-4", "4")]
    [TestCase("solve (n + sqrt(a)) u(n+1) = u(n), u(0) = 1", "0", "4")]
    [TestCase("solve (n + ln(a)) u(n+1) = u(n), u(0) = 1", "0", "-1")]
    public void TheConditionsExcludeOneValueAndAdmitTheOther(string statement, string excluded, string admitted)
    {
        var conditions = ConditionsOf(statement);
        Assert.That(
            conditions.SelectMany(condition => condition.Symbols()).Select(symbol => symbol.Name),
            Is.All.EqualTo("a")
        );
        Assert.That(At(excluded).Meets(conditions), Is.False);
        Assert.That(At(admitted).Meets(conditions), Is.True);
    }

    [TestCase("series exp(a x) assuming a >= 0", "0", 0, 1)]
    [TestCase("series abs(a) exp(x) assuming a <= 0", "0", 2, 0)]
    [TestCase("series floor(a) exp(x) assuming 1 <= a <= 2", "1", 2, 0.5)]
    [TestCase("series sqrt(a - 1) exp(x) + x assuming a >= 1", "1", 1, 1)]
    [TestCase("series (1 + x)^a assuming a >= 2", "2", 1, 2)]
    [TestCase("series piecewise((1, a >= 0), (2, true)) exp(x) assuming a >= 0", "0", 0, 1)]
    [TestCase("laguerre exp(-a x) assuming a >= 0", "0", 0, 1)]
    public void AnEndThatNoStepNeedsToAvoidIsKept(string statement, string end, int index, double expected)
    {
        Assert.That(At(end).Meets(ConditionsOf(statement)), Is.True);
        AssertCoefficient(statement, end, index, expected);
    }

    [Test]
    public void OfTwoEndsThatMeetOneIsGivenUp()
    {
        var conditions = ConditionsOf("series sign(a) exp(x) assuming a >= b >= 0");
        Sample Both(int a, int b) => new(new Dictionary<string, Rational> { ["a"] = a, ["b"] = b });
        Assert.That(Both(0, 0).Meets(conditions), Is.False);
        Assert.That(Both(1, 1).Meets(conditions), Is.True);
    }

    [TestCase("series exp(x)/(a - pi) assuming a >= pi", "a > pi")]
    [TestCase("series gamma(a + pi) exp(x)", "a + pi > 0 or mod(a + pi, 1) != 0")]
    public void AnIrrationalValueIsExcludedToo(string statement, string condition) =>
        Assert.That(ConditionsOf(statement).Select(found => found.ToString()), Is.EqualTo(new[] { condition }));

    // |√(−3)|² π = 3π; |ln(−1)|²/3 = π²/3; ∫₀¹ |2it + 1|² dt = 7/3; ∫₀¹ t conj(2it) dt = −2i/3; ∫ |ln t|² dt = 2 + 2 + π².
    [TestCase("parseval sqrt(1 - a^2) cos(t) on [0, 2pi]", "2", 3 * Math.PI, 0)]
    [TestCase("parseval ln(a) t on [0, 1]", "-1", Math.PI * Math.PI / 3, 0)]
    [TestCase("parseval sqrt(a) t + 1 on [0, 1]", "-4", 7.0 / 3, 0)]
    [TestCase("parseval t, sqrt(a) t on [0, 1]", "-4", 0, -2.0 / 3)]
    [TestCase("parseval ln(t) on [-1, 1]", "0", 4 + (Math.PI * Math.PI), 0)]
    public void ParsevalTakesNoRootOrLogarithmForReal(string statement, string a, double re, double im)
    {
        var value = At(a).Value(Answer.Read(((Parseval)Run(statement)).Value)!);
        Assert.That((value - new Complex(re, im)).Magnitude, Is.LessThan(1e-11));
    }

    // re(2i exp(it)) = −2 sin t; im(ln t) is π for t < 0; the mean of conj(√t) is (2/3 − 2i/3)/2; that of |cos t| is 2/π.
    [TestCase("fourier re(sqrt(a) exp(i t)) on [0, 2pi]", "-4", 1, 0, 1)]
    [TestCase("fourier im(ln(t)) on [-1, 1]", "0", 0, Math.PI / 2, 0)]
    [TestCase("fourier conj(sqrt(t)) on [-1, 1]", "0", 0, 1.0 / 3, -1.0 / 3)]
    [TestCase("fourier abs(sqrt(t)) on [-1, 1]", "0", 0, 2.0 / 3, 0)]
    [TestCase("fourier re((-1)^(1/3) t) on [0, 1]", "0", 0, 0.25, 0)]
    [TestCase("fourier abs(ln(a) cos(t)) on [0, 2pi]", "-1", 0, 2, 0)]
    public void PartsAndModuliFollowTheBranch(string statement, string a, int index, double re, double im) =>
        AssertCoefficient(statement, a, index, new Complex(re, im));

    [Test]
    public void ASolutionKeepsTheImaginaryPartOfItsForcingTerm()
    {
        // y = −ln(a) cos(2t)/3, and ln(−1) = iπ.
        var solution = (FourierSolution)Run("dsolve y'' + y = ln(a) cos(2t) on [0, 2pi]");
        var coefficient = solution.Coefficient!.Substitute("C1", 0).Substitute("C2", 0);
        var value = At("-1").Value(coefficient, (SymbolExpr)solution.Index, 2);
        Assert.That((value - new Complex(0, -Math.PI / 6)).Magnitude, Is.LessThan(1e-11));
    }

    [TestCase("parseval exp(i sqrt(a) t) on [0, 1]")]
    [TestCase("parseval a^t on [0, 1]")]
    [TestCase("series ln(ln(a) - i x)")]
    [TestCase("fourier t on [0, sqrt(a)]")]
    [TestCase("heat(ln(a)) x on [0, 1]")]
    [TestCase("laguerre exp(i sqrt(a) x)")]
    public void WhereRealityDecidesAnAssumptionIsAskedFor(string statement) =>
        Assert.That(new Session().Run(statement).Message, Does.Contain("is real").And.Contain("'assuming'"));

    [TestCase("(1 + x)^a", "2", "1/2")]
    [TestCase("(1 + x)^(a + 2)", "-2", "-3")]
    [TestCase("(1 + x)^(a - 2)", "2", "1")]
    [TestCase("(a - 1)/(1 - x) + exp(x)", "1", "0")]
    [TestCase("cos(a asin(x))", "-2", "1")]
    [TestCase("hyper([a, 1/2], [3], x)", "-1", "1")]
    public void TheRadiusIsInfiniteWhereTheSeriesEnds(string function, string entire, string singular)
    {
        var series = Series.Power(function, variable: "x");
        Assert.That(series.IsRadiusExact, Is.True);
        Assert.That(series.Radius!.Substitute("a", entire).ToString(), Is.EqualTo("inf"));
        Assert.That(series.Radius!.Substitute("a", singular).ToString(), Is.EqualTo("1"));
        Assert.That(series.ToString(), Does.Contain("and otherwise infinite"));
    }

    [TestCase("(1 + x)^a - (1 + x)^b", false)]
    [TestCase("1/(1 - a x) - 1/(1 - b x)", false)]
    [TestCase("a/(1 - 2x) + 1/(1 - x)", false)]
    [TestCase("a/(1 - x) + 1/(1 - 2x)", true)]
    [TestCase("1/(1 - a x - x^2)", true)]
    public void ARadiusThatSpecialValuesEnlargeIsALowerBound(string function, bool isExact) =>
        Assert.That(Series.Power(function, variable: "x").IsRadiusExact, Is.EqualTo(isExact));

    [TestCase("fourier a/t on [-1, 1]", true)]
    [TestCase("series exp(a/x)", true)]
    [TestCase("dsolve y'' + y = a cos t on [0, 2pi]", true)]
    [TestCase("solve u(n+1) = u(n), u(0) = 1, u(1) = a", true)]
    [TestCase("fourier 1/t on [-1, 1]", false)]
    public void AnErrorSaysThatSpecialValuesMayEscapeIt(string statement, bool hasExceptions) =>
        Assert.That(new Session().Run(statement).Message!.Contains("Special values of a"), Is.EqualTo(hasExceptions));

    [TestCase("solve a(n+1) = a(n) + 1/n!, a(0) = k")]
    [TestCase("solve a(n+2) = a(n+1) + a(n) + 1/n!, a(0) = k, a(1) = j")]
    [TestCase("series 1/(1 - z - z^3)")]
    [TestCase("series z/(1 - x - x^3)")]
    [TestCase("heat(k) x (pi - x) on [0, pi]")]
    public void NoBoundVariableHasTheNameOfAFreeOne(string statement)
    {
        var blocks = Run(statement).Describe().Blocks.Where(block => block.IsDisplayed);
        var lines = blocks.SelectMany(block => block.Parts).OfType<Expr>().ToList();
        Assert.That(lines.SelectMany(line => line.Nodes()).OfType<BinderExpr>(), Is.Not.Empty);
        foreach (var line in lines)
        {
            var bound = line.Nodes().OfType<BinderExpr>().Select(binder => binder.Variable);
            Assert.That(bound.Intersect(line.Symbols()), Is.Empty, line.ToString());
        }
    }

    [Test]
    public void AnIndexThatStaysInAConditionIsExplained() =>
        Assert.That(
            Run("dsolve y'''' + a y'' + b y = cos t on [0, 2pi]").ToString(),
            Does.Contain("where n runs through all integers")
        );

    private static Sample At(string a) =>
        new(new Dictionary<string, Rational> { ["a"] = ((NumberExpr)Expr.Parse(a)).Value });

    private static MathObject Run(string statement)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Ok), result.Message);
        return (MathObject)result.Value!;
    }

    private static List<Expr> ConditionsOf(string statement)
    {
        var json = JsonNode.Parse(new Session().Run(statement).ToJson())!;
        return [.. json["conditions"]!.AsArray().Select(condition => Answer.ReadCondition((string)condition!))];
    }

    private static void AssertCoefficient(string statement, string a, int index, Complex expected)
    {
        var answer = new Answer(Run(statement));
        var value = At(a).Value(answer.Formula!, answer.Index, index);
        Assert.That((value - expected).Magnitude, Is.LessThan(1e-11));
    }
}
