using Fps.Expressions;

namespace Fps.Tests.Extraction;

public class CompositionTests
{
    // The formula is summed where so many terms give 11 digits, and compared with the function's own value.
    [TestCase("exp(x exp(x))")]
    [TestCase("1/(1 - ln(1 + x))")]
    [TestCase("exp(exp(exp(x) - 1) - 1)")]
    [TestCase("ln(1 + 2x)^5")]
    [TestCase("x/ln(1 + x)")]
    [TestCase("exp(sin(x))")]
    [TestCase("exp(cos(x))")]
    [TestCase("exp(atan(x))")]
    [TestCase("(1 + x)^x")]
    [TestCase("sqrt(cos(x))")]
    [TestCase("1/sqrt((1 - x)^2 - 4x^3)")]
    [TestCase("lambertw(x)^3")]
    [TestCase("exp(3 lambertw(x/2))")]
    [TestCase("exp(x)/(3 - exp(x))")]
    [TestCase("x^x")]
    [TestCase("x^x^x")]
    [TestCase("1/(1 + x^pi)")]
    [TestCase("exp(x + x^sqrt(2))")]
    [TestCase("ellipe((1 - x)^2)")]
    [TestCase("bessely(0, x/(1 - x))")]
    public void TheFormulaSumsToTheFunction(string function)
    {
        var formula = Series.Power(function).Coefficient!.Replace(new SymbolExpr("x"), "1/32");
        var sum = Enumerable
            .Range(0, 14)
            .Sum(n => BallEvaluator.AtIndex(formula, new("n"), n, 53).Re.ToDouble() / Math.Pow(32, n));
        Assert.That(sum, Is.EqualTo(Expr.Parse(function).Substitute("x", "1/32").ToDouble()).Within(1e-11));
    }

    [TestCase("hyper([1/3, 2/3], [1], 1 - x)", "0", "1/8")]
    [TestCase("hyper([1/2, 1/2], [3], 1 - x)", "0", "1/8")]
    [TestCase("hyper([3/2, 1/2], [1], 1 - x)", "0", "1/8")]
    [TestCase("hyper([1/2, 5/2], [1/3], -x)", "inf", "8")]
    public void GaussHasItsSeriesAtLogarithmicPoints(string function, string point, string x)
    {
        var sum = Series.Power(function, point).PartialSum(point == "0" ? 16 : 34).Substitute("x", x).ToDouble();
        Assert.That(sum, Is.EqualTo(Expr.Parse(function).Substitute("x", x).ToDouble()).Within(1e-10));
    }

    [Test]
    public void TheCutOfGaussIsMetFromBelowAtInfinity()
    {
        // The value is mpmath's.
        var sum = Series.Power("hyper([1/2, 5/2], [1/3], x)", "inf").PartialSum(30).Substitute("x", 20).ToComplex();
        Assert.That(
            (sum - new System.Numerics.Complex(-0.000567157464070805, 0.063924532993106)).Magnitude,
            Is.LessThan(1e-13)
        );
    }

    // The values are mpmath's.
    [TestCase("hyper([1/2, 1/2, 1/2], [1, 3/2], 1 - x)", "0", "1/16", 11, 1.13591046098033, 0)]
    [TestCase("hyper([1/2, 1/2, 1], [3/4, 5/4], 1 - x)", "0", "1/16", 11, 1.85180645763743, 0)]
    [TestCase("hyper([1/3, 2/3, 1/2], [1, 5/2], 1 - x)", "0", "1/16", 11, 1.05806565368595, 0)]
    [TestCase("hyper([1/2, 1/2, 1/3], [1, 3/2], 1 - x)", "0", "1/16", 66, 1.08360917177368, 0)]
    [TestCase("hyper([1/2, 1/2, 3/2], [1, 1], 1 - x)", "0", "1/16", 24, 3.03016553994424, 0)]
    [TestCase("hyper([1/2, 1/2, 1/2], [1, 3/2], x)", "1", "17/16", 11, 1.19340669869673, -0.029630672385184)]
    [TestCase("hyper([1/3, 4/3, 1/2], [1, 2], -x)", "inf", "30", 60, 0.552280540832184, 0)]
    [TestCase("hyper([1/2, 1/2, 1/2], [1, 1], x)", "inf", "30", 20, 0.440473640891192, -0.437428402003951)]
    [TestCase("hyper([1, 1, 1, 3], [2, 2, 1/2], x)", "inf", "30", 12, -0.00257704999361815, 0.0991850488440158)]
    public void HigherFunctionsHaveSeriesAtTheirSingularPoints(
        string function,
        string point,
        string x,
        int order,
        double re,
        double im
    )
    {
        var sum = Series.Power(function, point).PartialSum(order).Substitute("x", x).ToComplex();
        Assert.That((sum - new System.Numerics.Complex(re, im)).Magnitude, Is.LessThan(1e-11));
    }

    [TestCase("hyper([1, 1, 1], [2, 2], 1)", "pi^2/6")]
    [TestCase("hyper([1/2, 1/2, 1/2], [1, 3/2], 1)", "4 catalan/pi")]
    [TestCase("hyper([1/2, 1/2, 1/2], [1, 1], 1)", "pi/gamma(3/4)^4")]
    [TestCase("hyper([1, 1, 1, 1], [2, 2, 2], 1)", "zeta(3)")]
    public void SlowSumsAtOneAreEnclosed(string sum, string value)
    {
        var ball = BallEvaluator.Evaluate(sum, 200);
        Assert.That(ball.Overlaps(BallEvaluator.Evaluate(value, 300)));
        Assert.That(ball.AccurateBits, Is.GreaterThan(170));
    }

    [TestCase("series y = exp(x y), y(0) = 1", "(n + 1)^(n - 1)/factorial(n)")]
    [TestCase("series y = exp(x^2 y), y(0) = 1", "(k + 1)^(k - 1)*x^(2*k)/factorial(k)")]
    [TestCase("series 1/(2 - exp(x))", "sum(factorial(k)*stirling2(n, k), k, 0, n)")]
    public void TheFormulaIsThatOfTheBooks(string statement, string formula) =>
        Assert.That(new Session().Run(statement).Value!.ToString(), Does.Contain(formula));

    [Test]
    public void AConstantSolutionIsWhole() =>
        Assert.That(
            new Session().Run("series x y + exp(y) = x + e, y(0) = 1").Value!.ToString()!.TrimEnd(),
            Does.EndWith("y(x) = 1")
        );

    [Test]
    public void ASymbolicExponentComesWithItsCondition()
    {
        Assert.That(Series.Power("1/(1 + x^m)").Conditions.Select(c => c.ToString()), Is.EqualTo(["m > 0"]));
        var falling = Series.Power("1/(1 + x^m)", assuming: "m < 0").PartialSum(2);
        Assert.That(falling.Substitute("m", -2).Substitute("x", 2).ToDouble(), Is.EqualTo(4 - 16));

        // Which term leads depends on m.
        Assert.Throws<NoResultException>(() => Series.Power("1/(x^2 + x^m)"));
    }

    [TestCase("sum((-1)^(k + 1) x^(m (k - 1)), k, 1, inf)", true)]
    [TestCase("sum(x^(m k), k, 0, inf)", false)]
    public void ASumWithASymbolicExponentIsChecked(string sum, bool isCorrect) =>
        Assert.That(Series.Power("1/(1 + x^m)").Check(sum).IsCorrect, Is.EqualTo(isCorrect));

    [Test]
    public void AScriptMayStillNameAValueStirling2()
    {
        var session = new Session();
        session.Run("stirling2 = 3");
        Assert.That(session.Run("stirling2 + 1").Value, Is.EqualTo((Expr)4));
    }
}
