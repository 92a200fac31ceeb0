using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Fps.Notebooks;

/// <summary>An .ipynb file.</summary>
internal sealed partial class Notebook(JsonNode document)
{
    // What differs from run to run: versions, absolute paths and progress lines.
    private static readonly string[] HostChatter =
    [
        "fps-progress",
        "Loading extension",
        "Installed Packages",
        "Installing Packages",
    ];

    public static JsonSerializerOptions Format { get; } =
        new()
        {
            WriteIndented = true,
            IndentSize = 1,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    public IEnumerable<JsonNode> Cells => document["cells"]!.AsArray().OfType<JsonNode>();

    public IEnumerable<JsonNode> CodeCells => Cells.Where(cell => (string?)cell["cell_type"] == "code");

    public static Notebook Load(string path) => new(JsonNode.Parse(File.ReadAllText(path))!);

    /// <summary>The format stores text either whole or as a list of lines.</summary>
    public static string TextOf(JsonNode? text) =>
        text is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : (string?)text ?? "";

    public static IEnumerable<JsonNode> OutputsOf(JsonNode cell) => cell["outputs"]?.AsArray().OfType<JsonNode>() ?? [];

    /// <summary>Runs a notebook in the real kernel, without Jupyter, and gives it back with new outputs. A failing cell throws.</summary>
    public static Notebook Execute(string path, string? locale = null)
    {
        Console.WriteLine($"Running {path}");
        var folder = Checkout.EmptyFolder(
            Checkout.Artifact("run", $"{Path.GetFileNameWithoutExtension(path)}{locale}")
        );
        var outputsFile = Path.Combine(folder, "outputs.json");
        var command = Shell
            .Command("dotnet", JupyterKernel.Program, "--run", Path.GetFullPath(path), outputsFile)
            .With(Checkout.SourcesVariable, Checkout.Packages)
            .With("POWERSHELL_TELEMETRY_OPTOUT", "1");
        command.WorkingDirectory = Path.GetDirectoryName(Path.GetFullPath(path));
        var (exitCode, log) = (locale is null ? command : command.With("LC_ALL", locale)).TryRun();
        if (exitCode != 0)
        {
            throw new InvalidOperationException($"{path} failed:\n{log}");
        }

        var notebook = Load(path);
        var outputsOfCells = JsonNode.Parse(File.ReadAllText(outputsFile))!.AsArray();
        foreach (var (index, cell) in notebook.CodeCells.Index())
        {
            var kept = outputsOfCells[index]!.AsArray().OfType<JsonNode>().Where(output => !IsChatter(output));
            cell["execution_count"] = index + 1;
            cell["outputs"] = new JsonArray([.. kept.Select(InLines)]);
        }

        return notebook;
    }

    public void Save(string path) => File.WriteAllText(path, $"{document.ToJsonString(Format)}\n");

    private static bool IsChatter(JsonNode output) =>
        output["data"]?.ToJsonString() is { } forms && HostChatter.Any(forms.Contains);

    // Jupyter saves text as a list of lines, so that a change to a notebook can be read.
    private static JsonNode InLines(JsonNode output)
    {
        var copy = output.DeepClone();
        if (copy["text"] is { } text)
        {
            copy["text"] = LinesOf(text);
        }

        foreach (var (mimeType, form) in output["data"]?.AsObject() ?? [])
        {
            if (mimeType.StartsWith("text/", StringComparison.Ordinal))
            {
                copy["data"]![mimeType] = LinesOf(form);
            }
        }

        return copy;
    }

    private static JsonArray LinesOf(JsonNode? text) =>
        new([.. Line().Matches(TextOf(text)).Select(line => (JsonNode)line.Value)]);

    [GeneratedRegex(@".*\n|.+")]
    private static partial Regex Line();
}
