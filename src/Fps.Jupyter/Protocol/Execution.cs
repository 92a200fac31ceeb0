using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>What a running cell can do: show output, ask for input, and learn of an interrupt. Any thread may use it.</summary>
/// <param name="count">The number beside the cell.</param>
/// <param name="publish">Takes the type and the content of each output.</param>
internal sealed class Execution(int count, Action<string, JsonObject> publish)
{
    public CancellationToken Interrupted { get; init; }

    /// <summary>Takes a prompt, and whether the answer is a password. It is null where the front end cannot ask.</summary>
    public Func<string, bool, string>? Ask { get; init; }

    /// <summary>Shows the forms of a value, by MIME type. With an id, it can be updated.</summary>
    public void Display(JsonObject forms, string? id = null) => publish("display_data", ContentOf(forms, id));

    public void Update(JsonObject forms, string id) => publish("update_display_data", ContentOf(forms, id));

    /// <summary>Shows the value of the cell.</summary>
    public void Return(JsonObject forms)
    {
        var content = ContentOf(forms, id: null);
        content["execution_count"] = count;
        publish("execute_result", content);
    }

    public void WriteOutput(string text) => Write("stdout", text);

    public void WriteError(string text) => Write("stderr", text);

    private static JsonObject ContentOf(JsonObject forms, string? id)
    {
        var content = new JsonObject { ["data"] = forms, ["metadata"] = new JsonObject() };
        if (id is not null)
        {
            content["transient"] = new JsonObject { ["display_id"] = id };
        }

        return content;
    }

    private void Write(string stream, string text) =>
        publish("stream", new JsonObject { ["name"] = stream, ["text"] = text });
}
