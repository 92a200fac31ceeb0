using System.Text;
using Fps.Notebooks;
using Microsoft.Playwright;

namespace Fps.EndToEnd;

/// <summary>One Chromium for all tests. Its pages reach the Jupyter server on loopback, and nothing else.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium, JupyterServer server) : IAsyncDisposable
{
    public const string PlotlyPath = "/plotly.js";

    private static readonly string PlotlyFile = Path.Combine(
        Checkout.Root,
        "tests",
        "Fps.EndToEnd",
        "node_modules",
        "plotly.js-basic-dist-min",
        "plotly-basic.min.js"
    );

    public static async Task<Browser> StartAsync(JupyterServer server)
    {
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Shell.Find("chromium")
                    ?? throw new InvalidOperationException("These tests need chromium on the PATH."),
                Args =
                [
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                    "--no-proxy-server",
                    "--disable-quic",
                ],
            }
        );
        return new Browser(playwright, chromium, server);
    }

    public static Task ServePlotlyAsync(IPage page, string addition = "")
    {
        byte[] script = [.. File.ReadAllBytes(PlotlyFile), .. Encoding.UTF8.GetBytes(addition)];
        return page.RouteAsync($"**{PlotlyPath}", route => route.FulfillAsync(new() { BodyBytes = script }));
    }

    public async Task<IPage> NewPageAsync(ColorScheme scheme = ColorScheme.Light)
    {
        var page = await chromium.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1000, Height = 800 },
                ColorScheme = scheme,
                Permissions = ["clipboard-read", "clipboard-write"],
            }
        );
        page.SetDefaultTimeout((float)Host.Patience.TotalMilliseconds);
        await page.RouteAsync(
            url => !url.StartsWith(server.Origin, StringComparison.Ordinal),
            route => route.AbortAsync()
        );
        return page;
    }

    /// <summary>Shows a page of HTML, from where plotly.js is not served.</summary>
    public async Task<IPage> ShowAsync(string html, ColorScheme scheme = ColorScheme.Light)
    {
        var (page, url) = (await NewPageAsync(scheme), $"{server.Origin}page.html");
        await page.RouteAsync(url, route =>
            route.FulfillAsync(new() { Body = html, ContentType = "text/html; charset=utf-8" })
        );
        await page.GotoAsync(url);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }
}
