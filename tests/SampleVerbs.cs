namespace Fps.Tests;

/// <summary>Verbs with no mathematics behind them, so that the tests of a host are about the host alone.</summary>
internal static class SampleVerbs
{
    private static readonly double[] Points = [.. Enumerable.Range(1, 40).Select(k => k / 4.0)];

    public static Session NewSession() =>
        new([
            new("twice", "twice f", "Doubles f.", "twice 21", statement => 2 * statement.Body.AsExpression()),
            new("times", "times(k) f", "Multiplies f by k.", "times(3) 7", statement =>
                statement.Arguments[0].AsExpression() * statement.Body.AsExpression()
            )
            {
                ArgumentCount = (1, 1),
            },
            new("draw", "draw", "Draws three panels.", "draw", _ => Figure()),
            new("spin", "spin", "Runs out of time.", "spin", _ => Spin()),
        ]);

    public static Plot Figure() =>
        new([
            new PlotPanel(
                "Waves",
                "t",
                "f",
                false,
                [
                    Curve("</script>'&quot;", CurveStyle.EmphasizedLine, Math.Sin),
                    Curve("cos", CurveStyle.Line, Math.Cos),
                ]
            ),
            new PlotPanel("Gap", "t", "g", false, [Curve("root", CurveStyle.Line, t => Math.Sqrt(t - 1))]),
            new PlotPanel("Decay", "n", "c", true, [Curve("c", CurveStyle.Markers, t => Math.Exp(-t))]),
        ]);

    private static PlotCurve Curve(string name, CurveStyle style, Func<double, double> f) =>
        new(name, style, Points, Points.Select(f));

    private static object Spin()
    {
        while (true)
        {
            Budget.Check();
        }
    }
}
