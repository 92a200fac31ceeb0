using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>A message from a client, whose signature is good.</summary>
/// <param name="Route">The frames that lead a reply back to that client.</param>
/// <param name="Header">Its header as it came, which every answer quotes.</param>
/// <param name="Type">Its type, such as "execute_request".</param>
/// <param name="Metadata">What the front end adds.</param>
/// <param name="Content">The fields of its type.</param>
internal sealed record Message(
    IReadOnlyList<byte[]> Route,
    byte[] Header,
    string Type,
    JsonObject Metadata,
    JsonObject Content
)
{
    private const string RequestSuffix = "_request";

    /// <summary>The type of the reply; null for a message that gets none.</summary>
    public string? ReplyType =>
        Type.EndsWith(RequestSuffix, StringComparison.Ordinal) ? $"{Type[..^RequestSuffix.Length]}_reply" : null;

    public bool IsExecuteRequest => Type == "execute_request";

    public Cell ReadCell() => new(Content.Text("code") ?? "", Metadata);
}
