using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Fps.Notebooks;

/// <summary>An .ipynb file.</summary>
internal sealed class Notebook(JsonNode document)
{
    // What differs from run to run: versions, absolute paths, a script that holds the kernel's port, and progress lines.
    private static readonly string[] HostChatter =
    [
        "fps-progress",
        "Loading extension",
        "Installed Packages",
        "Installing Packages",
        "dotnet-interactive-this-cell",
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
        var (input, output) = (Path.Combine(folder, "input.ipynb"), Path.Combine(folder, "output.ipynb"));
        Load(path).ForRepl().Save(input);
        var command = Shell
            .Command(
                "dotnet",
                "repl",
                "--run",
                input,
                "--exit-after-run",
                "--output-path",
                output,
                "--working-dir",
                Path.GetDirectoryName(path)!
            )
            .With(Checkout.SourcesVariable, Checkout.Packages);
        var (exitCode, log) = (locale is null ? command : command.With("LC_ALL", locale)).TryRun();
        if (exitCode != 0)
        {
            var errors = File.Exists(output)
                ? Load(output)
                    .CodeCells.SelectMany(OutputsOf)
                    .Select(shown => (string?)shown["evalue"])
                    .OfType<string>()
                : [];
            throw new InvalidOperationException($"{path} failed:\n{errors.FirstOrDefault(log)}");
        }

        var notebook = Load(path);
        var cells = notebook.CodeCells.Zip(Load(output).CodeCells);
        foreach (var (k, (cell, executed)) in cells.Index())
        {
            cell["execution_count"] = k + 1;
            cell["outputs"] = new JsonArray([
                .. OutputsOf(executed).Where(shown => !IsChatter(shown)).Select(shown => Portable(shown, k + 1)),
            ]);
        }

        return notebook;
    }

    public void Save(string path) => File.WriteAllText(path, $"{document.ToJsonString(Format)}\n");

    private static bool IsChatter(JsonNode output) =>
        output["data"]?.AsObject().Any(form => HostChatter.Any(TextOf(form.Value).Contains)) ?? false;

    private static JsonNode Portable(JsonNode output, int executionCount)
    {
        var copy = output.DeepClone();
        if (copy["execution_count"] is not null)
        {
            copy["execution_count"] = executionCount;
        }

        return copy;
    }

    // In dotnet-repl, #!fps sticks: each cell must name its kernel, and the last must switch back, or the result cannot be saved.
    private Notebook ForRepl()
    {
        document["cells"]!
            .AsArray()
            .Add(JsonNode.Parse("""{"cell_type": "code", "metadata": {}, "source": "#!csharp\n;"}"""));
        document["metadata"]!["polyglot_notebook"] = JsonNode.Parse(
            """{"kernelInfo": {"defaultKernelName": "csharp", "items": [{"name": "csharp", "aliases": []}]}}"""
        );
        foreach (var cell in CodeCells)
        {
            cell["metadata"]!["polyglot_notebook"] = new JsonObject { ["kernelName"] = "csharp" };
            cell["outputs"] = new JsonArray();
        }

        return this;
    }
}
