using Fps.Notebooks;

namespace Fps.EndToEnd;

/// <summary>The committed notebooks and the sample, run from the packed packages.</summary>
public class NotebookTests
{
    [TestCaseSource(typeof(Checkout), nameof(Checkout.Notebooks))]
    [Parallelizable]
    public void ANotebookRunsAndHoldsItsOutputsButNothingOfAMachine(string path)
    {
        Assert.That(Notebook.Load(path).CodeCells.Select(cell => cell["execution_count"]), Has.None.Null);
        foreach (var notebook in new[] { Notebook.Load(path), Notebook.Execute(path) })
        {
            Assert.That(
                OutputsOf(notebook),
                Does.Contain("<math")
                    .And.Not.Match(@"\.nuget|127\.0\.0\.1|/home/|/tmp/|/Users/")
                    .And.Not.Contain(Checkout.Root)
            );
        }
    }

    [Test]
    public async Task TheTourGivesTheSameBytesInAnotherCulture()
    {
        var path = Path.Combine(Checkout.Root, "notebooks", "tour.ipynb");
        var runs = await Task.WhenAll(
            Task.Run(() => Notebook.Execute(path, "en_US.UTF-8")),
            Task.Run(() => Notebook.Execute(path, "sv_SE.UTF-8"))
        );
        Assert.That(OutputsOf(runs[1]), Is.EqualTo(OutputsOf(runs[0])));

        var page = await Host.Browser.ShowAsync(NotebookPage.Of(runs[0], "A tour of Fps"));
        await page.ScreenshotAsync(new() { Path = Checkout.Artifact("tour.png"), FullPage = true });
    }

    [Test]
    [Parallelizable]
    public void TheSampleRunsOnThePackedLibrary()
    {
        var sample = Path.Combine(
            Directory.CreateDirectory(Path.Combine(Host.Folder, "sample")).FullName,
            "coefficients.cs"
        );
        File.WriteAllLines(
            sample,
            File.ReadLines(Path.Combine(Checkout.Root, "samples", "coefficients.cs"))
                .Select(line =>
                    line.StartsWith("#:project", StringComparison.Ordinal)
                        ? $"#:package Fps.Symbolic@{Host.Version}"
                        : line
                )
        );
        Assert.That(
            Host.Command("dotnet", "run", sample).With(Checkout.SourcesVariable, Checkout.Packages).Run(),
            Does.Contain("exp(7it) is -2/49.")
        );
        Assert.That(File.ReadAllText(Path.Combine(Host.Folder, "partial-sums.svg")), Does.StartWith("<svg"));
    }

    private static string OutputsOf(Notebook notebook) =>
        string.Concat(
            notebook.CodeCells.SelectMany(Notebook.OutputsOf).Select(shown => shown.ToJsonString(Notebook.Format))
        );
}
