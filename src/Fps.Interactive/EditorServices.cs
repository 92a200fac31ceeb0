using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Fps.Interactive;

/// <summary>Completions, hover help and marks under errors, in the host's terms.</summary>
internal static class EditorServices
{
    public static void Complete(Session session, RequestCompletions command, KernelInvocationContext context)
    {
        // The host cuts the cell at its magics and trims the parts, but Jupyter counts from the top of the cell.
        var request = context.Command as RequestCompletions ?? command;
        var (line, column) = PlaceOf(request);
        var completion = session.Complete(line, column);
        var items = completion.Topics.Select(
            (topic, k) =>
                new CompletionItem(
                    topic.Name,
                    KindOf(topic),
                    sortText: FormattableString.Invariant($"{k:000}"),
                    insertText: topic.Name,
                    documentation: topic.ToString()
                )
        );
        context.Publish(
            new CompletionsProduced([.. items], request, Span(request.LinePosition.Line, completion.Start, column))
        );
    }

    public static void Hover(Session session, RequestHoverText command, KernelInvocationContext context)
    {
        var (line, column) = PlaceOf(context.Command as RequestHoverText ?? command);
        if (session.Explain(line, column) is { } topic)
        {
            context.Publish(
                new HoverTextProduced(command, [new FormattedValue("text/markdown", $"```text\n{topic}\n```")])
            );
        }
    }

    /// <summary>For editors that draw a line under an error. The message of the failure has carets for those that do not.</summary>
    public static void Mark(StatementResult result, KernelInvocationContext context)
    {
        if (
            result.Position is { } position
            && context.Command is SubmitCode cell
            && Script.Split(cell.Code).FirstOrDefault(entry => entry.Statement == result.Statement)
                is { Number: var line }
        )
        {
            var mark = new Diagnostic(
                Span(line - 1, position, position + result.Length),
                Microsoft.CodeAnalysis.DiagnosticSeverity.Error,
                "FPS",
                result.Message!
            );
            context.Publish(new DiagnosticsProduced([mark], [], cell));
        }
    }

    private static (string Line, int Column) PlaceOf(LanguageServiceCommand command)
    {
        var line = command.Code.ReplaceLineEndings("\n").Split('\n').ElementAtOrDefault(command.LinePosition.Line)
            ?? "";
        return (line, Math.Clamp(command.LinePosition.Character, 0, line.Length));
    }

    private static LinePositionSpan Span(int line, int start, int end) =>
        new(new LinePosition(line, start), new LinePosition(line, end));

    private static string KindOf(HelpTopic topic) =>
        topic.Kind switch
        {
            WordKind.Function => "Method",
            WordKind.Constant => "Constant",
            WordKind.Variable => "Local",
            _ => "Keyword",
        };
}
