using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Utility;

namespace Fps.Jupyter.CSharp;

/// <summary>Puts an editor's questions about one cell to the host.</summary>
internal sealed partial class Editor(CompositeKernel root, Cell cell)
{
    private static readonly CSharpParseOptions ScriptOptions = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    private readonly CellLayout layout = new(root, cell);

    public Completions Complete(int cursor)
    {
        var request = new RequestCompletions(Padded(cursor, ";"), PositionOf(cursor), layout.FirstKernel);
        if (Ask<CompletionsProduced>(request) is not { } found)
        {
            return new Completions(cursor, []);
        }

        // The host counts lines from the last magic in some answers and from the top in others, so only a length is safe.
        var length = found.LinePositionSpan is { } span
            ? span.End.Character - span.Start.Character
            : WordAtEnd().Match(layout.Code[..cursor]).Length;
        var start = Math.Clamp(cursor - length, 0, cursor);
        var typed = layout.Code[start..cursor];

        // Roslyn offers every name in scope, and leaves the choice to the editor. Jupyter does not choose.
        var matches = found
            .Completions.Select(WordOf)
            .Where(word => word.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
        return new Completions(start, [.. matches.Distinct()]);
    }

    /// <summary>The help on the word under the cursor, else on the call around it, else on the word before it.</summary>
    public JsonObject? Inspect(int cursor)
    {
        var help = Hover(cursor) ?? Signatures(cursor) ?? Hover(Math.Max(cursor - 1, 0));
        return help is null ? null : new JsonObject { ["text/plain"] = help };
    }

    public Completeness Assess()
    {
        var (start, kernel) = layout.SectionAt(layout.Code.Length);
        var code = CellLayout.WithoutMagics(layout.Code[start..]);
        if (kernel == CellLayout.Statements)
        {
            return code.Length == 0 ? Completeness.Incomplete : StatementCell.Assess(code);
        }

        if (kernel != CellLayout.CSharp)
        {
            return Completeness.Unknown;
        }

        return SyntaxFactory.IsCompleteSubmission(SyntaxFactory.ParseSyntaxTree(code, ScriptOptions))
            ? Completeness.Complete
            : Completeness.Incomplete;
    }

    // A snippet such as "Plot($1)" is for editors that fill in its blanks.
    private static string WordOf(CompletionItem item) =>
        item.InsertTextFormat == InsertTextFormat.Snippet
            ? item.FilterText ?? item.DisplayText
            : item.InsertText ?? item.DisplayText;

    // Jupyter's tooltip shows plain text only.
    private static string PlainText(string markdown)
    {
        var parts = Fence().Split(markdown.ReplaceLineEndings("\n"));
        var plain = parts.Select((part, index) => index % 2 == 1 ? part : Escape().Replace(part, "$1"));
        return string.Concat(plain).Replace("&nbsp;", " ", StringComparison.Ordinal).Trim();
    }

    private string? Hover(int cursor)
    {
        var found = Ask<HoverTextProduced>(new RequestHoverText(layout.Code, PositionOf(cursor), layout.FirstKernel));
        var text = string.Join('\n', found?.Content.Select(form => PlainText(form.Value)) ?? []);
        return text.Length > 0 ? text : null;
    }

    private string? Signatures(int cursor)
    {
        var request = new RequestSignatureHelp(Padded(cursor, ")"), PositionOf(cursor), layout.FirstKernel);
        if (Ask<SignatureHelpProduced>(request) is not { Signatures.Count: > 0 } found)
        {
            return null;
        }

        var overloads = found.Signatures.Select(call => $"{call.Label}\n{PlainText(call.Documentation.Value ?? "")}");
        return string.Join("\n\n", overloads.Select(overload => overload.TrimEnd()));
    }

    // The host trims the code, and would take a cursor in blank space at its end for one in the text before.
    private string Padded(int cursor, string filler)
    {
        var line = layout.Code[(layout.Code.AsSpan(0, cursor).LastIndexOf('\n') + 1)..cursor];
        var isInBlankSpace = line.Length == 0 || char.IsWhiteSpace(line[^1]);
        var isAtEnd = string.IsNullOrWhiteSpace(layout.Code[cursor..]);
        return isInBlankSpace && isAtEnd && !line.StartsWith('#') ? layout.Code[..cursor] + filler : layout.Code;
    }

    private LinePosition PositionOf(int cursor) => SourceUtilities.GetPositionFromCursorOffset(layout.Code, cursor);

    private TAnswer? Ask<TAnswer>(KernelCommand request)
        where TAnswer : KernelEvent =>
        root.SendAsync(request).GetAwaiter().GetResult().Events.OfType<TAnswer>().FirstOrDefault();

    [GeneratedRegex(@"\w*\z", RegexOptions.RightToLeft)]
    private static partial Regex WordAtEnd();

    [GeneratedRegex(@"^```.*\n?", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\\([^\w\s]|_)")]
    private static partial Regex Escape();
}
