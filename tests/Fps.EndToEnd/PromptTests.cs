using System.Diagnostics;
using System.Text.RegularExpressions;
using Fps.Notebooks;

namespace Fps.EndToEnd;

/// <summary>What a user sees who types at the prompt of fps. Each test has a tmux server of its own.</summary>
public class PromptTests
{
    private string folder = "";

    [SetUp]
    public void Open()
    {
        folder = Directory.CreateTempSubdirectory("fps").FullName;

        // The prompt opens twice, so that a test can see what the second remembers.
        const string Twice =
            """trap : INT; for run in 1 2; do "$0" --timeout 600; echo "Left with $?"; done; sleep 600""";
        Tmux("new-session", "-d", "-x", "100", "-y", "50", "sh", "-c", Twice, Host.Program);
        WaitForPrompt();
    }

    [TearDown]
    public void Close()
    {
        Tmux("kill-server");
        Directory.Delete(folder, recursive: true);
    }

    [Test]
    public void DrawsFormulasAndRunsPastedLinesOneByOne()
    {
        Type("f = x^2\rf/(x + 1)\r");
        Assert.That(WaitFor("─────"), Does.Contain("x²"));
    }

    [Test]
    public void TabFinishesAWordOrListsTheChoices()
    {
        Type("fouri\t");
        WaitFor("fps> fourier");
        Type(" airy\t");
        WaitFor("airyai");
        WaitFor("airybi");
        Type("\t");
        WaitUntil(screen => Regex.IsMatch(screen, "fps> fourier airy[ab]i"));
    }

    [Test]
    public void CtrlCCancelsTheStatementAndKeepsTheVariables()
    {
        Type("kept = 41\rkept = operator (S^2 + n S + n^3 + a)^500\r");
        WaitFor("Fps is ");
        Type("\u0003");
        Assert.That(WaitFor("cancelled"), Does.Not.Contain("Fps is "));
        WaitForPrompt();
        Type("kept + 1\r");
        Assert.That(WaitFor("\n42\n"), Does.Not.Contain("Left"));
    }

    [Test]
    public void CtrlDLeavesAndTheNextPromptHasTheHistory()
    {
        Type("6*7\r");
        WaitFor("\n42\n");
        WaitForPrompt();
        Type("\u0004");
        WaitFor("Left with 0\nType a statement");
        WaitForPrompt();
        Tmux("send-keys", "Up");
        WaitUntil(screen => screen.TrimEnd().EndsWith("fps> 6*7", StringComparison.Ordinal));
    }

    private void WaitForPrompt() => WaitUntil(screen => screen.TrimEnd().EndsWith("fps>", StringComparison.Ordinal));

    private string WaitFor(string text) => WaitUntil(screen => screen.Contains(text, StringComparison.Ordinal));

    private string WaitUntil(Func<string, bool> isReady)
    {
        var watch = Stopwatch.StartNew();
        while (true)
        {
            var screen = Tmux("capture-pane", "-p");
            if (isReady(screen))
            {
                return screen;
            }

            Assert.That(watch.Elapsed, Is.LessThan(Host.Patience), $"The screen stays at:\n{screen}");
            Thread.Sleep(100);
        }
    }

    private void Type(string keys) => Tmux("send-keys", "-l", keys);

    private string Tmux(params IEnumerable<string> arguments) =>
        Shell
            .Command("tmux", ["-u", "-f", "/dev/null", "-S", Path.Combine(folder, "socket"), .. arguments])
            .With("XDG_DATA_HOME", folder)
            .With("LC_ALL", "C.UTF-8")
            .Run();
}
