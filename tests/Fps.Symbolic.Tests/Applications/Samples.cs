using Fps.Expressions;

namespace Fps.Tests.Applications;

/// <summary>Evaluates results in doubles, with infinite sums cut off.</summary>
internal static class Samples
{
    public static Complex Value(Expr formula) => BallEvaluator.ToAccuracy(formula, 53).ToComplex();

    public static Expr With(this Expr formula, string name, Expr value) => formula.Replace(new SymbolExpr(name), value);

    public static Expr Derived(this Expr formula, string variable, int order = 1) =>
        Enumerable.Range(0, order).Aggregate(formula, (last, _) => Derivative.Of(last, new SymbolExpr(variable)));

    public static Expr CutAt(this Expr series, int last) =>
        series == ConstantExpr.Infinity ? last : series.Map(part => part.CutAt(last));

    public static void AssertClose(Expr actual, Expr expected, double tolerance = 1e-12) =>
        Assert.That((Value(actual) - Value(expected)).Magnitude, Is.LessThanOrEqualTo(tolerance), () =>
            $"{actual} should be {expected}"
        );
}
