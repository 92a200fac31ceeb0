using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Fps.Cli.Tests;

/// <summary>These run the program: the one that was built with them, or the file that the variable FPS_PROGRAM names.</summary>
public class FpsCommandTests
{
    // The coefficients of this power grow so fast that no budget is enough.
    private const string Endless = "operator (S^2 + n S + n^3 + a)^500";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private string folder = "";

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory("fps").FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void RunsArgumentsInOneSession() =>
        Assert.That(Run("", "a = 2*21", "-a + 2", "0.5"), Is.EqualTo((0, "a = 42\n-40\n1/2\n", "")));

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

    [TestCase("Warning: 'E' is read as")]
    [TestCase("% Warning: 'E' is read as", "--latex")]
    [TestCase("<p>Warning: &#39;E&#39; is read as", "--html")]
    [TestCase("\"warnings\":[\"'E' is read as", "--json")]
    public void PrintsWarningsInEveryFormat(string expected, params string[] format) =>
        Assert.That(Run("", [.. format, "2 E x"]).Output, Does.Contain(expected));

    [Test]
    public void PrintsLatex() => Assert.That(Run("", "--latex", "2/3").Output, Is.EqualTo("\\frac{2}{3}\n"));

    [Test]
    public void AnswersEveryLineOfInputWhateverHappensToTheOthers()
    {
        var (code, output, error) = Run($"series (\n\n# nothing\n{Endless}\r\n1 + 2;\n", "--json", "--timeout", "2");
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
        File.WriteAllText(path, "2*(−3)\r\n\r\nseris x\r\n", Encoding.GetEncoding(encoding));
        Assert.That(
            Run("", path),
            Is.EqualTo(
                (
                    1,
                    "-6\n",
                    $"{path}:3: Error: Unknown statement 'seris'. Did you mean 'series'?\n  seris x\n  ^^^^^\nThis runs: series x\n"
                )
            )
        );
    }

    [Test]
    public void SavesPlots()
    {
        Assert.That(Run("", "s = fourier t on [0, 1]", "plot s", "p = plot s", "--plots", folder).Code, Is.Zero);
        Assert.That(Directory.GetFiles(folder).Select(Path.GetFileName), Is.EquivalentTo(["plot-1.svg", "p.svg"]));
        Assert.That(XDocument.Load(Path.Combine(folder, "p.svg")).Root!.Name.LocalName, Is.EqualTo("svg"));
    }

    [Test]
    public void WritesOnePageThatNeedsNothingElse()
    {
        var path = Path.Combine(folder, "sheet.fps");
        File.WriteAllText(path, "s = fourier t on [0, 1]\nplot s\nseries <b>");
        var (code, page, error) = Run("", path, "--html");
        Assert.That(
            page,
            Does.StartWith("<!DOCTYPE html>").And.EndWith("</html>\n").And.Contain("<title>sheet</title>")
        );
        Assert.That(
            page,
            Does.Contain("<pre>plot s</pre>")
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
    [TestCase("alone", "--install-kernel", "1")]
    [TestCase("does not exist", "--kernel", "no-such-connection.json")]
    public void RefusesABadCommandLine(string cause, params string[] arguments)
    {
        var (code, output, error) = Run("", arguments);
        Assert.That((code, output), Is.EqualTo((2, "")));
        Assert.That(error, Does.Contain(cause));
    }

    [Test]
    public void HelpListsTheStatements() =>
        Assert.That(Run("", "--help").Output, Does.Contain("--timeout").And.Contain("fourier f on [a, b]"));

    [Test]
    public async Task TheProgramAnswersALineBeforeItGetsTheNext()
    {
        using var process = Start(Encoding.Unicode, "--json");
        await process.StandardInput.WriteLineAsync("θ = 2²");
        var answer = await process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        Assert.That(answer, Does.Contain("\"statement\":\"θ = 2²\"").And.Contain("\"expression\":\"4\""));
        Assert.That(process.ExitCode, Is.Zero);
    }

    [Test]
    public void AnswersEveryExampleAsTheLibraryDoes()
    {
        var session = new Session();
        string[] statements = [.. session.Verbs.Select(verb => verb.Example!), "help functions", "3^500", "sinn(θ)"];
        var (_, output, _) = Run("", ["--json", "--timeout", "200", .. statements]);
        var options = new FpsOptions { Timeout = TimeSpan.FromSeconds(200) };
        Assert.That(
            output.TrimEnd().Split('\n').Select(WithoutDoubles),
            Is.EqualTo(statements.Select(statement => WithoutDoubles(session.Run(statement, options).ToJson())))
        );
    }

    // A budget that runs out inside the initializer of a static field would make its type unusable.
    [Test]
    public void RunningOutOfTimeAtTheStartBreaksNothing()
    {
        var (_, output, _) = Run(
            "",
            ["--json", "--timeout", "0.001", .. new Session().Verbs.Select(verb => verb.Example!), Endless]
        );
        Assert.That(output, Does.Contain("time budget").And.Not.Contain("fault in Fps"));
    }

    [Test]
    public void AFormulaNestedTooDeeplyIsRefusedWithoutACrash()
    {
        var (code, _, error) = Run("f = x\n" + string.Concat(Enumerable.Repeat("f = sin(f)\n", 2000)), "--json");
        Assert.That((code, error), Is.EqualTo((1, "")));
    }

    // The time varies, and so do the last digits of a double, since a native program may not use the same processor instructions.
    private static string WithoutDoubles(string json) =>
        Regex.Replace(json, "(?<=\":)-?[0-9]+[.E][0-9E+-]+|(?<=\"ms\":)[0-9]+", "");

    private static Process Start(Encoding inputEncoding, params IEnumerable<string> arguments)
    {
        var command = Environment.GetEnvironmentVariable("FPS_PROGRAM") is { Length: > 0 } program
            ? new ProcessStartInfo(program, arguments)
            : new ProcessStartInfo("dotnet", [typeof(FpsCommand).Assembly.Location, .. arguments]);
        command.RedirectStandardInput = command.RedirectStandardOutput = command.RedirectStandardError = true;
        command.StandardInputEncoding = inputEncoding;
        command.StandardOutputEncoding = command.StandardErrorEncoding = Encoding.UTF8;
        return Process.Start(command)!;
    }

    private static (int Code, string Output, string Error) Run(string input, params string[] arguments)
    {
        using var process = Start(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), arguments);
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill();
            Assert.Fail("The program does not end.");
        }

        return (process.ExitCode, output.Result.ReplaceLineEndings("\n"), error.Result.ReplaceLineEndings("\n"));
    }
}
