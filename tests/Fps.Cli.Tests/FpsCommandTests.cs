using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Fps.Tests;

namespace Fps.Cli.Tests;

public class FpsCommandTests
{
    private string folder = "";

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory("fps").FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void RunsArgumentsInOneSession() =>
        Assert.That(Run("", "a = twice 21", "-a + 2", "0.5"), Is.EqualTo((0, "a = 42\n-40\n1/2\n", "")));

    [Test]
    public void TakesTheseFlags() =>
        Assert.That(
            Regex.Matches(Run("", "--help").Output, "--[a-z-]+").Select(flag => flag.Value).Distinct(),
            Is.EquivalentTo([
                "--latex",
                "--json",
                "--html",
                "--timeout",
                "--plots",
                "--install-kernel",
                "--kernel",
                "--help",
                "--version",
            ])
        );

    [Test]
    public void PrintsLatex() => Assert.That(Run("", "--latex", "twice 1/3").Output, Is.EqualTo("\\frac{2}{3}\n"));

    [Test]
    public void AnswersEveryLineOfInputWhateverHappensToTheOthers()
    {
        var (code, output, error) = Run("twice (\n\n# nothing\nspin\r\ntwice 2;\n", "--json", "--timeout", "2");
        var statuses = output
            .TrimEnd()
            .Split('\n')
            .Select(line => JsonElement.Parse(line).GetProperty("status").GetString());
        Assert.That(statuses, Is.EqualTo(["error", "none", "ok"]));
        Assert.That((code, error), Is.EqualTo((1, "")));
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("utf-16BE")]
    public void ReadsAFileAndNamesTheLineOfAnError(string encoding)
    {
        var path = Path.Combine(folder, "script.fps");
        File.WriteAllText(path, "twice −3\r\n\r\ntwise 2\r\n", Encoding.GetEncoding(encoding));
        Assert.That(
            Run("", path),
            Is.EqualTo(
                (1, "-6\n", $"{path}:3: Error: Unknown statement 'twise'. Did you mean 'twice'?\n  twise 2\n  ^^^^^\n")
            )
        );
    }

    [Test]
    public void SavesPlots()
    {
        Assert.That(Run("", "draw", "p = draw", "--plots", folder).Code, Is.Zero);
        Assert.That(Directory.GetFiles(folder).Select(Path.GetFileName), Is.EquivalentTo(["plot-1.svg", "p.svg"]));
        Assert.That(XDocument.Load(Path.Combine(folder, "p.svg")).Root!.Name.LocalName, Is.EqualTo("svg"));
    }

    [Test]
    public void WritesOnePageThatNeedsNothingElse()
    {
        var path = Path.Combine(folder, "sheet.fps");
        File.WriteAllText(path, "twice 1/3\ndraw\ntwice <b>");
        var (code, page, error) = Run("", path, "--html");
        Assert.That(
            page,
            Does.StartWith("<!DOCTYPE html>").And.EndWith("</html>\n").And.Contain("<title>sheet</title>")
        );
        Assert.That(
            page,
            Does.Contain("<pre>twice 1/3</pre>")
                .And.Contain("<mfrac>")
                .And.Contain("<svg")
                .And.Contain("\"failure\">Error")
        );
        Assert.That(page, Does.Not.Match("<b>|<script|src=|href="));
        Assert.That((code, error.StartsWith($"{path}:3: Error", StringComparison.Ordinal)), Is.EqualTo((1, true)));
    }

    [TestCase("only one", "--html", "--latex")]
    [TestCase("no file", "missing.fps")]
    [TestCase("Unknown option", "--jsno")]
    [TestCase("only one", "--json", "--latex")]
    [TestCase("seconds", "--timeout", "0")]
    [TestCase("seconds", "--timeout", "0,5")]
    [TestCase("--timeout", "--timeout")]
    [TestCase("alone", "--install-kernel", "twice 1")]
    [TestCase("does not exist", "--kernel", "no-such-connection.json")]
    public void RefusesABadCommandLine(string cause, params string[] arguments)
    {
        var (code, output, error) = Run("1", arguments);
        Assert.That((code, output), Is.EqualTo((2, "")));
        Assert.That(error, Does.Contain(cause));
    }

    [Test]
    public void HelpListsTheStatements() =>
        Assert.That(Run("", "--help").Output, Does.Contain("--timeout").And.Contain("times(k) f"));

    [Test]
    public async Task TheProgramAnswersALineBeforeItGetsTheNext()
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(FpsCommand).Assembly.Location, "--json"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                StandardInputEncoding = Encoding.Unicode,
                StandardOutputEncoding = Encoding.UTF8,
            }
        )!;
        await process.StandardInput.WriteLineAsync("θ = 2²");
        var answer = await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1));
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        Assert.That(answer, Does.Contain("\"statement\":\"θ = 2²\"").And.Contain("\"expression\":\"4\""));
        Assert.That(process.ExitCode, Is.Zero);
    }

    private static (int Code, string Output, string Error) Run(string input, params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var code = new FpsCommand(SampleVerbs.NewSession(), new Terminal(new StringReader(input), output, error)).Run(
            arguments
        );
        return (code, output.ToString(), error.ToString());
    }
}
