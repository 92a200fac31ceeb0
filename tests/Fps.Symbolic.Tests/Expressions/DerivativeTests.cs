using Fps.Expressions;

namespace Fps.Tests.Expressions;

public class DerivativeTests
{
    private static readonly SymbolExpr X = new("x");

    // Inside and outside the unit circle, in every quadrant.
    private static readonly Complex[] Points =
    [
        .. from radius in new[] { 0.4, 1.7 }
        from angle in new[] { 0.1, 1.4, 1.7, 3, -3, -1.7, -1.4, -0.1 }
        select Complex.FromPolarCoordinates(radius, angle),
    ];

    private static IEnumerable<string> ElementaryCalls =>
        "exp ln sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan acot asec acsc asinh acosh atanh asech"
            .Split(' ')
            .Select(name => $"{name}(x)");

    [TestCaseSource(nameof(ElementaryCalls))]
    [TestCase("x^x/(1 + x^2)^(1/3)")]
    [TestCase("2^sin(x) sqrt(x^2) ln(2 + cos x)")]
    [TestCase("hyper([1/3, 2], [5/2, 1/7], x^2/4)")]
    [TestCase("sum(x^k/k, k, 1, 4)")]
    public void AgreesWithDifferenceQuotientsOnTheWholeCutPlane(string text)
    {
        const double step = 1e-6;
        var (function, derivative) = (Expr.Parse(text), Derivative.Of(text, X));
        foreach (var point in Points)
        {
            var quotient = (Value(function, point + step) - Value(function, point - step)) / (2 * step);
            Assert.That(
                (Value(derivative, point) - quotient).Magnitude,
                Is.LessThan(1e-6 * (1 + quotient.Magnitude)),
                $"at {point}"
            );
        }
    }

    [Test]
    public void FollowsLeibnizRuleForIntegrals() =>
        Assert.That(
            Derivative.Of("integral(x t, t, 0, x^2)", X),
            Is.EqualTo(Expr.Parse("2 x x x^2 + integral(t, t, 0, x^2)"))
        );

    [Test]
    public void ABoundVariableIsNotTheFreeOne() =>
        Assert.That(Derivative.Of("integral(sin x, x, 0, x)", X), Is.EqualTo(Expr.Parse("sin x")));

    [TestCase("|x|")]
    [TestCase("besselj(x, 1)")]
    [TestCase("sum(k, k, 0, x)")]
    [TestCase("piecewise((1, x > 0))")]
    public void SaysWhenThereIsNone(string text) => Assert.Throws<NoResultException>(() => Derivative.Of(text, X));

    private static Complex Value(Expr expression, Complex x)
    {
        Complex Of(Expr part) => Value(part, x);
        return expression switch
        {
            NumberExpr number => number.Value.ToDouble(),
            SymbolExpr => x,
            SumExpr => expression.Children.Select(Of).Aggregate(Complex.Add),
            ProductExpr => expression.Children.Select(Of).Aggregate(Complex.Multiply),
            PowerExpr power => Complex.Pow(Of(power.Base), Of(power.Exponent)),
            BinderExpr sum => Enumerable
                .Range(1, (int)Of(sum.Children[3]).Real)
                .Select(k => Of(sum.Body.Replace(sum.Variable, k)))
                .Aggregate(Complex.Add),
            CallExpr { Name: "hyper", Children: [var upper, var lower, var z] } => Hypergeometric(
                [.. upper.Children.Select(Of)],
                [.. lower.Children.Select(Of)],
                Of(z)
            ),
            CallExpr call when KnownFunctions.Of(call).Definition?.Invoke(call.Children) is { } definition => Of(
                definition
            ),
            _ => Elementary(((CallExpr)expression).Name, Of(expression.Children[0])),
        };
    }

    // The inverse functions are the principal values of DLMF 4.23 and 4.37.
    private static Complex Elementary(string name, Complex z) =>
        name switch
        {
            "exp" => Complex.Exp(z),
            "ln" => Complex.Log(z),
            "sin" => Complex.Sin(z),
            "cos" => Complex.Cos(z),
            "sinh" => Complex.Sinh(z),
            "cosh" => Complex.Cosh(z),
            "asin" => Complex.Asin(z),
            "acos" => Complex.Acos(z),
            "atan" => Complex.Atan(z),
            "asinh" => Complex.Log(z + Complex.Sqrt(z * z + 1)),
            "acosh" => 2 * Complex.Log(Complex.Sqrt((z + 1) / 2) + Complex.Sqrt((z - 1) / 2)),
            "atanh" => Complex.Log((1 + z) / (1 - z)) / 2,
            _ => throw new ArgumentException($"{name} is not elementary.", nameof(name)),
        };

    private static Complex Hypergeometric(Complex[] upper, Complex[] lower, Complex z)
    {
        var (sum, term) = (Complex.Zero, Complex.One);
        for (var k = 0; k < 40; k++)
        {
            sum += term;
            term *=
                upper.Aggregate(z, (product, a) => product * (a + k))
                / lower.Aggregate((Complex)(k + 1), (product, b) => product * (b + k));
        }

        return sum;
    }
}
