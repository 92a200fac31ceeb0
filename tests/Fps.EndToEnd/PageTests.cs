using Fps.Notebooks;
using Microsoft.Playwright;

namespace Fps.EndToEnd;

/// <summary>What a reader sees of the pages that the installed tool writes.</summary>
public class PageTests
{
    [TestCase(ColorScheme.Light, "rgb(0, 0, 0)")]
    [TestCase(ColorScheme.Dark, "rgb(255, 255, 255)")]
    public async Task FormulasFollowTheTheme(ColorScheme scheme, string ink)
    {
        var page = await Host.Browser.ShowAsync(
            Host.Fps("--html", "s = fourier |t| on [-pi, pi]", "plot s terms 1, 3", "help fourier"),
            scheme
        );
        await page.ScreenshotAsync(new() { Path = Checkout.Artifact($"page-{scheme}.png"), FullPage = true });
        await Looks.HasAFractionAsync(page.Locator("body"));
        Assert.That(
            await page.Locator("mfrac").First.EvaluateAsync<string>("part => getComputedStyle(part).color"),
            Is.EqualTo(ink)
        );
        Assert.That((await page.Locator("section > svg").BoundingBoxAsync())!.Width, Is.GreaterThan(300));
    }

    [Test]
    public async Task AFoldedFormulaShowsItsLeftSideAndItsDenominator()
    {
        var sum = string.Join(
            " + ",
            Enumerable.Range(1, 99).Select(k => FormattableString.Invariant($"{k * 1001} x^{k}"))
        );
        var page = await Host.Browser.ShowAsync(Host.Fps("--html", $"q + 1 = ({sum})/77"));
        var line = page.Locator(".fps-long");
        var frame = (await line.BoundingBoxAsync())!;
        Assert.That(frame.Height, Is.LessThan(150));
        foreach (var part in new[] { "mi:text-is('q')", "mi:text-is('⋯')", "mn:text-is('77')" })
        {
            var box = (await line.Locator($"{part}:visible").BoundingBoxAsync())!;
            Assert.That(box.Y, Is.InRange(frame.Y, frame.Y + frame.Height - box.Height), part);
        }
    }

    [Test]
    public async Task LongFormulasWrapAndVeryLongOnesFold()
    {
        var sum = string.Join(
            " + ",
            Enumerable.Range(1, 20).Select(k => FormattableString.Invariant($"{k * 1001} x^{k}"))
        );
        var page = await Host.Browser.ShowAsync(
            Host.Fps(
                "--html",
                "operator ((n + 7)^12 S + 1) (S + n)",
                $"({sum})/(1 + x)",
                $"sqrt({sum})",
                "3^1000",
                "series tan x order 90"
            )
        );
        await page.ScreenshotAsync(new() { Path = Checkout.Artifact("page-long.png"), FullPage = true });
        Assert.That(
            await page.EvaluateAsync<int[]>(
                "[...document.querySelectorAll('.fps-line')].map(line => line.scrollWidth - line.clientWidth)"
            ),
            Is.All.Zero
        );

        var line = page.Locator(".fps-long").Last;
        var folded = (await line.BoundingBoxAsync())!.Height;
        await page.Locator(".fps-fold summary").Last.ClickAsync();
        Assert.That((await line.BoundingBoxAsync())!.Height, Is.GreaterThan(2 * folded));
    }
}
