using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Fps.Language;

/// <summary>The fields that each kind of value adds to the JSON of a result.</summary>
internal static class JsonFields
{
    public static void Add(JsonObject json, object value)
    {
        switch (value)
        {
            case Expr expression:
                json["expression"] = expression.ToString();
                break;
            case IEnumerable<Expr> expressions:
                json["expressions"] = Formulas(expressions);
                break;
            case Plot plot:
                json["panels"] = new JsonArray([.. plot.Panels.Select(panel => JsonValue.Create(panel.Title))]);
                break;
        }
    }

    public static string ToLine(JsonObject json)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The default encoder would write every + of a formula as \u002B.
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static JsonArray Formulas(IEnumerable<Expr> expressions) => new([.. expressions.Select(expression => JsonValue.Create(expression.ToString()))]);
}
