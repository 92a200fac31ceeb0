using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>Answers an editor's requests. The protocol counts code points, where .NET counts UTF-16 units.</summary>
internal static class EditorReplies
{
    public static JsonObject Complete(IKernel kernel, Message request)
    {
        var cell = request.ReadCell();
        var cursor = CursorOf(request, cell.Code);
        var completions = kernel.Complete(cell, cursor);
        return new JsonObject
        {
            ["status"] = "ok",
            ["matches"] = Json.Strings(completions.Matches),
            ["cursor_start"] = CodePointsBefore(cell.Code, completions.Start),
            ["cursor_end"] = CodePointsBefore(cell.Code, cursor),
            ["metadata"] = new JsonObject(),
        };
    }

    public static JsonObject Inspect(IKernel kernel, Message request)
    {
        var cell = request.ReadCell();
        var help = kernel.Inspect(cell, CursorOf(request, cell.Code));
        return new JsonObject
        {
            ["status"] = "ok",
            ["found"] = help is not null,
            ["data"] = help ?? [],
            ["metadata"] = new JsonObject(),
        };
    }

    public static JsonObject Assess(IKernel kernel, Message request)
    {
        var completeness = kernel.Assess(request.ReadCell());
        var reply = new JsonObject { ["status"] = completeness.ToString().ToLowerInvariant() };
        if (completeness == Completeness.Incomplete)
        {
            reply["indent"] = "";
        }

        return reply;
    }

    // A cursor outside the text counts as its nearer end.
    private static int CursorOf(Message request, string code)
    {
        var codePoints = request.Content.Integer("cursor_pos") ?? int.MaxValue;
        return code.EnumerateRunes().Take(codePoints).Sum(rune => rune.Utf16SequenceLength);
    }

    private static int CodePointsBefore(string code, int position) => code[..position].EnumerateRunes().Count();
}
