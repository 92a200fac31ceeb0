using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Fps.Notebooks;

namespace Fps.EndToEnd;

/// <summary>The classic Jupyter Notebook server, on loopback and behind a token.</summary>
internal sealed class JupyterServer : IDisposable
{
    private readonly string token = Guid.NewGuid().ToString("N");
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Process process;

    private JupyterServer(int port)
    {
        Origin = FormattableString.Invariant($"http://127.0.0.1:{port}/");

        // A background job ignores SIGINT, and the kernel would inherit that.
        var command = Host.Command(
                "env",
                "--default-signal=INT",
                "jupyter-notebook",
                "--no-browser",
                "--allow-root",
                "--ip=127.0.0.1",
                FormattableString.Invariant($"--port={port}"),
                "--port-retries=0"
            )
            .With("JUPYTER_TOKEN", token);
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        process = Process.Start(command)!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Origin { get; }

    public static async Task<JupyterServer> StartAsync()
    {
        var (server, watch) = (new JupyterServer(FreePort()), Stopwatch.StartNew());
        while (!await server.AnswersAsync())
        {
            if (server.process.HasExited || watch.Elapsed > Host.Patience)
            {
                server.Dispose();
                throw new InvalidOperationException("jupyter-notebook did not start.");
            }

            await Task.Delay(200);
        }

        return server;
    }

    public string UrlOf(string path) => $"{Origin}{path}?token={token}";

    public async Task InterruptAsync(string kernel) =>
        (await client.PostAsync(UrlOf($"api/kernels/{kernel}/interrupt"), null)).EnsureSuccessStatusCode();

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Host.Patience);
        process.Dispose();
        client.Dispose();
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private async Task<bool> AnswersAsync()
    {
        try
        {
            return (await client.GetAsync(UrlOf("api/status"))).IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
