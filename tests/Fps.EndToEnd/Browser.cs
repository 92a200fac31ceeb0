using System.Text;
using Fps.Notebooks;
using Microsoft.Playwright;

namespace Fps.EndToEnd;

/// <summary>A Chromium whose pages reach one server on loopback, and nothing else.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium, string origin) : IAsyncDisposable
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

    public static async Task<Browser> StartAsync(string origin, string? fontConfig = null)
    {
        var playwright = await Playwright.CreateAsync();
        var environment = Shell
            .Command("chromium")
            .Environment.ToDictionary(pair => pair.Key, pair => pair.Value ?? "");
        if (fontConfig is not null)
        {
            environment["FONTCONFIG_FILE"] = fontConfig;
        }

        var chromium = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Shell.Find("chromium")
                    ?? throw new InvalidOperationException("These tests need chromium on the PATH."),
                Env = environment,
                Args =
                [
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                    "--no-proxy-server",
                    "--disable-quic",
                ],
            }
        );
        return new Browser(playwright, chromium, origin);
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
        await page.RouteAsync(url => !url.StartsWith(origin, StringComparison.Ordinal), route => route.AbortAsync());
        return page;
    }

    /// <summary>Shows a page of HTML, from where plotly.js is not served.</summary>
    public async Task<IPage> ShowAsync(string html, ColorScheme scheme = ColorScheme.Light)
    {
        var (page, url) = (await NewPageAsync(scheme), $"{origin}page.html");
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
