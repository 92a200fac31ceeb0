using System.Text.Json.Nodes;

namespace Fps.Jupyter.CSharp;

/// <summary>Runs the code cells of an .ipynb file without Jupyter, and without opening a port.</summary>
internal static class NotebookRunner
{
    /// <summary>Writes a JSON array with the outputs of each code cell, as a notebook holds them. Gives the exit code.</summary>
    public static int Run(IKernel kernel, string notebookPath, string outputsPath)
    {
        var cells = JsonNode.Parse(File.ReadAllText(notebookPath))!["cells"]!.AsArray();
        var outputsOfCells = new JsonArray();
        Dictionary<string, JsonObject> displays = [];
        foreach (var cell in cells.Where(cell => cell.Text("cell_type") == "code"))
        {
            var code = cell!["source"] is JsonArray lines
                ? string.Concat(lines.GetValues<string>())
                : cell.Text("source") ?? "";
            var outputs = new JsonArray();
            outputsOfCells.Add(outputs);
            var execution = new Execution(outputsOfCells.Count, (type, content) =>
                Add(outputs, displays, type, content)
            );
            if (kernel.Execute(new Cell(code, []), execution) is { } error)
            {
                var messages = string.Concat(outputs.Select(output => output.Text("text")));
                Console.Error.WriteLine($"{code}\n{messages}{error.Message}");
                return 1;
            }
        }

        File.WriteAllText(outputsPath, outputsOfCells.ToJsonString());
        return 0;
    }

    private static void Add(JsonArray outputs, Dictionary<string, JsonObject> displays, string type, JsonObject content)
    {
        lock (displays)
        {
            var id = content["transient"].Text("display_id");
            content.Remove("transient");
            if (type == "update_display_data")
            {
                displays.GetValueOrDefault(id!)?["data"] = content["data"]!.DeepClone();
                return;
            }

            if (type == "stream" && outputs.LastOrDefault() is { } last && last.Text("name") == content.Text("name"))
            {
                last["text"] = last.Text("text") + content.Text("text");
                return;
            }

            content["output_type"] = type;
            outputs.Add(content);
            if (id is not null)
            {
                displays[id] = content;
            }
        }
    }
}
