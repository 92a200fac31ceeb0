using System.Globalization;
using Newtonsoft.Json.Linq;

namespace Fps.Interactive;

/// <summary>The Plotly layout that sets panels as <see cref="Plot"/> does. XPlot's own layout type stops at two pairs of axes.</summary>
internal static class PanelLayout
{
    public const int Width = 760;

    private const int RowHeight = 330;
    private const int TopMargin = 80;
    private const string Clear = "rgba(0,0,0,0)";
    private const string Grid = "rgba(128,128,128,0.2)";

    public static int HeightOf(Plot plot) => (RowHeight * RowsOf(plot)) + (HasSlider(plot) ? TermSlider.Height : 0);

    /// <summary>What Plotly appends to the names of a panel's axes and legend.</summary>
    public static string Suffix(int panel) => panel == 0 ? "" : (panel + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>Plotly reads tags in labels.</summary>
    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static JObject Of(Plot plot)
    {
        var titles = new JArray();
        var layout = JObject.FromObject(
            new
            {
                paper_bgcolor = Clear,
                plot_bgcolor = Clear,
                showlegend = true,
                margin = new
                {
                    l = 70,
                    r = 20,
                    t = TopMargin,
                    b = 50,
                },
            }
        );
        var (rows, wide) = (RowsOf(plot), plot.Panels.Count % 2);
        foreach (var (k, panel) in plot.Panels.Index())
        {
            var (row, column) = k < wide ? (0, 0) : Math.DivRem(k + wide, 2);
            var (left, right) =
                k < wide ? (0.0, 1.0)
                : column == 0 ? (0.0, 0.44)
                : (0.56, 1.0);

            // A row's share includes the gap below it, which the last row lacks.
            var share = 1 / (rows - 0.35);
            var (top, bottom) = (1 - (row * share), Math.Max(0, 1 - ((row + 0.65) * share)));
            var suffix = Suffix(k);
            var horizontal = Axis(panel.XLabel, $"y{suffix}", left, right, isLogarithmic: false);
            if (panel.PiTicks is { Count: > 0 } ticks)
            {
                horizontal["tickvals"] = new JArray(ticks.Select(tick => tick.X));
                horizontal["ticktext"] = new JArray(ticks.Select(tick => tick.Label));
            }

            layout[$"xaxis{suffix}"] = horizontal;
            layout[$"yaxis{suffix}"] = Axis(panel.YLabel, $"x{suffix}", bottom, top, panel.IsLogarithmic);
            layout[$"legend{suffix}"] = JObject.FromObject(
                new
                {
                    orientation = "h",
                    x = left,
                    xanchor = "left",
                    y = top,
                    yanchor = "bottom",
                }
            );
            titles.Add(
                JObject.FromObject(
                    new
                    {
                        text = $"<b>{Escape(panel.Title)}</b>",
                        x = left,
                        y = top,
                        xref = "paper",
                        yref = "paper",
                        xanchor = "left",
                        yanchor = "bottom",
                        yshift = 26,
                        showarrow = false,
                        font = new { size = 13 },
                    }
                )
            );
        }

        layout["annotations"] = titles;
        if (TermSlider.Of(plot) is { } slider)
        {
            (layout["sliders"], layout["margin"]!["t"]) = (new JArray(slider), TopMargin + TermSlider.Height);

            // A title that the user adds goes above the slider.
            layout["title"] = JObject.FromObject(
                new
                {
                    text = "",
                    y = 0.985,
                    yanchor = "top",
                }
            );
        }

        return layout;
    }

    private static bool HasSlider(Plot plot) =>
        plot.Panels.Any(panel => panel.Curves.Any(curve => curve.Alternatives.Count > 1));

    private static int RowsOf(Plot plot) => (plot.Panels.Count + 1) / 2;

    private static JObject Axis(string label, string anchor, double from, double to, bool isLogarithmic) =>
        JObject.FromObject(
            new
            {
                title = new { text = Escape(label), standoff = 8 },
                anchor,
                domain = new[] { from, to },
                type = isLogarithmic ? "log" : "linear",
                exponentformat = "power",
                minorloglabels = "none",
                gridcolor = Grid,
                zerolinecolor = Grid,
                linecolor = "#8A8A8A",
            }
        );
}
