using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive.Formatting;
using XPlot.Plotly;

namespace Fps.Interactive;

/// <summary>How results are displayed. Each goes out in all its forms at once, and the front end picks one.</summary>
internal static class Formatters
{
    private const string Html = HtmlFormatter.MimeType;
    private const string Latex = "text/latex";
    private const string Png = "image/png";
    private const string Plain = PlainTextFormatter.MimeType;

    public static void Register()
    {
        Register<MathObject>(
            (Html, NotebookOutput.ToHtml),
            (Latex, NotebookOutput.ToLatex),
            (Plain, NotebookOutput.ToText)
        );
        Register<IEnumerable<MathObject>>(
            (Html, values => Lines(values, NotebookOutput.ToHtml, rest: "<p>…</p>")),
            (Latex, values => Lines(values, NotebookOutput.ToLatex, rest: @"$$\dots$$")),
            (Plain, values => Lines(values, NotebookOutput.ToText, rest: "…"))
        );
        Register<Plot>(
            (Html, plot => NotebookOutput.WithImage(ChartHtml.Of(plot.ToChart()), plot)),
            (Png, PngOf),
            (Plain, plot => plot.ToString())
        );
        Register<PlotlyChart>((Html, ChartHtml.Of), (Plain, _ => "A Plotly chart"));
        Register<Charts.PlotChart>(
            (Html, chart => NotebookOutput.WithImage(ChartHtml.Of(chart), chart.Origin)),
            (Png, chart => PngOf(chart.Origin)),
            (Plain, chart => chart.Origin.ToString())
        );
        RegisterTuples();
    }

    private static string PngOf(Plot plot) => Convert.ToBase64String(plot.ToPng());

    // The host chooses the forms by type alone. So every tuple gets LaTeX, but only one of results leaves the host's other forms.
    private static void RegisterTuples()
    {
        RegisterTuplesOfResults(Html, NotebookOutput.ToHtml);
        RegisterTuplesOfResults(Plain, NotebookOutput.ToText);
        Formatter.Register<ITuple>((tuple, writer) => writer.Write(NotebookOutput.ToLatex(tuple)), Latex);
        Formatter.SetPreferredMimeTypesFor(typeof(ITuple), Html, Latex, Plain);
    }

    private static void RegisterTuplesOfResults(string mimeType, Func<object, string> format)
    {
        var hostFormatter = Formatter.GetPreferredFormatterFor(typeof(ITuple), mimeType);
        Formatter.Register<ITuple>(
            (tuple, context) =>
            {
                if (!HoldsResults(tuple))
                {
                    return hostFormatter.Format(tuple, context);
                }

                context.Writer.Write(format(tuple));
                return true;
            },
            mimeType
        );
    }

    private static bool HoldsResults(object? value) =>
        value is ITuple tuple
            ? Enumerable.Range(0, tuple.Length).Any(k => HoldsResults(tuple[k]))
            : value is MathObject or IReadOnlyCollection<MathObject>;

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
