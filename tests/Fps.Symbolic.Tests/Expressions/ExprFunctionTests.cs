namespace Fps.Tests.Expressions;

public class ExprFunctionTests
{
    private static readonly (Func<Expr, Expr> Exact, Func<double, double> Rough)[] Functions =
    [
        (Expr.Exp, Math.Exp),
        (Expr.Log, Math.Log),
        (Expr.Sqrt, Math.Sqrt),
        (Expr.Sin, Math.Sin),
        (Expr.Cos, Math.Cos),
        (Expr.Tan, Math.Tan),
        (Expr.Asin, Math.Asin),
        (Expr.Acos, Math.Acos),
        (Expr.Atan, Math.Atan),
        (Expr.Sinh, Math.Sinh),
        (Expr.Cosh, Math.Cosh),
        (Expr.Tanh, Math.Tanh),
    ];

    [Test]
    public void ValuesAndDerivativesAreThoseOfDoubles()
    {
        const double Step = 1e-6;
        var x = Expr.Symbol("x");
        foreach (var (exact, rough) in Functions)
        {
            var slope = (rough(0.3 + Step) - rough(0.3 - Step)) / (2 * Step);
            Assert.That(exact("0.3").ToDouble(), Is.EqualTo(rough(0.3)).Within(1e-15));
            Assert.That(exact(x).Differentiate(x).Substitute(x, "0.3").ToDouble(), Is.EqualTo(slope).Within(1e-8));
        }
    }

    [Test]
    public void TheConstantsMeetEulersIdentity() =>
        Assert.That(Expr.Abs(Expr.E.Pow(Expr.I * Expr.Pi) - 1).ToDouble(), Is.EqualTo(2));

    [TestCase("pi")]
    [TestCase("2x")]
    [TestCase("")]
    public void ASymbolIsOneFreeName(string name) =>
        Assert.That(() => Expr.Symbol(name), Throws.TypeOf<InvalidInputException>());

    [Test]
    public void JoiningALabelToAFormulaPointsToInterpolation()
    {
        Assert.That(
            () => "c = " + Expr.Pi,
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("interpolate")
        );
        Assert.That(
            () => "sinn(x)" + Expr.Pi,
            Throws.TypeOf<InvalidInputException>().With.Message.Not.Contains("interpolate")
        );
        Assert.That("x " + Expr.Pi, Is.EqualTo(Expr.Parse("x + pi")));
    }
}
