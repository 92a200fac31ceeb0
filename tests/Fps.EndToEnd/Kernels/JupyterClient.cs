using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Fps.Notebooks;

namespace Fps.EndToEnd.Kernels;

/// <summary>A message from a kernel, and the id of the request that it answers.</summary>
internal sealed record KernelMessage(string Type, string? Parent, JsonNode Content);

/// <summary>The reply to a request, and all that the kernel published about it.</summary>
internal sealed record Exchange(JsonNode Reply, IReadOnlyList<KernelMessage> Published)
{
    public string? Status => (string?)Reply["status"];

    public string? Error => (string?)Reply["evalue"];

    /// <summary>The forms of each value. Progress lines are left out, since they depend on the speed of the machine.</summary>
    public IReadOnlyList<JsonObject> Shown =>
        [
            .. Published
                .Select(message => message.Content["data"])
                .OfType<JsonObject>()
                .Where(forms => !IsProgress(forms)),
        ];

    public string? LastText => (string?)Shown[^1]["text/plain"];

    private static bool IsProgress(JsonObject forms) =>
        (string?)forms["text/html"] is { } html && html.Contains("fps-progress", StringComparison.Ordinal);
}

/// <summary>A kernel that jupyter_client has started, worked through client.py. Nothing here waits for a fixed time.</summary>
internal sealed class JupyterClient : IDisposable
{
    private readonly Process process;
    private readonly List<KernelMessage> received = [];

    /// <summary>Starts a registered kernel, without waiting for it.</summary>
    public JupyterClient(string kernel, Action<ProcessStartInfo>? prepare = null)
    {
        var script = Path.Combine(Checkout.Root, "tests", "Fps.EndToEnd", "Kernels", "client.py");

        // A background job ignores SIGINT, and the kernel would inherit that.
        var command = Host.Command("env", ["--default-signal=INT", .. PythonOfJupyter(), script, kernel]);
        command.RedirectStandardInput = true;
        command.RedirectStandardOutput = true;
        prepare?.Invoke(command);
        process = Process.Start(command)!;
    }

    /// <summary>The kernel's <c>pid</c>, and the <c>ports</c> that Jupyter gave it.</summary>
    public JsonNode Launch => WaitFor("started").Content;

    /// <summary>The messages that have been read so far.</summary>
    public IReadOnlyList<KernelMessage> Received => received;

    /// <summary>Sends a message and gives its id. It is signed with the right key, unless another is given.</summary>
    public string Send(string type, object content, string channel = "shell", string? key = null, int times = 1)
    {
        var id = Guid.NewGuid().ToString();
        Order(
            new
            {
                @do = "send",
                id,
                type,
                content,
                channel,
                key,
                times,
            }
        );
        return id;
    }

    public string Submit(string code, bool stopOnError = true) =>
        Send(
            "execute_request",
            new
            {
                code,
                stop_on_error = stopOnError,
                allow_stdin = true,
            }
        );

    public Exchange Run(string code) => Finish(Submit(code));

    public Exchange Ask(string request, object content, string channel = "shell") =>
        Finish(Send($"{request}_request", content, channel));

    /// <summary>Waits until a request has its reply and the kernel is idle.</summary>
    public Exchange Finish(string id)
    {
        static bool IsReply(KernelMessage message) => message.Type.EndsWith("_reply", StringComparison.Ordinal);

        var reply = WaitFor(message => message.Parent == id && IsReply(message));
        WaitFor(message => message.Parent == id && (string?)message.Content["execution_state"] == "idle");
        return new Exchange(reply.Content, [.. received.Where(message => message.Parent == id && !IsReply(message))]);
    }

    /// <summary>Interrupts as Jupyter's Stop does, in the way that the kernel's specification asks for.</summary>
    public void Interrupt() => Order(new { @do = "interrupt" });

    public void Signal() => Order(new { @do = "signal" });

    /// <summary>Gives the id that the heartbeat must echo.</summary>
    public string Ping()
    {
        var id = Guid.NewGuid().ToString();
        Order(new { @do = "ping", id });
        return id;
    }

    public KernelMessage WaitFor(string type, string? parent = null) =>
        WaitFor(message => message.Type == type && message.Parent == parent);

    /// <summary>Waits until a cell shows plain text that holds these words.</summary>
    public void WaitForText(string cell, string words) =>
        WaitFor(message =>
            message.Parent == cell
            && (string?)message.Content["data"]?["text/plain"] is { } text
            && text.Contains(words, StringComparison.Ordinal)
        );

    public void Dispose()
    {
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromSeconds(30)))
        {
            process.Kill(entireProcessTree: true);
        }

        process.Dispose();
    }

    // The python3 on the PATH need not be the one that has Jupyter.
    private static string[] PythonOfJupyter()
    {
        var jupyter = Shell.Find("jupyter") ?? throw new InvalidOperationException("These tests need jupyter.");
        return File.ReadLines(jupyter).First()["#!".Length..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private void Order(object order) => process.StandardInput.WriteLine(JsonSerializer.Serialize(order));

    private KernelMessage WaitFor(Func<KernelMessage, bool> isAwaited)
    {
        var found = received.FirstOrDefault(isAwaited);
        while (found is null)
        {
            var line = process.StandardOutput.ReadLineAsync().WaitAsync(Host.Patience).GetAwaiter().GetResult();
            var report = JsonNode.Parse(line ?? throw new InvalidOperationException("client.py has ended."))!;
            var message = new KernelMessage((string)report["type"]!, (string?)report["parent"], report["content"]!);
            received.Add(message);
            found = isAwaited(message) ? message : null;
        }

        return found;
    }
}
