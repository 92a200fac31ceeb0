using System.Diagnostics;
using System.Text.Json.Nodes;
using Fps.Notebooks;

namespace Fps.EndToEnd;

/// <summary>Packs Fps, registers its kernel, and runs the scenario in a folder outside the checkout, once for all tests.</summary>
[SetUpFixture]
public class Jupyter
{
    public static string Folder { get; } = Directory.CreateTempSubdirectory("fps").FullName;

    public static string Page => Path.Combine(Folder, "scenario.html");

    private static string Document => Path.Combine(Folder, "scenario.ipynb");

    [OneTimeSetUp]
    public void RunScenario()
    {
        Checkout.Prepare();
        JupyterKernel.Register(Path.Combine(Folder, "data"));
        var document = JsonNode.Parse("""
            {"metadata": {"kernelspec": {"name": "fps", "display_name": "C# with Fps"}}, "nbformat": 4, "nbformat_minor": 4}
            """)!;
        document["cells"] = new JsonArray([.. Scenario.Cells.Select(CodeCell)]);
        new Notebook(document).Save(Document);
        Command("jupyter", "nbconvert", "--execute", "--allow-errors", "--ExecutePreprocessor.timeout=300", "--inplace", Document).Run();
        Command("jupyter", "nbconvert", "--to", "html", Document).Run();
        File.Copy(Document, Checkout.Artifact("scenario.ipynb"), overwrite: true);
    }

    [OneTimeTearDown]
    public void DeleteFolder() => Directory.Delete(Folder, recursive: true);

    internal static List<JsonNode> OutputsOf(string code) =>
        [.. Notebook.OutputsOf(Notebook.Load(Document).CodeCells.First(cell => Notebook.TextOf(cell["source"]) == code))];

    internal static ProcessStartInfo Command(string program, params IEnumerable<string> arguments)
    {
        var command = Shell.Command(program, arguments).With("JUPYTER_DATA_DIR", Path.Combine(Folder, "data")).With("FPS_PLOTLY_URL", Browser.PlotlyPath);
        command.WorkingDirectory = Folder;
        return command;
    }

    private static JsonObject CodeCell(string code) =>
        new() { ["cell_type"] = "code", ["source"] = code, ["metadata"] = new JsonObject(), ["outputs"] = new JsonArray(), ["execution_count"] = null };
}
