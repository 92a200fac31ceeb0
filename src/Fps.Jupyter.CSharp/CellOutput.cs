using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Fps.Jupyter.CSharp;

/// <summary>Turns the host's events about one cell into Jupyter's outputs.</summary>
internal sealed class CellOutput(SubmitCode cell, Execution execution) : IObserver<KernelEvent>
{
    public CellError? Error { get; private set; }

    public void OnNext(KernelEvent happened)
    {
        if (!happened.Command.GetOrCreateToken().StartsWith(cell.GetOrCreateToken(), StringComparison.Ordinal))
        {
            return;
        }

        switch (happened)
        {
            case CommandFailed failure:
                Error ??= ErrorOf(failure);
                break;
            case DiagnosticsProduced { FormattedDiagnostics.Count: > 0 } diagnostics:
                var lines = diagnostics.FormattedDiagnostics.Select(diagnostic => diagnostic.Value);
                execution.WriteError($"\n{string.Join("\n\n", lines)}\n\n");
                break;
            case StandardOutputValueProduced text:
                execution.WriteOutput(TextOf(text));
                break;
            case StandardErrorValueProduced or ErrorProduced:
                execution.WriteError(TextOf((DisplayEvent)happened));
                break;
            case DisplayedValueProduced shown:
                execution.Display(FormsOf(shown), shown.ValueId);
                break;
            case DisplayedValueUpdated update:
                execution.Update(FormsOf(update), update.ValueId);
                break;

            // A cell that ends in display(x) has shown x already.
            case ReturnValueProduced { Value: not DisplayedValue } result:
                execution.Return(FormsOf(result));
                break;
        }
    }

    public void OnCompleted() { }

    public void OnError(Exception error) => Error ??= new CellError(error.GetType().Name, error.Message);

    private static CellError ErrorOf(CommandFailed failure) =>
        failure.Exception switch
        {
            null => new CellError("Error", failure.Message),

            // The compiler's messages have been shown as diagnostics.
            CodeSubmissionCompilationErrorException => new CellError("Error", "compilation error", []),
            var thrown => new CellError(thrown.GetType().Name, failure.Message, thrown.ToString().Split('\n')),
        };

    private static string TextOf(DisplayEvent shown) =>
        shown.FormattedValues.FirstOrDefault(form => form.MimeType == "text/plain")?.Value
        ?? shown.Value?.ToString()
        ?? "";

    private static JsonObject FormsOf(DisplayEvent shown)
    {
        var forms = new JsonObject();
        foreach (var form in shown.FormattedValues)
        {
            forms[form.MimeType] = form.MimeType == "application/json" ? AsJson(form.Value) : form.Value;
        }

        return forms;
    }

    private static JsonNode? AsJson(string text)
    {
        try
        {
            return JsonNode.Parse(text);
        }
        catch (JsonException)
        {
            // A cell can label any text as JSON. It then goes out as a JSON string.
            return text;
        }
    }
}
