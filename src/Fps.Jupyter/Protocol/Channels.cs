using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;

namespace Fps.Jupyter;

/// <summary>The channels on which clients send messages.</summary>
internal enum Channel
{
    Shell,
    Control,
    Stdin,
}

/// <summary>
/// Jupyter's five sockets. A socket belongs to one thread, here the one in <see cref="Run"/>, so other threads queue what
/// they send. That thread never computes, and the heartbeat and the control channel answer while a cell runs.
/// </summary>
internal sealed class Channels : IDisposable
{
    // A frame is allocated before its signature can be checked.
    private const long MaxFrameBytes = 256 << 20;

    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(1);

    private readonly Wire wire;
    private readonly Dictionary<Channel, RouterSocket> routers = [];
    private readonly PublisherSocket iopub = new();
    private readonly RouterSocket heartbeat = new();
    private readonly NetMQQueue<Action> outbox = new();
    private readonly NetMQPoller poller = [];
    private readonly Lock gate = new();
    private bool isClosed;

    /// <exception cref="IOException">A port cannot be opened.</exception>
    public Channels(Connection connection, Action<Channel, Message> receive)
    {
        wire = new Wire(connection.Key);
        foreach (var channel in Enum.GetValues<Channel>())
        {
            var router = new RouterSocket();
            routers[channel] = router;
            Open(router, connection.AddressOf(channel.ToString().ToLowerInvariant()));
            router.ReceiveReady += (_, _) =>
            {
                if (wire.Read(router.ReceiveMultipartBytes()) is { } message)
                {
                    receive(channel, message);
                }
            };
            poller.Add(router);
        }

        Open(iopub, connection.AddressOf("iopub"));
        Open(heartbeat, connection.AddressOf("hb"));
        heartbeat.ReceiveReady += (_, _) => heartbeat.TrySendMultipartBytes(heartbeat.ReceiveMultipartBytes());
        poller.Add(heartbeat);

        outbox.ReceiveReady += (_, _) => outbox.Dequeue()?.Invoke();
        poller.Add(outbox);
    }

    /// <summary>Serves the sockets until <see cref="Close"/>.</summary>
    public void Run() => poller.Run();

    /// <summary>Sends a message to the client that sent <paramref name="parent"/>.</summary>
    public void Send(Channel channel, Message parent, string type, JsonObject content) =>
        Queue(routers[channel], wire.Write(parent.Route, type, content, parent));

    /// <summary>Sends a message to every client.</summary>
    public void Publish(Message? parent, string type, JsonObject content) =>
        Queue(iopub, wire.Write([Encoding.UTF8.GetBytes(type)], type, content, parent));

    /// <summary>Ends <see cref="Run"/> once all that is queued has been sent.</summary>
    public void Close()
    {
        lock (gate)
        {
            if (!isClosed)
            {
                isClosed = true;
                outbox.Enqueue(poller.StopAsync);
            }
        }
    }

    public void Dispose()
    {
        poller.Dispose();
        foreach (var router in routers.Values)
        {
            router.Dispose();
        }

        iopub.Dispose();
        heartbeat.Dispose();
        outbox.Dispose();

        // This waits for the last replies to leave.
        NetMQConfig.Cleanup(block: true);
    }

    private static void Open(NetMQSocket socket, string address)
    {
        socket.Options.Linger = Linger;
        socket.Options.MaxMsgSize = MaxFrameBytes;

        // At a high-water mark, ZeroMQ would drop output without a word.
        socket.Options.SendHighWatermark = 0;
        try
        {
            socket.Bind(address);
        }
        catch (Exception error) when (error is NetMQException or SocketException)
        {
            throw new IOException($"Cannot listen on {address}: {error.GetBaseException().Message}", error);
        }
    }

    private void Queue(NetMQSocket socket, List<byte[]> frames)
    {
        lock (gate)
        {
            if (!isClosed)
            {
                outbox.Enqueue(() => socket.TrySendMultipartBytes(frames));
            }
        }
    }
}
