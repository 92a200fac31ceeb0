using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Fps.EndToEnd.Web;

/// <summary>One tab with the site in it. Closing it fails the test if the page raised an error or asked for anything outside its folder.</summary>
internal sealed class Visit(IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = [];

    public static string Address => $"{Folder}index.html";

    public IPage Page => page;

    public ILocator Box => page.GetByLabel("One statement to a line");

    public ILocator Reading => page.GetByLabel("How this line is read");

    public ILocator Answers => page.Locator(".answer");

    private static string Folder => $"{PlainHost.Origin}web/";

    public static string FragmentOf(params string[] lines) => $"#{Uri.EscapeDataString(string.Join('\n', lines))}";

    public static async Task<Visit> OpenAsync(
        string fragment = "",
        ColorScheme scheme = ColorScheme.Light,
        int width = 1280
    )
    {
        var page = await PlainHost.Browser.NewPageAsync(scheme);
        var visit = new Visit(page);
        page.PageError += (_, error) => visit.faults.Enqueue(error);
        page.Console += (_, message) => visit.Note(message.Text.Contains("Content Security Policy"), message.Text);
        page.Request += (_, request) =>
            visit.Note(!request.Url.StartsWith(Folder, StringComparison.Ordinal), request.Url);
        await page.SetViewportSizeAsync(width, 800);
        await page.GotoAsync(Address + fragment);
        return visit;
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    /// <summary>Waits until every line that was asked for has its answer.</summary>
    public Task ReadyAsync() => page.GetByRole(AriaRole.Status).GetByText("Ready.").WaitForAsync();

    public async Task RunAsync(params string[] lines)
    {
        await Box.FillAsync(string.Join('\n', lines));
        await Button("Run").ClickAsync();
        await ReadyAsync();
    }

    public Task<string[]> StatusesAsync() =>
        Answers.EvaluateAllAsync<string[]>("cards => cards.map(card => card.dataset.status)");

    /// <summary>The plain copy of a typeset formula, which the page holds but does not show.</summary>
    public static async Task<string> TextOfAsync(ILocator answer) =>
        (await answer.Locator(".fps-plain").TextContentAsync())!;

    /// <summary>Presses a button that copies, and gives what is on the clipboard.</summary>
    public async Task<string> CopyAsync(string button)
    {
        await page.EvaluateAsync("navigator.clipboard.writeText('')");
        await Button(button).ClickAsync();
        return await page.EvaluateAsync<string>(
            """
            async () => {
              for (let tries = 0; tries < 600; tries++) {
                const text = await navigator.clipboard.readText();
                if (text) return text;
                await new Promise(wake => setTimeout(wake, 100));
              }
            }
            """
        );
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.That(faults, Is.Empty);
    }

    private void Note(bool isFault, string text)
    {
        if (isFault)
        {
            faults.Enqueue(text);
        }
    }
}
