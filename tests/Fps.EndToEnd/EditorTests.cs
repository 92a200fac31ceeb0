using Fps.Notebooks;

namespace Fps.EndToEnd;

/// <summary>What a user sees who types cells into Jupyter.</summary>
public class EditorTests
{
    private const string Series = "#!fps\ns = fourier cos(5t) ln(2 + cos 5t) on [0, 2pi/5]";

    private static NotebookEditor Editor => Host.Editor;

    [Test]
    public void TheVersionJustPackedIsLoaded() =>
        Assert.That(Editor.Greeting, Does.Contain($"Fps.Interactive, {Host.Version}"));

    [Test]
    public async Task ASeriesIsLaidOutHereAndInTheExportedPage()
    {
        var output = await Editor.RunAsync(Series);
        await Looks.HasAFractionAsync(output);
        Assert.That(await output.Locator(".fps-plain").IsVisibleAsync(), Is.False);
        await output.ScreenshotAsync(new() { Path = Checkout.Artifact("jupyter-series.png") });
        await Looks.HasAFractionAsync((await Host.Browser.ShowAsync(await Editor.ExportAsync())).Locator("body"));
    }

    [Test]
    public async Task TheLatexOfAResultCanBeCopied()
    {
        var output = await Editor.RunAsync("#!fps\nsqrt(2)/3");
        await output.GetByText("LaTeX").ClickAsync();
        await output.Locator("[data-copied]").WaitForAsync();
        Assert.That(
            await Editor.Page.EvaluateAsync<string>("navigator.clipboard.readText()"),
            Is.EqualTo(@"\frac{\sqrt{2}}{3}")
        );
    }

    [TestCase("#!fps\nw = sinn(t)", "  w = sinn(t)\n      ^^^^", TestName = "AMistakeIsUnderlined")]
    [TestCase("Expr.Parse(\"1 + sinn(t)\")", "  1 + sinn(t)\n      ^^^^", TestName = "AMistakeIsUnderlinedInCSharp")]
    public async Task AMistakeHasNoStackTrace(string code, string excerpt) =>
        Assert.That(
            await (await Editor.RunAsync(code)).InnerTextAsync(),
            Does.Contain("Did you mean 'sin'?").And.Contain(excerpt).And.Not.Contain(" at Fps.")
        );

    [Test]
    public async Task APlotIsAPictureWithoutPlotlyAndLiveWithIt()
    {
        await Editor.RunAsync("#!fps\nsaw = fourier t on [-pi, pi]");
        var still = (await Editor.RunAsync("#!fps\nplot saw terms 1, 3, 10")).Locator(".fps-plot[data-state=static]");
        Assert.That(
            await still.Locator("img").EvaluateAsync<int>("picture => picture.naturalWidth"),
            Is.GreaterThan(300)
        );

        await Browser.ServePlotlyAsync(Editor.Page, addition: ";window.isChanged = true;");
        await (await Editor.RunAsync("#!fps\nplot saw terms 1")).Locator(".fps-plot[data-state=static]").WaitForAsync();
        Assert.That(
            await Editor.Page.EvaluateAsync<bool>("'isChanged' in window"),
            Is.False,
            "A changed plotly.js is not run."
        );

        await Browser.ServePlotlyAsync(Editor.Page);
        var live = (
            await Editor.RunAsync("var chart = saw.Plot(1, 3, 10).ToChart(); chart.WithTitle(\"Restyled\"); chart")
        ).Locator(".fps-plot[data-state=live]");
        Assert.That(await live.Locator(".gtitle").TextContentAsync(), Is.EqualTo("Restyled"));
        Assert.That(await live.Locator(".ytitle").TextContentAsync(), Is.EqualTo("f(t)"));
        Assert.That(await live.Locator("img").CountAsync(), Is.Zero);
        await live.ScreenshotAsync(new() { Path = Checkout.Artifact("jupyter-plot.png") });
        Assert.That(await live.Locator(".xtick").AllTextContentsAsync(), Has.Member("π/2"));

        // Zoomed in between two multiples of π, the axis needs other ticks.
        await live.Locator(".js-plotly-plot")
            .EvaluateAsync(
                "async chart => { await (await window.fpsPlotly).relayout(chart, 'xaxis.range', [0.1, 0.9]); }"
            );
        await live.Locator(".xtick", new() { HasText = "0.4" }).WaitForAsync();

        // At the left end of the slider only the mean is left, which is 0.
        await live.Locator(".slider-rail-touch-rect")
            .ClickAsync(
                new()
                {
                    Position = new() { X = 2, Y = 8 },
                }
            );
        await live.Locator(".legendtext", new() { HasText = "N = 0" }).WaitForAsync();
        Assert.That(
            await live.Locator(".js-plotly-plot").EvaluateAsync<double[]>("chart => chart.data[3].y"),
            Is.Not.Empty.And.All.Zero
        );

        var download = await Editor.Page.RunAndWaitForDownloadAsync(() => live.GetByText("Save as SVG").ClickAsync());
        Assert.That(
            await File.ReadAllTextAsync((await download.PathAsync())!),
            Does.StartWith("<svg").And.Contain("N = 10")
        );
    }

    [Test]
    public async Task AnUntrustedNotebookShowsPlainTextAndPictures()
    {
        File.Copy(Path.Combine(Checkout.Root, "notebooks", "tour.ipynb"), Path.Combine(Host.Folder, "untrusted.ipynb"));
        var page = await Host.Browser.NewPageAsync();

        // Reading needs no kernel.
        await page.RouteAsync("**/api/sessions*", _ => { });
        await page.GotoAsync(Host.Server.UrlOf("notebooks/untrusted.ipynb"));
        await page.Locator(".fps-plot img").First.WaitForAsync();
        var results = await page.Locator(".fps:has(.fps-plain)").AllAsync();
        Assert.That(results, Is.Not.Empty);
        foreach (var result in results)
        {
            Assert.That(
                (await result.InnerTextAsync()).Trim(),
                Is.Not.Empty.And.EqualTo((await result.Locator(".fps-plain").InnerTextAsync()).Trim())
            );
        }
    }
}
