using System.Text.Json.Nodes;
using Fps.Notebooks;
using Microsoft.Playwright;

namespace Fps.EndToEnd.Web;

/// <summary>The real kernel's outputs in JupyterLab's renderer, on a machine without a maths font.</summary>
public class JupyterLabTests
{
    private static readonly string Renderer = Path.Combine(Host.Folder, "jupyterlab.js");

    private static readonly string[] Statements =
    [
        "lab = fourier t^2 on [-pi, pi] in t",
        "plot lab terms 1, 3",
        "-1/sqrt(3/pi)",
        Legibility.Formula,
    ];

    private readonly JsonArray outputs = [];

    [OneTimeSetUp]
    public async Task RunTheCells()
    {
        var tests = Path.Combine(Checkout.Root, "tests", "Fps.EndToEnd");
        var bundler = Path.Combine(tests, "node_modules", ".bin", "esbuild");
        Shell
            .Command(
                bundler,
                Path.Combine(tests, "Web", "jupyterlab.js"),
                "--bundle",
                "--loader:.svg=text",
                $"--outfile={Renderer}"
            )
            .Run();

        using var channel = new KernelChannel();
        await channel.ConnectAsync(await Host.Editor.KernelIdAsync());
        foreach (var statement in Statements)
        {
            // A slow machine also sends progress lines.
            var shown = (await channel.RunAsync($"#!fps\n{statement}")).Outputs;
            outputs.Add(shown.Last(forms => (forms["text/latex"] ?? forms["image/png"]) is not null).DeepClone());
        }
    }

    [Test]
    public async Task ATrustedNotebookIsTypesetAndLegible()
    {
        var page = await ShowAsync(trusted: true);
        Assert.That(await Legibility.FaultsAsync(page), Is.Empty);
        await Looks.HasAFractionAsync(page.Locator("body"));
        Assert.That(await page.Locator(".fps-plain:visible").CountAsync(), Is.Zero);
        Assert.That(await page.Locator("body").InnerTextAsync(), Does.Not.Contain("$").And.Not.Contain("fps-"));
        await HasOnePictureAsync(page);
        await page.ScreenshotAsync(new() { Path = Checkout.Artifact("jupyterlab-trusted.png"), FullPage = true });
    }

    [Test]
    public async Task AnUntrustedNotebookShowsPlainTextAndThePicture()
    {
        var page = await ShowAsync(trusted: false);
        var texts = (await page.Locator(".output").AllInnerTextsAsync()).Select(text => text.Trim()).ToList();
        Assert.That(texts[0], Is.EqualTo(((string)outputs[0]!["text/plain"]!).Trim()));
        Assert.That(texts[1], Is.Empty);
        Assert.That(texts[2], Is.EqualTo("-1/sqrt(3/pi)"));
        await HasOnePictureAsync(page);
        await page.ScreenshotAsync(new() { Path = Checkout.Artifact("jupyterlab-untrusted.png"), FullPage = true });
    }

    private static async Task HasOnePictureAsync(IPage page) =>
        Assert.That(
            await page.Locator("img:visible")
                .EvaluateAsync<int>("picture => picture.decode().then(() => picture.naturalWidth)"),
            Is.GreaterThan(300)
        );

    private async Task<IPage> ShowAsync(bool trusted)
    {
        var page = await PlainHost.Browser.ShowAsync("<!DOCTYPE html><body style='font: 14px sans-serif'>");
        await page.AddScriptTagAsync(new() { Path = Renderer });
        await page.EvaluateAsync(
            "([json, trusted]) => showOutputs(JSON.parse(json), trusted)",
            new object[] { outputs.ToJsonString(), trusted }
        );
        return page;
    }
}
