using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>
/// The wire protocol of Jupyter's messaging specification. A message is a route, a delimiter, a signature, and four
/// frames of JSON: the header, the parent's header, metadata and content.
/// </summary>
internal sealed class Wire(string key)
{
    public const string ProtocolVersion = "5.3";

    private const int SignedFrames = 4;
    private const int RememberedSignatures = 1 << 16;

    private static readonly byte[] Delimiter = "<IDS|MSG>"u8.ToArray();
    private static readonly byte[] EmptyObject = "{}"u8.ToArray();

    private readonly byte[] secret = Encoding.UTF8.GetBytes(key);
    private readonly string session = Guid.NewGuid().ToString();
    private readonly HashSet<string> seen = [];
    private readonly Queue<string> seenInOrder = [];

    /// <summary>Any thread may call this.</summary>
    public List<byte[]> Write(IReadOnlyList<byte[]> route, string type, JsonObject content, Message? parent)
    {
        var header = new JsonObject
        {
            ["msg_id"] = Guid.NewGuid().ToString(),
            ["session"] = session,
            ["username"] = "kernel",
            ["date"] = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture),
            ["msg_type"] = type,
            ["version"] = ProtocolVersion,
        };
        List<byte[]> signed = [Encode(header), parent?.Header ?? EmptyObject, EmptyObject, Encode(content)];
        return [.. route, Delimiter, Sign(signed), .. signed];
    }

    /// <summary>Gives null for frames that are malformed, wrongly signed, or a replay of an earlier message.</summary>
    public Message? Read(List<byte[]> frames)
    {
        var delimiter = frames.FindIndex(frame => frame.AsSpan().SequenceEqual(Delimiter));
        if (delimiter < 0 || frames.Count < delimiter + 2 + SignedFrames)
        {
            return null;
        }

        var signed = frames.GetRange(delimiter + 2, SignedFrames);
        if (secret.Length > 0 && !IsGenuine(frames[delimiter + 1], signed))
        {
            return null;
        }

        try
        {
            if (
                Decode(signed[0]).Text("msg_type") is { } type
                && Decode(signed[2]) is JsonObject metadata
                && Decode(signed[3]) is JsonObject content
            )
            {
                return new Message(frames.GetRange(0, delimiter), signed[0], type, metadata, content);
            }

            return null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second comes from text that is not Unicode.
            return null;
        }
    }

    // A repeated field would otherwise throw later, wherever the object is first read.
    private static JsonNode? Decode(byte[] frame) =>
        JsonNode.Parse(frame, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false });

    private static byte[] Encode(JsonObject json) => Encoding.UTF8.GetBytes(json.ToJsonString());

    private bool IsGenuine(byte[] signature, List<byte[]> signed)
    {
        if (!CryptographicOperations.FixedTimeEquals(signature, Sign(signed)))
        {
            return false;
        }

        var text = Encoding.ASCII.GetString(signature);
        if (!seen.Add(text))
        {
            return false;
        }

        seenInOrder.Enqueue(text);
        if (seenInOrder.Count > RememberedSignatures)
        {
            seen.Remove(seenInOrder.Dequeue());
        }

        return true;
    }

    private byte[] Sign(List<byte[]> frames)
    {
        if (secret.Length == 0)
        {
            return [];
        }

        using var hmac = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, secret);
        foreach (var frame in frames)
        {
            hmac.AppendData(frame);
        }

        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hmac.GetHashAndReset()));
    }
}
