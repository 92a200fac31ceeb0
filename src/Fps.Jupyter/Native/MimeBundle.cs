using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>The forms in which a value goes out, by MIME type. The front end picks one.</summary>
internal static class MimeBundle
{
    public static JsonObject Of(object value) =>
        value switch
        {
            Plot plot => new JsonObject
            {
                ["text/html"] = NotebookOutput.ToHtml(plot),
                ["image/png"] = Convert.ToBase64String(plot.ToPng()),
                ["text/plain"] = plot.ToString(),
            },
            MathObject or IReadOnlyCollection<MathObject> => new JsonObject
            {
                ["text/html"] = NotebookOutput.ToHtml(value),
                ["text/latex"] = NotebookOutput.ToLatex(value),
                ["text/plain"] = NotebookOutput.ToText(value),
            },
            _ => OfText(value.ToString() ?? ""),
        };

    public static JsonObject OfText(string text) => new() { ["text/plain"] = text };
}
