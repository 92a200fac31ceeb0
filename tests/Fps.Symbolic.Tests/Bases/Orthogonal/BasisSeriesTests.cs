using CsCheck;
using Fps.Expressions;
using static Fps.Tests.Bases.SeriesProbe;

namespace Fps.Tests.Bases;

[SetCulture("")]
public class BasisSeriesTests
{
    // Generating functions, and expansions of DLMF 18.18 and 10.12.
    [TestCase("legendre 1/sqrt(5 - 4x)", "1/2^(n + 1)")]
    [TestCase("gegenbauer(1/3) (10 - 6x)^(-1/3)", "3^(-n - 2/3)")]
    [TestCase("chebyshevu 1/(5 - 4x)", "1/2^(n + 2)")]
    [TestCase("legendre sqrt((1 - x)/2)", "-2/((2n - 1)(2n + 3))")]
    [TestCase("legendre ln((1 - x)/2)", "piecewise((-1, n == 0), (-1/n - 1/(n + 1), true))")]
    [TestCase("hermite exp(2x)", "e/n!")]
    [TestCase("laguerre(1/2) exp(-x)", "2^(-n - 3/2)")]
    [TestCase("laguerre ln(x)", "piecewise((-eulergamma, n == 0), (-1/n, true))")]
    [TestCase("laguerre besselj(0, 2 sqrt(x))", "1/(e n!)")]
    [TestCase("neumann cos(x)", "piecewise((1, n == 0), (2 cos(pi n/2), true))")]
    [TestCase("neumann exp(3x/4)", "piecewise((1, n == 0), (2^n + (-1/2)^n, true))")]
    [TestCase("neumann x", "n (1 - (-1)^n)")]
    public void ClosedForms(string statement, string expected)
    {
        var (series, formula) = (Expand(statement), Expr.Parse(expected));
        AssertFormula(series, n => Value(formula, n));
        AssertRecurrence(series.Recurrence!, n => Value(formula, n));
        Assert.That(series.Coefficient!.ToString(), Does.Not.Match("hyper|sum|bessel"));
        Assert.That(Value(series[40]), Is.EqualTo(Value(formula, 40)).Within(1e-9).Percent);
    }

    // c(0), c(1) and c(12), by mpmath's quadrature.
    [TestCase("legendre abs(x - 1/2)", 0.625, -0.6875, -0.0291220843792)]
    [TestCase("legendre ln(2 + x)", 0.6479184330022, 0.5281223504968, -6.851947092988e-8)]
    [TestCase("legendre asin(x)^2", 0.4674011002723, 0.0, 0.04037353354703)]
    [TestCase("legendre ln(abs(x))", -1.0, 0.0, -0.7104007104007)]
    [TestCase("legendre sqrt(x) exp(x) on [0, 1]", 1.255630082552, 1.242129980132, -0.003173998424596)]
    [TestCase("legendre exp(-abs(x))", 0.6321205588286, 0.0, 0.03636877906951)]
    [TestCase("legendre atan(1/x) + 1", 1.0, 1.5, 0.0)]
    [TestCase("jacobi(1, 2) acos(x)", 1.349903093339, -0.4417864669111, -0.0005018321033214)]
    [TestCase("jacobi(1/2, 3) sin(x)", 0.4172767392429, 0.3257875433651, 3.088368414505e-14)]
    [TestCase("jacobi(1/2, 3) abs(x)", 0.5046690000471, 0.2442218538911, 0.0005905605927833)]
    [TestCase("jacobi(3/2, 1/2) ln(2 - x)", 0.7904773830315, -0.2384634363912, -1.433774408221e-8)]
    [TestCase("hermite erf(x + 1)", 0.6826894921371, 0.2419707245191, -2.308722615757e-10)]
    [TestCase("hermite abs(x - 1)", 1.05025454166, -0.4213503964749, 1.739990058832e-9)]
    [TestCase("hermite exp(-abs(x))", 0.6156903441929, 0.0, 1.648841681345e-8)]
    [TestCase("laguerre(1/2) abs(x - 2)", 1.102391334262, -0.09883190270556, 0.0102824683166)]
    [TestCase("laguerre ln(x)^2", 1.978111990656, 1.154431329803, 0.5995155016298)]
    [TestCase("laguerre exp(sqrt(x))", 2.730234433704, -1.547675825278, -0.005995784170984)]
    public void AgreesWithQuadrature(string statement, double first, double second, double twelfth)
    {
        var series = Expand(statement);
        foreach (var (n, expected) in new[] { (0, first), (1, second), (12, twelfth) })
        {
            var tolerance = 1e-18 + (1e-10 * Math.Abs(expected)) + (expected == 0 ? 1e-12 : 0);
            Assert.That(Value(series[n]), Is.EqualTo(expected).Within(tolerance), $"c({n})");
            Assert.That(
                Value(series.Coefficient ?? series[n], n),
                Is.EqualTo(expected).Within(tolerance),
                $"the formula at {n}"
            );
        }
    }

    [Test]
    public void RandomAnalyticFunctionsOnRandomIntervals() =>
        Gen.Select(
                Gen.OneOf("exp(x)", "cos(2x)", "1/(x + 4)", "ln(x + 5)", "atan(x)", "sqrt(x + 4)", "1/(x^2 + 4)"),
                Gen.Int[0, 2],
                Gen.Int[-2, 1],
                Gen.Int[1, 2]
            )
            .ForAll(
                input =>
                {
                    var (core, power, from, length) = input;
                    Expr function = $"(x - 1)^{power} * {core}";
                    var (series, value) = (
                        Series.InBasis(Basis.ChebyshevT, function, from, from + length),
                        DoubleEvaluator.Compile(function, new SymbolExpr("x"))
                    );
                    var expected = Chebyshev(y => value(from + (length * (y + 1) / 2)).Real);
                    AssertFormula(series, expected, floor: 1e-12);
                    AssertRecurrence(series.Recurrence!, expected);
                },
                count: 12
            );

    [Test]
    public void WithoutAFormulaTheRecurrenceHasIntegralsAsInitialValues()
    {
        var (series, expected) = (Expand("chebyshev exp(x)/(2 + x)"), Chebyshev(x => Math.Exp(x) / (2 + x)));
        Assert.That(series.Coefficient, Is.Null);
        AssertRecurrence(series.Recurrence!, expected);
        Assert.That(Value(series.Recurrence!.InitialValues[2]), Is.EqualTo(expected(2)).Within(1e-12));
    }

    [Test]
    public void SymbolicParametersOfTheFamily()
    {
        var formula = Expand("gegenbauer(l) (5 - 4x)^(-l)").Coefficient!.Replace(new SymbolExpr("l"), "7/3");
        Assert.That(Value(formula, 5), Is.EqualTo(Math.Pow(2, -5 - (14.0 / 3))).Within(1e-15));
    }

    [TestCase("laguerre exp(a x)", "a < 1")]
    [TestCase("legendre (1 - x)^a", "a > -1")]
    public void IntegrabilityBecomesACondition(string statement, string condition) =>
        Assert.That(Expand(statement).Conditions.Select(found => found.ToString()), Does.Contain(condition));

    [TestCase("chebyshev 1/x", "x = 0, where it is not integrable against the weight")]
    [TestCase("chebyshev 1/sqrt(1 - x)", "x = 1, where it is not integrable against the weight")]
    [TestCase("legendre 1/x on [0, 3]", "x = 0")]
    [TestCase("legendre exp(1/x)", "not integrable")]
    [TestCase("hermite exp(x^2)", "not integrable")]
    [TestCase("hermite exp(-x^3)", "tends to -inf")]
    [TestCase("hermite tan(x)", "not integrable")]
    [TestCase("laguerre cosh(x)", "not integrable")]
    [TestCase("neumann abs(x)", "not analytic")]
    [TestCase("neumann sqrt(x)", "not analytic")]
    [TestCase("hermite x on [0, 1]", "takes no 'on'")]
    [TestCase("jacobi(1, -1) x", "greater than -1")]
    public void Errors(string statement, string message)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(result.Message, Does.Contain(message));
    }

    /// <summary>atan x = x − x³/3 + …, with J₁ = x/2 − x³/16 + … and J₃ = x³/48 + ….</summary>
    [TestCase(0, 0)]
    [TestCase(1, 2)]
    [TestCase(3, -10)]
    public void NeumannCoefficientsAsAFiniteSum(int n, int expected) =>
        Assert.That(Value(Expand("neumann atan(x)").Coefficient!, n), Is.EqualTo(expected).Within(1e-12));

    [Test]
    public void AWeightCanMakeAPoleIntegrable() => AssertFormula(Expand("chebyshevu 1/(1 - x)"), _ => 2);

    [TestCase("chebyshev exp(x) on [0, 2]")]
    [TestCase("legendre tan(x)")]
    [TestCase("hermite sin(x)")]
    [TestCase("laguerre exp(-x/8)")]
    [TestCase("neumann cos(x)")]
    public void PlottedSumsReachTheFunction(string statement)
    {
        var curves = Expand(statement).Plot(24).Panels[0].Curves;
        Assert.That(curves[1].Y, Is.EqualTo(curves[0].Y).Within(1e-8));
    }
}
