using Fps.Expressions;

namespace Fps.Tests.Bases;

/// <summary>Runs statements, and reads numbers off the text of their results.</summary>
internal static class SeriesProbe
{
    public static BasisSeries Expand(string statement)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Ok), result.Message);
        return (BasisSeries)result.Value!;
    }

    public static double Value(Expr formula, int n = 0)
    {
        var value = BallEvaluator.AtIndex(Expr.Parse(formula.ToString()), new SymbolExpr("n"), n, 50).ToComplex();
        Assert.That(Math.Abs(value.Imaginary), Is.LessThan(1e-13 * (1 + value.Magnitude)));
        return value.Real;
    }

    public static void AssertFormula(Series series, Func<int, double> expected, double floor = 1e-13)
    {
        Assert.That(series.Coefficient, Is.Not.Null);
        for (var n = 0; n <= 15; n++)
        {
            Assert.That(
                Value(series.Coefficient!, n),
                Is.EqualTo(expected(n)).Within(floor + (1e-11 * Math.Abs(expected(n)))),
                $"c({n})"
            );
        }
    }

    public static void AssertRecurrence(Recurrence recurrence, Func<int, double> expected)
    {
        var from = (int)Value(((RelationExpr)recurrence.Range).Right);
        for (var n = from; n < from + 8; n++)
        {
            var weights = recurrence.Coefficients.Select(p => Value(p, n)).ToList();
            Assert.That(
                weights.Select((p, k) => p * expected(n + k)).Sum(),
                Is.Zero.Within(1e-10 * weights.Sum(Math.Abs)),
                $"row {n}"
            );
        }

        Assert.That(recurrence.InitialValues.Keys, Is.SupersetOf(Enumerable.Range(0, from + recurrence.Order)));
    }

    /// <summary>Chebyshev coefficients by the midpoint rule in θ, which shares no code with the engine.</summary>
    public static Func<int, double> Chebyshev(Func<double, double> function, int count = 400)
    {
        var samples = Enumerable
            .Range(0, count)
            .Select(k => Math.PI * (k + 0.5) / count)
            .Select(angle => (Angle: angle, Value: function(Math.Cos(angle))))
            .ToList();
        return n => samples.Sum(sample => sample.Value * Math.Cos(n * sample.Angle)) * (n == 0 ? 1 : 2) / count;
    }
}
