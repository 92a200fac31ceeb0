using System.Net;
using System.Net.Sockets;
using Fps.Notebooks;
using Microsoft.Playwright;

namespace Fps.EndToEnd;

/// <summary>Chromium with one page, served on loopback. Every other address is blocked.</summary>
internal sealed class Browser : IAsyncDisposable
{
    public const string PlotlyPath = "/plotly.js";

    private static readonly string PlotlyFile =
        Path.Combine(Checkout.Root, "tests", "Fps.EndToEnd", "node_modules", "plotly.js-basic-dist-min", "plotly-basic.min.js");

    private readonly HttpListener server = new();
    private IPlaywright? playwright;
    private IBrowser? chromium;

    public async Task<IPage> OpenAsync(string htmlFile, bool withPlotly)
    {
        var origin = $"http://127.0.0.1:{FreePort()}/";
        server.Prefixes.Add(origin);
        server.Start();
        _ = ServeAsync(new() { ["/"] = File.ReadAllBytes(htmlFile), [PlotlyPath] = withPlotly ? File.ReadAllBytes(PlotlyFile) : null });

        playwright = await Playwright.CreateAsync();
        chromium = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Shell.Find("chromium") ?? throw new InvalidOperationException("These tests need chromium on the PATH."),
            Args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server", "--disable-quic"],
        });
        var page = await chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1050, Height = 800 } });
        await page.RouteAsync(url => !url.StartsWith(origin, StringComparison.Ordinal), route => route.AbortAsync());
        await page.GotoAsync(origin);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await (chromium?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
        server.Close();
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private async Task ServeAsync(Dictionary<string, byte[]?> files)
    {
        while (server.IsListening)
        {
            var exchange = await server.GetContextAsync();
            var path = exchange.Request.Url!.AbsolutePath;
            var content = files.GetValueOrDefault(path);
            exchange.Response.StatusCode = content is null ? 404 : 200;
            exchange.Response.ContentType = path == PlotlyPath ? "text/javascript; charset=utf-8" : "text/html; charset=utf-8";
            exchange.Response.Close(content ?? [], willBlock: false);
        }
    }
}
