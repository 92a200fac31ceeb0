using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Fps.EndToEnd;

/// <summary>Jupyter's messages to and from a kernel, through the server's web socket.</summary>
internal sealed class KernelChannel : IDisposable
{
    private readonly ClientWebSocket socket = new() { Options = { Proxy = null } };
    private readonly string session = Guid.NewGuid().ToString();

    public Task ConnectAsync(string kernel) =>
        socket.ConnectAsync(
            new UriBuilder(Host.Server.UrlOf($"api/kernels/{kernel}/channels")) { Scheme = "ws", Query = Query() }.Uri,
            default
        );

    /// <summary>Sends a request and gives the content of the reply, with that of each output. Outputs are also reported as they come.</summary>
    public async Task<(JsonNode Reply, List<JsonNode> Outputs)> AskAsync(
        string type,
        object content,
        Func<JsonNode, Task>? onOutput = null
    )
    {
        using var patience = new CancellationTokenSource(Host.Patience);
        var id = Guid.NewGuid().ToString();
        var header = new
        {
            msg_id = id,
            msg_type = $"{type}_request",
            session,
            username = "",
            version = "5.3",
        };
        var request = new
        {
            channel = "shell",
            header,
            parent_header = new { },
            metadata = new { },
            content,
        };
        await socket.SendAsync(
            JsonSerializer.SerializeToUtf8Bytes(request),
            WebSocketMessageType.Text,
            endOfMessage: true,
            patience.Token
        );

        var (reply, isIdle, outputs) = ((JsonNode?)null, false, new List<JsonNode>());
        while (reply is null || !isIdle)
        {
            var message = await ReceiveAsync(patience.Token);
            var (kind, body) = ((string?)message["header"]!["msg_type"], message["content"]!);
            if ((string?)message["parent_header"]?["msg_id"] != id)
            {
                continue;
            }

            reply = kind == $"{type}_reply" ? body : reply;
            isIdle |= (string?)body["execution_state"] == "idle";
            if (kind is "display_data" or "update_display_data" or "execute_result")
            {
                outputs.Add(body["data"]!);
                await (onOutput?.Invoke(body["data"]!) ?? Task.CompletedTask);
            }
        }

        return (reply, outputs);
    }

    public Task<(JsonNode Reply, List<JsonNode> Outputs)> RunAsync(
        string code,
        Func<JsonNode, Task>? onOutput = null
    ) =>
        AskAsync(
            "execute",
            new
            {
                code,
                silent = false,
                allow_stdin = false,
                stop_on_error = false,
            },
            onOutput
        );

    public void Dispose() => socket.Dispose();

    private string Query() => $"{new Uri(Host.Server.UrlOf("")).Query}&session_id={session}";

    private async Task<JsonNode> ReceiveAsync(CancellationToken cancellationToken)
    {
        using var message = WebSocketStream.CreateReadableMessageStream(socket);
        return (await JsonNode.ParseAsync(message, cancellationToken: cancellationToken))!;
    }
}
