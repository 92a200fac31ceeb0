using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>Speaks Jupyter's messaging protocol for a kernel: one thread takes shell requests in turn, and another the rest.</summary>
internal sealed class KernelServer : IDisposable
{
    // The main thread of a program has as much on Linux; other threads get far less on some systems.
    private const int StackBytes = 8 << 20;

    private static readonly TimeSpan ParentCheckPeriod = TimeSpan.FromSeconds(2);

    private readonly IKernel kernel;
    private readonly Channels channels;
    private readonly CellRunner runner;
    private readonly ShellQueue queue = new();

    private KernelServer(IKernel kernel, Connection connection)
    {
        this.kernel = kernel;
        channels = new Channels(connection, Receive);
        runner = new CellRunner(kernel, channels);
    }

    /// <summary>Serves until Jupyter shuts the kernel down, or is gone.</summary>
    /// <exception cref="IOException">The connection file is unfit, or a port cannot be opened.</exception>
    public static void Run(IKernel kernel, string connectionFile)
    {
        using var server = new KernelServer(kernel, new Connection(connectionFile));

        // Our kernels ask for interrupts as messages, but some clients send the signal all the same.
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
        {
            context.Cancel = true;
            server.Interrupt();
        });
        using var parentWatch = server.WatchParent();
        server.PublishStatus(null, "starting");
        new Thread(server.ServeShell, StackBytes) { IsBackground = true, Name = "Shell" }.Start();
        server.channels.Run();
    }

    public void Dispose() => channels.Dispose();

    private static JsonObject Ok() => new() { ["status"] = "ok" };

    private static JsonObject Ok(string field, JsonNode value) => new() { ["status"] = "ok", [field] = value };

    private static bool IsRunning(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    // A Jupyter that is killed cannot shut its kernels down. On Windows, this variable holds a handle and not an id.
    private Timer? WatchParent()
    {
        var variable = Environment.GetEnvironmentVariable("JPY_PARENT_PID");
        if (OperatingSystem.IsWindows() || !int.TryParse(variable, out var parent) || !IsRunning(parent))
        {
            return null;
        }

        void CloseIfOrphaned(object? _)
        {
            if (!IsRunning(parent))
            {
                channels.Close();
            }
        }

        return new Timer(CloseIfOrphaned, null, ParentCheckPeriod, ParentCheckPeriod);
    }

    private void Receive(Channel channel, Message message)
    {
        if (channel == Channel.Stdin)
        {
            runner.Answer(message);
        }
        else if (channel == Channel.Control || message.Type == "shutdown_request")
        {
            // Older clients ask on the shell channel for a shutdown, which must not wait for a cell.
            ServeControl(channel, message);
        }
        else
        {
            queue.Add(message);
        }
    }

    private void ServeControl(Channel channel, Message request)
    {
        PublishStatus(request, "busy");
        var reply = request.Type switch
        {
            "kernel_info_request" => Describe(),
            "interrupt_request" => Ok(),
            "shutdown_request" => Ok("restart", request.Content.Flag("restart") ?? false),
            _ => Unsupported(request),
        };
        Finish(channel, request, reply);
        if (request.Type == "interrupt_request")
        {
            Interrupt();
        }
        else if (request.Type == "shutdown_request")
        {
            channels.Close();
        }
    }

    private void ServeShell()
    {
        while (true)
        {
            var turn = queue.WaitForFirst();
            PublishStatus(turn.Message, "busy");
            var reply = Answer(turn);
            if (turn.Message.IsExecuteRequest && CellRunner.StopsTheQueue(turn, reply))
            {
                queue.AbortWaiting();
            }

            // An interrupt that follows the reply is for the next cell.
            queue.RemoveFirst();
            Finish(Channel.Shell, turn.Message, reply);
        }
    }

    private JsonObject Answer(Turn turn)
    {
        var request = turn.Message;
        try
        {
            return request.Type switch
            {
                "execute_request" => runner.Run(turn),
                "complete_request" => EditorReplies.Complete(kernel, request),
                "inspect_request" => EditorReplies.Inspect(kernel, request),
                "is_complete_request" => EditorReplies.Assess(kernel, request),
                "kernel_info_request" => Describe(),
                "history_request" => Ok("history", new JsonArray()),
                "comm_info_request" => Ok("comms", new JsonObject()),
                "comm_open" => RefuseComm(request),
                _ => Unsupported(request),
            };
        }
        catch (Exception fault)
        {
            // A request without a reply would hang the front end.
            return CellRunner.Failure(new CellError(fault.GetType().Name, fault.Message));
        }
    }

    private static JsonObject Unsupported(Message request) =>
        CellRunner.Failure(new CellError("NotSupported", $"This kernel does not take {request.Type} on this channel."));

    // The specification has a kernel close a comm whose target it does not know.
    private JsonObject RefuseComm(Message request)
    {
        var closing = new JsonObject { ["comm_id"] = request.Content.Text("comm_id"), ["data"] = new JsonObject() };
        channels.Publish(request, "comm_close", closing);
        return Ok();
    }

    private JsonObject Describe() =>
        new()
        {
            ["status"] = "ok",
            ["protocol_version"] = Wire.ProtocolVersion,
            ["implementation"] = kernel.Implementation,
            ["implementation_version"] = typeof(KernelServer).Assembly.GetName().Version!.ToString(3),
            ["language_info"] = kernel.DescribeLanguage(),
            ["banner"] = kernel.Banner,
            ["help_links"] = new JsonArray(),
        };

    // No thread can be stopped from outside. Ending the kernel is all that is left for a cell that ignores interrupts.
    private void Interrupt()
    {
        var cell = queue.CurrentCell();
        if (cell is { IsOverdue: true })
        {
            channels.Close();
        }
        else
        {
            _ = cell?.Interrupt.CancelAsync();
        }
    }

    private void Finish(Channel channel, Message request, JsonObject reply)
    {
        if (request.ReplyType is { } type)
        {
            channels.Send(channel, request, type, reply);
        }

        PublishStatus(request, "idle");
    }

    private void PublishStatus(Message? parent, string state) =>
        channels.Publish(parent, "status", new JsonObject { ["execution_state"] = state });
}
