using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Local;

namespace Fps.Tests.Holonomic;

public class OrdinaryEquationTests
{
    private static readonly SymbolExpr X = new("x");

    [TestCase("sin(x)^2 + cos(x)^2", 1)]
    [TestCase("exp(x^2 + 1)*sin(x)", 2)]
    [TestCase("acos(x)^8", 9)]
    [TestCase("sin(x)^3*asin(x)", 8)]
    [TestCase("airyai(x)^2*exp(x)", 3)]
    [TestCase("besselj(v, x)*sqrt(x)", 2)]
    [TestCase("besselj(0, x) + besselj(1, x) + besselj(3, x)", 2)]
    [TestCase("besselk(1, x) + besselk(0, x) + besselk(2, x)", 2)]
    [TestCase("besseli(1, x)*besseli(0, x) + besseli(2, x)^2", 3)]
    [TestCase("sqrt(1 - x^2) + x*sqrt(1 - x)*sqrt(1 + x)", 1)]
    [TestCase("ln(1 - x^2) - ln(1 - x) + atanh(x) + ln(1 - x)/2", 2)]
    [TestCase("asinh(x) - ln(x + sqrt(1 + x^2)) + x", 1)]
    [TestCase("sin(2*asin(x))", 1)]
    [TestCase("ellipk(x)*ellipe(x)", 3)]
    [TestCase("legendrep(5, x) + hermiteh(4, x)", 1)]
    [TestCase("legendrep(v, x)", 2)]
    [TestCase("polylog(3, x)", 4)]
    [TestCase("exp(a*x)*erf(x) + sin(x)", 4)]
    public void TheEquationHasLeastOrderAndHolds(string text, int order)
    {
        var (field, function) = (new ConstantField(), (Expr)text);
        var equation = OrdinaryEquation.Of(field, function, X, Scalar.Zero);
        Assert.That(equation, Has.Length.EqualTo(order + 1));
        if (order > 4)
        {
            var local = SeriesExpander.At(field, function, X, 0, 1, order + 8);
            var residual = equation.Select(
                (p, k) =>
                    TruncatedSeries.Of(p, order + 8)
                    * Enumerable.Range(0, k).Aggregate(local, (series, _) => series.Derivative())
            );
            Assert.That(residual.Aggregate((a, b) => a + b) is { Length: 0, Precision: >= 8 });
            return;
        }

        var terms = equation
            .Select(
                (p, k) =>
                    field.Writer.Write(p, X) * Enumerable.Range(0, k).Aggregate(function, (f, _) => Derivative.Of(f, X))
            )
            .Select(term => BallEvaluator.ToAccuracy(field.AtSample(term.Replace(X, (Expr)3 / 17)), 60).ToComplex())
            .ToList();
        Assert.That(
            terms.Aggregate((a, b) => a + b).Magnitude,
            Is.LessThan(1e-12 * (1 + terms.Max(term => term.Magnitude)))
        );
    }

    [TestCase("tan(x)")]
    [TestCase("exp(exp(x))")]
    [TestCase("gamma(x)")]
    public void AFunctionThatIsNotHolonomicHasNone(string text) =>
        Assert.Throws<NoResultException>(() => OrdinaryEquation.Of(new ConstantField(), text, X));
}
