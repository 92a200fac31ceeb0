using System.Text.RegularExpressions;
using Fps.Notebooks;

namespace Fps.EndToEnd;

/// <summary>What is left of the tour after nbconvert has turned it into a document to hand in.</summary>
[Parallelizable]
public class ExportTests
{
    private static readonly string Copy = Path.Combine(Host.Folder, "export.ipynb");

    private int plots;

    [OneTimeSetUp]
    public void RunTheTour()
    {
        // The name keeps this run apart from that of another test.
        File.Copy(Path.Combine(Checkout.Root, "notebooks", "tour.ipynb"), Copy);
        var executed = Notebook.Execute(Copy);
        executed.Save(Copy);
        plots = executed
            .CodeCells.SelectMany(Notebook.OutputsOf)
            .Count(output => Notebook.TextOf(output["data"]?["text/html"]).Contains("fps-plot"));
        Assert.That(plots, Is.Positive);
    }

    [Test]
    public void LatexKeepsEveryPlotAndTypesetsTheFormulas()
    {
        var latex = File.ReadAllText(Export("latex", ".tex"));
        var figures = Regex.Matches(latex, @"\{(export_files/[^}]*\.png)\}").Select(match => match.Groups[1].Value);
        Assert.That(
            figures.Select(figure => Path.Combine(Host.Folder, figure)).ToList(),
            Has.Count.EqualTo(plots).And.All.Exist
        );
        Assert.That(latex, Does.Contain("The Fourier series of $").And.Contain(@"\sum_{").And.Not.Contain("<math"));
    }

    [TestCase("markdown")]
    [TestCase("gfm+tex_math_dollars")]
    public void MarkdownShowsEveryPlotAndTheFormulasButNoneOfTheHtml(string dialect)
    {
        var shown = Host.Command("pandoc", "--from", dialect, "--to", "json", Export("markdown", ".md")).Run();
        Assert.That(Regex.Count(shown, "\"t\":\"Image\""), Is.EqualTo(plots));
        Assert.That(shown, Does.Contain("DisplayMath").And.Contain(@"\\sum_{"));
        Assert.That(shown, Does.Not.Match("<math|<style|<script|fps-"));
    }

    private static string Export(string format, string extension)
    {
        Host.Command("jupyter", "nbconvert", "--to", format, Copy).Run();
        return Path.ChangeExtension(Copy, extension);
    }
}
