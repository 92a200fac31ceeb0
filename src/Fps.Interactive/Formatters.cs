using Microsoft.DotNet.Interactive.Formatting;
using XPlot.Plotly;

namespace Fps.Interactive;

/// <summary>How results are displayed. Each goes out in all its forms at once, and the front end picks one.</summary>
internal static class Formatters
{
    private const string Html = HtmlFormatter.MimeType;
    private const string Latex = "text/latex";
    private const string Plain = PlainTextFormatter.MimeType;

    public static void Register()
    {
        Register<MathObject>(
            (Html, value => value.ToHtml()),
            (Latex, value => $"$${value.ToLatex()}$$"),
            (Plain, value => value.ToString())
        );
        Register<IEnumerable<MathObject>>(
            (Html, values => Lines(values, value => value.ToHtml(), rest: "<p>…</p>")),
            (Latex, values => Lines(values, value => $"$${value.ToLatex()}$$", rest: @"$$\dots$$")),
            (Plain, values => Lines(values, value => value.ToString(), rest: "…"))
        );
        Register<Plot>((Html, plot => ChartHtml.Of(plot.ToChart())), (Plain, plot => plot.ToString()));
        Register<PlotlyChart>(
            (Html, ChartHtml.Of),
            (Plain, chart => Charts.PlotOf(chart)?.ToString() ?? "A Plotly chart")
        );
    }

    private static void Register<T>(params (string MimeType, Func<T, string> Format)[] forms)
    {
        foreach (var (mimeType, format) in forms)
        {
            Formatter.Register(typeof(T), (value, writer) => writer.Write(format((T)value)), mimeType);
        }

        Formatter.SetPreferredMimeTypesFor(typeof(T), [.. forms.Select(form => form.MimeType)]);
    }

    // A collection is shown whole; a lazy sequence may have no end, so it is cut at the host's limit.
    private static string Lines(IEnumerable<MathObject?> values, Func<MathObject, string> format, string rest)
    {
        var limit = values is IReadOnlyCollection<MathObject> collection
            ? collection.Count
            : Formatter.ListExpansionLimit;
        return string.Join(
            '\n',
            values
                .Take(limit + 1)
                .Select(
                    (value, k) =>
                        k == limit ? rest
                        : value is null ? "null"
                        : format(value)
                )
        );
    }
}
