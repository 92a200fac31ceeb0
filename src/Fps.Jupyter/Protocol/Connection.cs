using System.Text.Json;
using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>The file in which Jupyter tells a kernel where to listen and how to sign.</summary>
internal sealed class Connection
{
    private readonly string path;
    private readonly JsonNode? fields;

    /// <exception cref="IOException">The file is missing, or asks for what this kernel cannot do.</exception>
    public Connection(string path)
    {
        this.path = path;
        if (!File.Exists(path))
        {
            throw Fault("does not exist");
        }

        try
        {
            fields = JsonNode.Parse(File.ReadAllText(path));
        }
        catch (JsonException)
        {
            throw Fault("is not JSON");
        }

        // NetMQ imitates ZeroMQ's ipc with TCP ports of its own choice, which Jupyter would never find.
        if (fields.Text("transport") is { } transport and not "tcp")
        {
            throw Fault($"asks for the transport '{transport}', but this kernel has only tcp");
        }

        if (fields.Text("signature_scheme") is { } scheme and not "hmac-sha256")
        {
            throw Fault($"asks for the signature scheme '{scheme}', but this kernel has only hmac-sha256");
        }

        Key = fields.Text("key") ?? throw Fault("has no key");
    }

    /// <summary>An empty key turns signatures off, as the specification says.</summary>
    public string Key { get; }

    /// <summary>The address of a channel, such as "shell".</summary>
    public string AddressOf(string channel)
    {
        var host = fields.Text("ip") ?? throw Fault("has no ip");
        if (fields.Integer($"{channel}_port") is not (>= 1 and <= ushort.MaxValue and var port))
        {
            throw Fault($"has no valid {channel}_port");
        }

        return FormattableString.Invariant($"tcp://{host}:{port}");
    }

    private IOException Fault(string fault) => new($"The connection file {path} {fault}.");
}
