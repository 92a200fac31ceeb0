using System.IO.Compression;
using Fps.Notebooks;
using Microsoft.Playwright;

namespace Fps.EndToEnd.Web;

/// <summary>The site that the command <c>web</c> writes, as a student uses it.</summary>
public class SiteTests
{
    // Forty million digits are far more than a budget allows.
    private const string Endless = "terms (chebyshev exp(x)) 2000 digits 20000";

    [OneTimeSetUp]
    public void WriteTheSite() => WebSite.Write();

    [Test]
    public void ItIsUnderFourMegabytesCompressed()
    {
        using var packed = new MemoryStream();
        foreach (var path in Directory.GetFiles(WebSite.Folder, "*", SearchOption.AllDirectories))
        {
            using var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true);
            gzip.Write(File.ReadAllBytes(path));
        }

        Assert.That(packed.Length, Is.InRange(1_000_000, 4_000_000));
    }

    [Test]
    public async Task TheKeyboardAloneReadsRunsAndCopies()
    {
        await using var visit = await Visit.OpenAsync();
        var keyboard = visit.Page.Keyboard;
        await visit.ReadyAsync();

        await keyboard.TypeAsync("f = sinn(t)");
        await visit.Reading.GetByText("Did you mean 'sin'?").WaitForAsync();
        await keyboard.PressAsync("Control+A");
        await keyboard.TypeAsync("f = sqrt(2)/3");
        await visit.Reading.Locator("mfrac:has(msqrt):has(mn:text-is('3'))").WaitForAsync();
        Assert.That(await visit.Answers.CountAsync(), Is.Zero);

        await keyboard.PressAsync("Enter");
        await visit.ReadyAsync();
        await Looks.HasAFractionAsync(visit.Answers);
        await visit.Reading.Locator("math").WaitForAsync(new() { State = WaitForSelectorState.Detached });

        // Run and Copy link come first; Stop is disabled.
        for (var k = 0; k < 3; k++)
        {
            await keyboard.PressAsync("Tab");
        }

        Assert.That(await visit.Page.Locator(":focus").TextContentAsync(), Is.EqualTo("Copy as LaTeX"));
        Assert.That(await visit.CopyAsync("Copy as LaTeX"), Is.EqualTo(@"\frac{\sqrt{2}}{3}"));
    }

    [Test]
    public async Task EveryExampleHasItsAnswers()
    {
        await using var visit = await Visit.OpenAsync();
        await visit.ReadyAsync();
        var examples = await visit.Page.GetByLabel("Examples").GetByRole(AriaRole.Link).AllAsync();
        Assert.That(examples, Is.Not.Empty);
        foreach (var example in examples)
        {
            await example.ClickAsync();
            await visit.ReadyAsync();
            var script = await visit.Box.InputValueAsync();
            Assert.That(await visit.StatusesAsync(), Is.EqualTo(script.Split('\n').Select(_ => "Ok")), script);
        }
    }

    // The example of each verb passes through code that trimming could have removed.
    [Test]
    public async Task TheHelpsExamplesGiveWhatTheCommandGives()
    {
        await using var visit = await Visit.OpenAsync();
        await visit.ReadyAsync();
        string[] examples = [.. await visit.Page.Locator(".help a.example").AllTextContentsAsync()];
        Assert.That(examples, Has.Length.GreaterThan(20));

        await visit.RunAsync(examples);
        Assert.That(await visit.StatusesAsync(), Is.EqualTo(examples.Select(_ => "Ok")));
        var printed = Host.Fps(examples);
        Assert.That(
            await visit.Answers.Locator(".fps-plain").AllTextContentsAsync(),
            Is.Not.Empty.And.All.Matches<string>(text => printed.Contains(text!))
        );
    }

    [Test]
    public async Task AnEditRunsAgainFromTheLineThatChanged()
    {
        await using var visit = await Visit.OpenAsync();
        await visit.RunAsync("a = 2", "b = 3", "b = a b", "a + b");
        var first = await visit.Answers.First.ElementHandleAsync();
        Assert.That(await Visit.TextOfAsync(visit.Answers.Last), Is.EqualTo("8"));

        await visit.RunAsync("a = 2", "# b is gone", "a + b");
        Assert.That(await visit.Answers.CountAsync(), Is.EqualTo(2));
        Assert.That(await Visit.TextOfAsync(visit.Answers.Last), Is.EqualTo("2 + b").Or.EqualTo("b + 2"));
        Assert.That(await first.EvaluateAsync<bool>("card => card.isConnected"), Is.True);
    }

    [Test]
    public async Task EachResultShowsItsWarningOnce()
    {
        await using var visit = await Visit.OpenAsync(
            Visit.FragmentOf("x^1/2", "s = fourier t^1/2 on [0, 1]", "plot s")
        );
        await visit.ReadyAsync();
        var texts = await visit.Answers.AllInnerTextsAsync();
        Assert.That(texts.Select(text => text.Split("Warning:").Length - 1), Is.EqualTo([1, 1, 1]));
    }

    [Test]
    public async Task StopEndsAStatementAndThePageGoesOn()
    {
        await using var visit = await Visit.OpenAsync(Visit.FragmentOf("a = 41", Endless, "a"));
        await visit.Answers.Nth(1).GetByText("Now ").WaitForAsync();
        await visit.Button("Stop").ClickAsync();
        Assert.That(await visit.StatusesAsync(), Is.EqualTo(["Ok", "Stopped"]));

        await visit.RunAsync("a = 41", "a + 1");
        Assert.That(await Visit.TextOfAsync(visit.Answers.Last), Is.EqualTo("42"));
    }

    [Test]
    public async Task ALinkRunsUnderTheUsualBudget()
    {
        await using var visit = await Visit.OpenAsync(Visit.FragmentOf("#!timeout 9999", Endless, "1 + 1"));
        await visit.ReadyAsync();
        Assert.That(await visit.StatusesAsync(), Is.EqualTo(["NoResult", "Ok"]));
        Assert.That(await visit.Answers.First.InnerTextAsync(), Does.Contain("The time budget of 30 s ran out"));
    }

    [Test]
    public async Task ALinksTextStaysText()
    {
        const string Markup = "<img src=x onerror=alert(1)><b>bold</b>";
        string[] lines =
        [
            Markup,
            $"help {Markup}",
            $@"\mathrm{{{Markup}}}",
            $"series x # </textarea>{Markup}",
            $"plot {Markup}",
        ];
        await using var visit = await Visit.OpenAsync(Visit.FragmentOf(lines));
        await visit.ReadyAsync();
        await visit.Reading.Locator("> *").First.WaitForAsync();
        Assert.That(await visit.Box.InputValueAsync(), Is.EqualTo(string.Join('\n', lines)));
        Assert.That(await visit.Answers.First.Locator(".statement").TextContentAsync(), Is.EqualTo(Markup));
        Assert.That(await visit.Page.Locator("main :is(img, b)").CountAsync(), Is.Zero);
    }

    // People keep links. Add to these cases, but never change one.
    [TestCase("#series%20exp%28x%29", "series exp(x)")]
    [TestCase("#f%20%3D%20t%5E2%0Afourier%20f%20on%20%5B-%CF%80%2C%20%CF%80%5D", "f = t^2\nfourier f on [-π, π]")]
    [TestCase("#series%201/(1+x)", "series 1/(1+x)")]
    [TestCase("#x%20%23%20a%20comment%0D%0Ay#another", "x # a comment\ny#another")]
    [TestCase("#%25e%5Ex+%pi", "%e^x+%pi")]
    [TestCase("#2%20%cf%80%20%FF", "2 π \uFFFD")]
    public async Task ALinkKeepsItsMeaning(string fragment, string script)
    {
        await using var visit = await Visit.OpenAsync(fragment);
        Assert.That(await visit.Box.InputValueAsync(), Is.EqualTo(script));
    }

    [Test]
    public async Task ACopiedLinkIsTheEncodedScriptAndBackRestoresADraft()
    {
        const string Script = "f = (2π)! + %e # y' * 1\nf/3";
        await using var visit = await Visit.OpenAsync();
        await visit.Box.FillAsync(Script);
        Assert.That(await visit.CopyAsync("Copy link"), Is.EqualTo(Visit.Address + Visit.FragmentOf(Script)));

        await visit.Page.GetByRole(AriaRole.Link, new() { Name = "A power series" }).ClickAsync();
        await visit.Page.GoBackAsync();
        await visit.Answers.GetByText("f/3", new() { Exact = true }).First.WaitForAsync();
        Assert.That(await visit.Box.InputValueAsync(), Is.EqualTo(Script));
    }

    [TestCase(ColorScheme.Light, 1280)]
    [TestCase(ColorScheme.Dark, 360)]
    public async Task ItFitsTheScreenAndFollowsTheTheme(ColorScheme scheme, int width)
    {
        var link = Visit.FragmentOf(
            "s = fourier |t| on [-pi, pi]",
            "plot s",
            "steps s",
            "series tan x order 15",
            Legibility.Formula
        );
        await using var visit = await Visit.OpenAsync(link, scheme, width);
        var page = visit.Page;
        await visit.ReadyAsync();
        await page.GetByText("Statements", new() { Exact = true }).ClickAsync();
        await page.ScreenshotAsync(new() { Path = Checkout.Artifact($"site-{scheme}.png"), FullPage = true });

        Assert.That(await Legibility.FaultsAsync(page), Is.Empty);
        Assert.That(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(width));
        Assert.That((await page.Locator("figure > svg").BoundingBoxAsync())!.Width, Is.InRange(width / 2, width));

        const string Red = "(part, property) => parseInt(getComputedStyle(part)[property].slice('rgb('.length))";
        var ink = await visit.Answers.Locator("mfrac").First.EvaluateAsync<int>(Red, "color");
        var paper = await visit.Answers.First.EvaluateAsync<int>(Red, "backgroundColor");
        Assert.That(scheme == ColorScheme.Dark ? ink - paper : paper - ink, Is.GreaterThan(180));
    }

    [Test]
    public async Task AnEngineThatCannotLoadIsReported()
    {
        var page = await PlainHost.Browser.NewPageAsync();
        await page.RouteAsync("**/*.wasm", route => route.FulfillAsync(new() { Status = 404 }));
        await page.GotoAsync(Visit.Address);
        await page.GetByText("The engine failed").WaitForAsync();
        Assert.That(await page.GetByText("Stop", new() { Exact = true }).IsDisabledAsync(), Is.True);
        await page.CloseAsync();
    }
}
