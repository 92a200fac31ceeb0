using Fps.Expressions;
using Fps.Verification;

namespace Fps.Tests.Verification;

public class TrialIndicesTests
{
    private static readonly SymbolExpr N = new("n");

    private static readonly Reference ThreeInARow = new("any method", (_, _) => []) { Run = 3, Reach = 100 };

    [TestCase("a == 40", "0 1 2")]
    [TestCase("n == 17", "0 1 2 17 18 19")]
    [TestCase("17 == n", "0 1 2 17 18 19")]
    [TestCase("n != 17", "0 1 2 17 18 19")]
    [TestCase("n == 7 or n == 17", "0 1 2 7 17 18 19")]
    [TestCase("n == -9", "0 1 2")]
    [TestCase("n >= 10", "0 1 2 9 10 11 12 13")]
    [TestCase("mod(n, 5) == 2", "0 1 2 3 4 5")]
    [TestCase("mod(n, 12) == 2", "0 1 2 3 4 5 6 7 8 9 10 11 12")]
    [TestCase("mod(n, 13) == 7", "0 1 2 7 8")]
    [TestCase("mod(n, 20) == 0", "0 1 2 20 21")]
    [TestCase("mod(n, 13) == 7 and n != 30", "0 1 2 30 31 32 33 34")]
    [TestCase("mod(n, 12) == 0 and n != 5", "0 1 2 5 6 7 8 9 10 11 12 13 14 15 16 17")]
    [TestCase("n == 87", "0 1 2 87 88 89")]
    [TestCase("n == 88", "0 1 2 88")]
    public void EachCaseGetsItsTurn(string condition, string expected) =>
        Assert.That(string.Join(' ', IndicesFor(condition, first: 0)), Is.EqualTo(expected));

    [TestCase("n == -9", "0 1 1 2 2 9 9 10 10 11 11")]
    [TestCase("mod(n, 20) == 3", "0 1 1 2 2 3 3 4 4 17 17")]
    [TestCase("mod(n, 20) == 3 and n != 5", "0 1 1 2 2 5 5 6 6 7 7 17 17 23 23 24 24")]
    public void ATwoSidedFormulaIsTriedWithBothSigns(string condition, string expectedSizes)
    {
        var indices = IndicesFor(condition, first: null);
        Assert.That(string.Join(' ', indices.Select(Math.Abs)), Is.EqualTo(expectedSizes));
        Assert.That(indices, Is.Unique);
    }

    [Test]
    public void ANegativeExceptionOfAOneSidedFormulaHasNoMirrorImage() =>
        Assert.That(IndicesFor("n == -9", first: -10), Is.EqualTo([0, 1, 2, -9]));

    private static List<int> IndicesFor(string condition, int? first) =>
        TrialIndices.For(Expr.Parse($"piecewise((1, {condition}))"), N, first, origin: 0, ThreeInARow);
}
