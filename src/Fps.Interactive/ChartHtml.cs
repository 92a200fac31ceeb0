using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using XPlot.Plotly;

namespace Fps.Interactive;

/// <summary>
/// A chart as HTML: a static picture, which needs neither network nor trust, and a script that replaces it with the live chart.
/// It holds no generated identifier, so the same chart always gives the same text.
/// </summary>
internal static partial class ChartHtml
{
    private const string DefaultPlotlyUrl =
        "https://cdn.jsdelivr.net/npm/plotly.js-basic-dist-min@4.1.1/plotly-basic.min.js";

    // The hash of that file in the npm package, which the end-to-end tests serve.
    private const string DefaultIntegrity = "sha384-N2HZsG+IG/3J8CwhGGYz/kmzZ0sprpPWwjhor9ZI4lxuf47i9DXK2/NDGxMaJiEb";

    // A chart with one of these on an axis has ticks of the user's choice.
    private static readonly string[] TickSettings = ["type", "tickmode", "tickvals", "tickformat", "dtick", "nticks"];

    private static readonly string Script = ReadScript();

    public static string Of(PlotlyChart chart)
    {
        var plot = (chart as Charts.PlotChart)?.Origin;
        var picture = plot is null
            ? "<p>This chart shows once plotly.js has loaded.</p>"
            : $"""<img style="max-width:100%" alt="{WebUtility.HtmlEncode(plot.ToString())}" src="data:image/svg+xml;base64,{Base64(plot.ToSvg())}">""";
        var url = WebUtility.HtmlEncode(Setting("FPS_PLOTLY_URL") ?? DefaultPlotlyUrl);
        var integrity = WebUtility.HtmlEncode(Setting("FPS_PLOTLY_INTEGRITY") ?? DefaultIntegrity);
        var figure = WebUtility.HtmlEncode(FigureOf(chart, plot).ToString(Formatting.None));
        return $"""
            <div class="fps-plot" data-plotly="{url}" data-integrity="{integrity}" data-figure="{figure}">{picture}</div>
            <script>{Script}</script>
            """;
    }

    private static string? Setting(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value ? value : null;

    // XPlot gives out a chart's traces and layout only inside a script.
    private static JObject FigureOf(PlotlyChart chart, Plot? plot)
    {
        var parts = PlottingScript().Match(chart.GetPlottingJS()).Groups;
        var layout = plot is null ? [] : PanelLayout.Of(plot);
        (layout["width"], layout["height"]) = (chart.Width, chart.Height);
        if (Parse(parts["layout"].Value) is JObject restyled)
        {
            // Since version 3, Plotly ignores a title that is a bare string.
            foreach (
                var title in restyled
                    .Descendants()
                    .OfType<JProperty>()
                    .Where(field => field is { Name: "title", Value: JValue })
                    .ToList()
            )
            {
                title.Value = new JObject { ["text"] = title.Value };
            }

            foreach (var (name, style) in restyled)
            {
                if (style is JObject axis && TickSettings.Any(axis.ContainsKey) && layout[name] is JObject own)
                {
                    own.Remove("tickvals");
                    own.Remove("ticktext");
                }
            }

            layout.Merge(restyled);
        }

        return new JObject { ["data"] = Parse(parts["data"].Value), ["layout"] = layout };
    }

    private static JToken? Parse(string json) =>
        JsonConvert.DeserializeObject<JToken>(
            json,
            new JsonSerializerSettings { DateParseHandling = DateParseHandling.None }
        );

    private static string Base64(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

    // The script goes out on one line, so without its comments.
    private static string ReadScript()
    {
        using var reader = new StreamReader(typeof(ChartHtml).Assembly.GetManifestResourceStream("plot.js")!);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries);
        return string.Join(' ', lines.Where(line => !line.StartsWith("//", StringComparison.Ordinal)));
    }

    [GeneratedRegex(@"var data = (?<data>.*);\s+var layout = (?<layout>.*);")]
    private static partial Regex PlottingScript();
}
