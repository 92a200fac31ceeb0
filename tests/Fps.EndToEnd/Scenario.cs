namespace Fps.EndToEnd;

/// <summary>The notebook that is run in Jupyter and looked at in the browser.</summary>
internal static class Scenario
{
    public const string Load = "#r \"nuget: Fps.Interactive\"";

    /// <summary>Shows mathematics with a fraction, and leaves it in s.</summary>
    public const string Statements = """
        #!fps
        s = fourier cos(5t) ln(2 + cos 5t) on [0, 2pi/5]
        plot s terms 1, 3, 10
        """;

    /// <summary>Compiles only if s has its proper type.</summary>
    public const string TypedUse = "s.Cosine";

    public const string Mistake = "#!fps\ns = sinn(t)";

    public const string MistakeInCSharp = "Expr.Parse(\"sinn(t)\")";

    /// <summary>Shows a restyled chart.</summary>
    public const string Chart = """
        var chart = s.Plot(1, 3, 10).ToChart();
        chart.WithTitle("Restyled");
        chart
        """;

    public static string[] Cells { get; } = [Load, Statements, Mistake, MistakeInCSharp, TypedUse, Chart];
}
