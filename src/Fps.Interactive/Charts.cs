using System.Globalization;
using XPlot.Plotly;

namespace Fps.Interactive;

/// <summary>Turns plots into XPlot.Plotly charts.</summary>
public static class Charts
{
    /// <summary>
    /// A new chart of the plot, to restyle with methods such as <c>WithTitle</c> and <c>WithLayout</c> and then display.
    /// The k-th panel uses the axes xk and yk. Where plotly.js cannot run, the plot's own picture is shown instead.
    /// </summary>
    public static PlotlyChart ToChart(this Plot plot)
    {
        ArgumentNullException.ThrowIfNull(plot);
        var traces = plot.Panels.SelectMany(
            (panel, k) => panel.Curves.Select(curve => TraceOf(curve, panel, PanelLayout.Suffix(k)))
        );
        var chart = new PlotChart(plot);
        chart.Plot<Trace>([.. traces], Layout: null, Labels: null);
        chart.WithSize(PanelLayout.Width, PanelLayout.HeightOf(plot));
        return chart;
    }

    private static PanelTrace TraceOf(PlotCurve curve, PlotPanel panel, string suffix) =>
        new($"legend{suffix}")
        {
            name = PanelLayout.Escape(curve.Name),
            x = curve.X.Select(Rounded).ToArray(),
            y = curve.Y.Select(y => panel.IsLogarithmic && y <= 0 ? null : Rounded(y)).ToArray(),
            xaxis = $"x{suffix}",
            yaxis = $"y{suffix}",
            mode = curve.Style == CurveStyle.Markers ? "markers" : "lines",
            line = new Line { color = curve.Color, width = curve.Style == CurveStyle.EmphasizedLine ? 4 : 1.5 },
            marker = new Marker { color = curve.Color, size = 5 },
        };

    // Nine digits are more than a screen shows, and halve the size of a saved notebook. Plotly breaks a line at null.
    private static double? Rounded(double value) =>
        double.IsFinite(value)
            ? double.Parse(value.ToString("G9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : null;

    /// <summary>A chart that has a picture. The host chooses the forms of an output by its type.</summary>
    internal sealed class PlotChart(Plot origin) : PlotlyChart
    {
        public Plot Origin => origin;
    }

    // XPlot predates figures with several legends.
    private sealed class PanelTrace(string legend) : Scatter
    {
        [Newtonsoft.Json.JsonProperty("legend")]
        public string Legend => legend;
    }
}
