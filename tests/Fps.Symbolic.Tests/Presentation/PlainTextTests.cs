using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Tests.Presentation;

public class PlainTextTests
{
    [Test]
    public void PrintThenParseIsTheIdentity() =>
        RandomExpressions
            .OfDepth(3)
            .ForAll(
                expression =>
                    Assert.That(
                        Parser.Parse(expression.ToString(), .., RandomExpressions.Names),
                        Is.EqualTo(expression)
                    ),
                count: 2000
            );

    [TestCase("-1/(2*n*(n + 1)^2)")]
    [TestCase("2*(-1)^(n + 1)/n*sin(n*t)")]
    [TestCase("(x^a)^b - x^(a^b) + (1/2)^n - (a + b)")]
    [TestCase("1/sqrt(1 - x^2) + x^(-n)")]
    [TestCase("piecewise((1/factorial(n), mod(n, 2) == 1 and n >= 0))")]
    public void WritesBracketsOnlyWhereTheyAreNeeded(string text) =>
        Assert.That(Expr.Parse(text).ToString(), Is.EqualTo(text));

    [Test]
    public void HandlesLongSums()
    {
        var sum = Expr.Sum(Enumerable.Range(1, 10_000).Select(k => new SymbolExpr("x").Pow(k) / k));
        Assert.That(Expr.Parse(sum.ToString()), Is.EqualTo(sum));
    }

    [Test]
    public void APageStatesEquationsAndSpacesItsWords()
    {
        var chain = new RelationExpr(Expr.Parse("c = 1/3"), Relation.Approximately, new DecimalExpr("0.333"));
        var page = new Page().Say("Let", Expr.Parse("n"), ", then").Show(chain, "for", Expr.Parse("n >= 1"));
        Assert.That(PlainText.Of(page), Is.EqualTo("Let n, then\n    c = 1/3 ≈ 0.333 for n >= 1"));
    }
}
