using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>The forms in which a value goes out, by MIME type. The front end picks one.</summary>
internal static class MimeBundle
{
    public static JsonObject Of(object value) =>
        value switch
        {
            MathObject formula => OfFormulas([formula]),
            IEnumerable<MathObject> formulas => OfFormulas([.. formulas]),
            Plot plot => OfPlot(plot),
            _ => OfText(value.ToString() ?? ""),
        };

    public static JsonObject OfText(string text) => new() { ["text/plain"] = text };

    private static JsonObject OfFormulas(IReadOnlyList<MathObject> formulas) =>
        new()
        {
            ["text/html"] = string.Join('\n', formulas.Select(formula => formula.ToHtml())),
            ["text/latex"] = string.Join('\n', formulas.Select(formula => $"$${formula.ToLatex()}$$")),
            ["text/plain"] = string.Join('\n', formulas),
        };

    // Jupyter shows a picture inside HTML even in a notebook that it does not trust.
    private static JsonObject OfPlot(Plot plot)
    {
        var description = plot.ToString();
        var source = $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(plot.ToSvg()))}";
        var picture = $"""<img style="max-width:100%" alt="{WebUtility.HtmlEncode(description)}" src="{source}">""";
        var warnings = string.Concat(plot.Warnings.Select(line => $"<p>Warning: {WebUtility.HtmlEncode(line)}</p>"));
        return new JsonObject { ["text/html"] = picture + warnings, ["text/plain"] = description };
    }
}
