using static Fps.Tests.Bases.SeriesProbe;

namespace Fps.Tests.Bases;

/// <summary>The functions of Benoit and Salvy 2009, and of Benoit 2011, as series. Their c(0) is twice the one here.</summary>
[SetCulture("")]
public class PaperSeriesTests
{
    [TestCase("exp(x)", "2 besseli(n, 1)", 2, Description = "Examples 2 and 4")]
    [TestCase(
        "(1 - x^2)^(-1/4)",
        "(1 + (-1)^n) gamma(n/2 + 1/4)/(sqrt(pi) gamma(n/2 + 3/4))",
        2,
        Description = "Examples 5 and 7"
    )]
    [TestCase("acos(x)", "piecewise((pi, n == 0), (-4/(pi n^2), mod(n, 2) == 1))", 4, Description = "Examples 6 and 9")]
    [TestCase(
        "atan(x)",
        "piecewise((2 (-1)^((n - 1)/2) (sqrt(2) - 1)^n/n, mod(n, 2) == 1))",
        4,
        Description = "Example 10, corrected"
    )]
    [TestCase(
        "erf(x)",
        "piecewise((2 (-1)^((n - 1)/2) (besseli((n - 1)/2, 1/2) + besseli((n + 1)/2, 1/2))/(sqrt(e pi) n), mod(n, 2) == 1))",
        4,
        Description = "Example 11, corrected"
    )]
    [TestCase("atanh(x)", "piecewise((2/n, mod(n, 2) == 1))", 2, Description = "Example 12")]
    [TestCase("sqrt(1 - x^2)", "piecewise((-4/(pi (n^2 - 1)), mod(n, 2) == 0))", 2, Description = "The slides")]
    public void FormulaAndRecurrence(string function, string published, int order)
    {
        var (series, formula) = (Series.InBasis(Basis.ChebyshevT, function), Expr.Parse(published));
        double Expected(int n) => Value(formula, n) / (n == 0 ? 2 : 1);
        AssertFormula(series, Expected);
        AssertRecurrence(series.Recurrence!, Expected);
        Assert.That(series.Recurrence!.Order, Is.EqualTo(order));
        foreach (var (n, value) in series.Recurrence.InitialValues)
        {
            Assert.That(Value(value), Is.EqualTo(Expected(n)).Within(1e-13));
        }
    }

    /// <summary>(x + 1) J₁(2√(x + 1)) solves the equation of Example 8.</summary>
    [Test]
    public void ExampleEight()
    {
        static double Function(double x)
        {
            var (sum, term) = (0.0, Math.Pow(x + 1, 1.5));
            for (var k = 1; k < 20; term *= -(x + 1) / (k * (k + 1)), k++)
            {
                sum += term;
            }

            return sum;
        }

        var (series, expected) = (Expand("chebyshev (x + 1) besselj(1, 2 sqrt(x + 1))"), Chebyshev(Function, 4000));
        AssertFormula(series, expected, floor: 1e-12);
        AssertRecurrence(series.Recurrence!, expected);
    }

    [Test]
    public void TheErrorFunctionIsWrittenWithBesselFunctions() =>
        Assert.That(
            Expand("chebyshev erf(x)").Coefficient!.ToString(),
            Does.Contain("besseli").And.Not.Contain("hyper")
        );
}
