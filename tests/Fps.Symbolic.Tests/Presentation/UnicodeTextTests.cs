using Fps.Expressions;

namespace Fps.Tests.Presentation;

public class UnicodeTextTests
{
    [TestCase("3x^2 - pi c(n + 1)", "3x² − πcₙ₊₁")]
    [TestCase("sqrt(2) x + sqrt(x + 1)", "√2 x + √(x + 1)")]
    [TestCase("2*5^(1/3)", "2 ³√5")]
    [TestCase("-1/(x + 1)", "    1", "− ─────", "  x + 1")]
    [TestCase("2^(n/2) x", " n/2", "2   x")]
    [TestCase("(1/2)^n", "⎛1⎞ⁿ", "⎜─⎟", "⎝2⎠")]
    [TestCase("sum(x^k, k, 0, inf)", " ∞", " ∑  xᵏ", "k=0")]
    [TestCase("piecewise((1, n < 0), (20, n >= 0))", "⎧ 1    n < 0", "⎩ 20   n ≥ 0")]
    public void DrawsFormulasInTwoDimensions(string formula, params string[] lines) =>
        Assert.That(Parser.Parse(formula, .., RandomExpressions.Names).ToUnicode(80).Split('\n'), Is.EqualTo(lines));

    [Test]
    public void EveryFormulaKeepsItsDigitsOnANarrowTerminal() =>
        RandomExpressions
            .OfDepth(3)
            .ForAll(
                formula =>
                {
                    // Opening a fraction or a root adds a 1 or a 2, and the order of the lines changes.
                    static IEnumerable<char> Digits(string text) => text.Where(digit => digit is >= '3' and <= '9');
                    Assert.That(Digits(formula.ToUnicode(20)), Is.SupersetOf(Digits(formula.ToUnicode(10_000))));
                },
                count: 300
            );
}
