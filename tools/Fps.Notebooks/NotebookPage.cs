using System.Net;
using System.Text.Json.Nodes;
using Fps.Cli;
using Markdig;

namespace Fps.Notebooks;

/// <summary>An executed notebook as one HTML page, for machines without Jupyter.</summary>
internal static class NotebookPage
{
    private const string Styles = """
        pre { overflow-x: auto; font-size: 14px; }
        .source { padding: .6rem .9rem; border-left: 3px solid #0072B2; background: #8881; }
        .output { margin: .8rem 0 1.4rem; }
        """;

    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UsePipeTables().Build();

    public static string Of(Notebook notebook, string title) =>
        string.Join('\n', [HtmlFrame.Start(title, Styles), .. notebook.Cells.Select(CellOf), HtmlFrame.End]);

    private static string CellOf(JsonNode cell) =>
        (string?)cell["cell_type"] == "markdown"
            ? Markdown.ToHtml(Notebook.TextOf(cell["source"]), Pipeline)
            : $"<pre class=\"source\">{Encoded(cell["source"])}</pre>{string.Concat(Notebook.OutputsOf(cell).Select(OutputOf))}";

    private static string OutputOf(JsonNode output) =>
        output["data"]?["text/html"] is { } html
            ? $"\n<div class=\"output\">{Notebook.TextOf(html)}</div>"
            : $"\n<pre class=\"output\">{Encoded(output["data"]?["text/plain"] ?? output["text"])}</pre>";

    private static string Encoded(JsonNode? text) => WebUtility.HtmlEncode(Notebook.TextOf(text));
}
