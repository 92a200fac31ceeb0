using System.Text.Json.Nodes;
using Fps.Notebooks;

namespace Fps.EndToEnd;

/// <summary>What the real kernel sends, from the packed packages.</summary>
public class NotebookTests
{
    [Test]
    public void TheVersionJustPackedIsLoaded()
    {
        var package = Path.GetFileNameWithoutExtension(Directory.GetFiles(Checkout.Packages, "Fps.Interactive.*").Single());
        Assert.That(string.Concat(Jupyter.OutputsOf(Scenario.Load)), Does.Contain(package.Replace("Interactive.", "Interactive, ")));
    }

    [Test]
    public void OnlyTheMistakesFail() => Assert.That(
        Scenario.Cells.Except([Scenario.Mistake, Scenario.MistakeInCSharp]).SelectMany(Jupyter.OutputsOf).Select(shown => (string?)shown["evalue"]),
        Is.All.Null);

    [TestCase(Scenario.Statements, TestName = "AStatementShowsAsMathematics")]
    [TestCase(Scenario.TypedUse, TestName = "ItsVariableOutlivesMistakesAndShowsAsMathematicsInCSharp")]
    public void ShowsAsMathematics(string code)
    {
        var forms = Jupyter.OutputsOf(code)[0]["data"]!.AsObject();
        Assert.That(forms.Select(form => form.Key), Is.EquivalentTo(["text/html", "text/latex", "text/plain"]));
        Assert.That(Notebook.TextOf(forms["text/html"]), Does.Contain("<math").And.Contain("<msqrt>"));
    }

    [TestCase(Scenario.Mistake, TestName = "AMistakeHasNoStackTrace")]
    [TestCase(Scenario.MistakeInCSharp, TestName = "AMistakeInCSharpHasNoStackTrace")]
    public void HasNoStackTrace(string code) =>
        Assert.That(Notebook.TextOf(Jupyter.OutputsOf(code).Single()["traceback"]), Does.Contain("Unknown function 'sinn'").And.Not.Contain(" at Fps."));

    [Test]
    public void AnInterruptCancelsTheStatementAndKeepsTheVariables()
    {
        var script = Path.Combine(Checkout.Root, "tests", "Fps.EndToEnd", "interrupt.py");
        var answers = JsonNode.Parse(Jupyter.Command("/usr/bin/python3", script).Run().Split('\n')[0])!;
        Assert.That((string?)answers["interrupted"], Does.Contain("cancelled"));
        Assert.That((string?)answers["afterwards"], Is.EqualTo("ok"));
    }

    [TestCaseSource(typeof(Checkout), nameof(Checkout.Notebooks))]
    public void ACommittedNotebookRunsAndHoldsNothingOfAMachine(string path)
    {
        foreach (var notebook in new[] { Notebook.Load(path), Notebook.Execute(path) })
        {
            var outputs = string.Concat(notebook.CodeCells.SelectMany(Notebook.OutputsOf).Select(shown => shown.ToJsonString(Notebook.Format)));
            Assert.That(outputs, Does.Contain("<math").And.Not.Contain(".nuget").And.Not.Contain("127.0.0.1").And.Not.Contain(Checkout.Root));
        }
    }

    [Test]
    public void ThePackedToolInstallsAndRuns()
    {
        Jupyter.Command("dotnet", "tool", "install", "Fps.Cli", "--tool-path", "tools", "--source", Checkout.Packages).Run();
        Assert.That(Jupyter.Command(Path.Combine(Jupyter.Folder, "tools", "fps"), "1/2 + 1/3").Run().Trim(), Is.EqualTo("5/6"));
    }
}
