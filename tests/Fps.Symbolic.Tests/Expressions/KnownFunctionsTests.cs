using Fps.Expressions;

namespace Fps.Tests.Expressions;

public class KnownFunctionsTests
{
    [Test]
    public void DerivativesAndDefinitionsCallOnlyCanonicalNamesWithTheRightArguments()
    {
        foreach (var function in KnownFunctions.All)
        {
            var call = Expr.Parse(
                function.Name == "hyper"
                    ? "hyper([a], [b], x)"
                    : $"{function.Name}({string.Join(", ", "abxy".Take(function.ArgumentCount.Most))})"
            );
            foreach (
                var formula in new[]
                {
                    function.Derivative?.Invoke(call.Children),
                    function.Definition?.Invoke(call.Children),
                }.OfType<Expr>()
            )
            {
                Assert.That(Expr.Parse(formula.ToString()), Is.EqualTo(formula), function.Name);
            }
        }
    }

    [TestCase("besselj(2, x)", true)]
    [TestCase("besselj(1/2, x)", false)]
    [TestCase("hyper([1], [2], x)", true)]
    [TestCase("hyper([1, 1], [2], x)", false)]
    [TestCase("hyper([-3, 1], [2], x)", true)]
    [TestCase("uppergamma(1, x)", true)]
    [TestCase("uppergamma(0, x)", false)]
    [TestCase("tan(x)", false)]
    [TestCase("|x|", false)]
    public void ParametersDecideWhetherAFunctionIsEntire(string text, bool isEntire)
    {
        var call = (CallExpr)Expr.Parse(text);
        Assert.That(KnownFunctions.Of(call).Singularities(call.Children).IsEntire, Is.EqualTo(isEntire));
    }
}
