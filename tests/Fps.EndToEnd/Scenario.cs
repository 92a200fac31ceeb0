namespace Fps.EndToEnd;

/// <summary>The notebook that is run in Jupyter and looked at in the browser.</summary>
internal static class Scenario
{
    public const string Load = "#r \"nuget: Fps.Interactive\"";

    /// <summary>Shows mathematics with a fraction, and leaves it in s.</summary>
    public const string Statements = """
        #!fps
        s = 2 (sqrt(3) - 2)^n (2n + sqrt(3))/(n^2 - 1)
        """;

    /// <summary>Compiles only if s has its proper type.</summary>
    public const string TypedUse = "s.Pow(2)";

    public const string Mistake = "#!fps\ns = sinn(t)";

    public const string MistakeInCSharp = "Expr.Parse(\"sinn(t)\")";

    /// <summary>Shows a restyled chart.</summary>
    public const string Chart = """
        using System.Reflection;
        T Make<T>(params object[] arguments) => (T)typeof(T).GetConstructors(BindingFlags.NonPublic | BindingFlags.Instance)[0].Invoke(arguments);
        var x = Enumerable.Range(1, 60).Select(k => k / 6.0).ToArray();
        PlotCurve Curve(string name, CurveStyle style, Func<double, double> f) => Make<PlotCurve>(name, style, x, x.Select(f));
        PlotPanel Panel(string title, bool log, params PlotCurve[] curves) => Make<PlotPanel>(title, "t", "f", log, curves);
        var chart = Make<Plot>(new List<PlotPanel>
        {
            Panel("Waves", false, Curve("sin", CurveStyle.EmphasizedLine, Math.Sin), Curve("cos", CurveStyle.Line, Math.Cos)),
            Panel("Error", true, Curve("1/t", CurveStyle.Line, t => 1 / t), Curve("1/t²", CurveStyle.Line, t => 1 / t / t)),
            Panel("Decay", true, Curve("c", CurveStyle.Markers, t => Math.Exp(-t))),
        }).ToChart();
        chart.WithTitle("Restyled");
        chart
        """;

    public static string[] Cells { get; } = [Load, Statements, Mistake, MistakeInCSharp, TypedUse, Chart];
}
