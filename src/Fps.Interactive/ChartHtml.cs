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

    private static readonly string Script = ReadScript();

    public static string Of(PlotlyChart chart)
    {
        var plot = Charts.PlotOf(chart);
        var picture = plot is null
            ? "<p>This chart shows once plotly.js has loaded.</p>"
            : $"""<img style="max-width:100%" alt="{WebUtility.HtmlEncode(plot.ToString())}" src="data:image/svg+xml;base64,{Base64(plot.ToSvg())}">""";
        var warnings = string.Concat(
            plot?.Warnings.Select(line => $"<p>Warning: {WebUtility.HtmlEncode(line)}</p>") ?? []
        );
        var url = Environment.GetEnvironmentVariable("FPS_PLOTLY_URL") is { Length: > 0 } given
            ? given
            : DefaultPlotlyUrl;
        var figure = JsonConvert.SerializeObject(
            FigureOf(chart, plot),
            new JsonSerializerSettings { StringEscapeHandling = StringEscapeHandling.EscapeHtml }
        );
        return $"""
            <div class="fps-plot" data-plotly="{WebUtility.HtmlEncode(url)}" data-figure='{figure.Replace(
                "&",
                @"\u0026"
            )}'>{picture}</div>{warnings}
            <script>{Script}</script>
            """;
    }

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

    private static string ReadScript()
    {
        using var reader = new StreamReader(typeof(ChartHtml).Assembly.GetManifestResourceStream("plot.js")!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"var data = (?<data>.*);\s+var layout = (?<layout>.*);")]
    private static partial Regex PlottingScript();
}
