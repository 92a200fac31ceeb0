using Fps.Notebooks;
using Microsoft.Playwright;

namespace Fps.EndToEnd;

/// <summary>What a reader sees of the executed notebook.</summary>
public class PageTests
{
    [Test]
    public async Task WithoutPlotlyTheMathematicsIsLaidOutAndThePlotIsAPicture()
    {
        await using var browser = new Browser();
        var page = await browser.OpenAsync(Jupyter.Page, withPlotly: false);
        await Settle(page, "static");

        var parts = page.Locator("mfrac").First.Locator("> *");
        var (above, below) = ((await parts.Nth(0).BoundingBoxAsync())!, (await parts.Nth(1).BoundingBoxAsync())!);
        Assert.That(above.Height, Is.Positive);
        Assert.That(below.Y, Is.GreaterThanOrEqualTo(above.Y + above.Height));
        Assert.That(below.X + (below.Width / 2), Is.EqualTo(above.X + (above.Width / 2)).Within(2));
        Assert.That(await page.Locator(".fps-plot img").First.EvaluateAsync<int>("picture => picture.naturalWidth"), Is.GreaterThan(300));
    }

    [Test]
    public async Task WithPlotlyThePlotIsLiveAndKeepsItsRestyling()
    {
        await using var browser = new Browser();
        var page = await browser.OpenAsync(Jupyter.Page, withPlotly: true);
        await Settle(page, "live");

        Assert.That(await page.Locator(".fps-plot img").CountAsync(), Is.Zero);
        Assert.That(await page.Locator(".fps-plot").Last.Locator(".scatterlayer .trace").CountAsync(), Is.GreaterThanOrEqualTo(4));
        Assert.That(await page.Locator(".fps-plot .gtitle").Last.TextContentAsync(), Is.EqualTo("Restyled"));
    }

    private static async Task Settle(IPage page, string state)
    {
        await page.WaitForFunctionAsync($"[...document.querySelectorAll('.fps-plot')].every(plot => plot.dataset.state === '{state}')");
        await page.ScreenshotAsync(new() { Path = Checkout.Artifact($"notebook-{state}.png"), FullPage = true });
    }
}
