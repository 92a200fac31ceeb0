using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>Reads and builds JSON without reflection. A field of the wrong type counts as absent.</summary>
internal static class Json
{
    public static string? Text(this JsonNode? node, string field) =>
        Field(node, field) is { } value && value.TryGetValue(out string? text) ? text : null;

    public static int? Integer(this JsonNode? node, string field) =>
        Field(node, field) is { } value && value.TryGetValue(out int number) ? number : null;

    public static bool? Flag(this JsonNode? node, string field) =>
        Field(node, field) is { } value && value.TryGetValue(out bool flag) ? flag : null;

    public static JsonArray Strings(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private static JsonValue? Field(JsonNode? node, string field) => (node as JsonObject)?[field] as JsonValue;
}
