using System.Net;
using System.Net.Sockets;

namespace Fps.EndToEnd.Kernels;

/// <summary>What both kernels owe to Jupyter's messaging specification. A cell that starts with #!fps runs in either.</summary>
public abstract class KernelContract
{
    /// <summary>The coefficients of this power grow so fast that no budget is enough.</summary>
    internal const string Endless = "#!timeout 600\n#!fps\noperator (S^2 + n S + n^3 + a)^500";

    private protected JupyterClient Kernel { get; private set; } = null!;

    private protected abstract string KernelName { get; }

    [OneTimeSetUp]
    public void StartSharedKernel() => Kernel = Start();

    [OneTimeTearDown]
    public void StopSharedKernel() => Kernel?.Dispose();

    [TestCase("shell")]
    [TestCase("control")]
    public void DescribesItself(string channel)
    {
        var reply = Kernel.Ask("kernel_info", new { }, channel).Reply;
        Assert.That((string?)reply["protocol_version"], Is.EqualTo("5.3"));
        Assert.That((string?)reply["implementation"], Is.EqualTo(KernelName));
        Assert.That((string?)reply["language_info"]!["file_extension"], Does.StartWith("."));
    }

    [Test]
    public void ListensOnJupytersFivePortsAlone()
    {
        Kernel.Run("#!fps\n1 + 1");
        var given = Kernel.Launch["ports"]!.AsArray().GetValues<int>();
        Assert.That(
            ListeningSockets.Of((int)Kernel.Launch["pid"]!),
            Has.Count.EqualTo(5).And.EquivalentTo(given.Select(port => new IPEndPoint(IPAddress.Loopback, port)))
        );
    }

    [Test]
    public void ACellIsFramedByItsStatusAndComesInThreeForms()
    {
        var cell = Kernel.Run("#!fps\nsqrt(2)/3");
        Assert.That((string?)cell.Published[0].Content["execution_state"], Is.EqualTo("busy"));
        Assert.That((string?)cell.Published[1].Content["code"], Is.EqualTo("#!fps\nsqrt(2)/3"));
        Assert.That((string?)cell.Published[^1].Content["execution_state"], Is.EqualTo("idle"));
        Assert.That((string?)cell.Shown[^1]["text/html"], Does.Contain("<msqrt>"));
        Assert.That((string?)cell.Shown[^1]["text/latex"], Does.Contain(@"\frac{\sqrt{2}}{3}"));
        Assert.That(cell.LastText, Is.EqualTo("sqrt(2)/3"));
    }

    [Test]
    public void APlotIsAPicture()
    {
        var forms = Kernel.Run("#!fps\nsaw = fourier t on [-pi, pi]\nplot saw terms 1, 3").Shown;
        var plot = forms.Last(form => ((string?)form["text/plain"])!.Contains("N = 3", StringComparison.Ordinal));
        Assert.That((string?)plot["text/html"], Does.Contain("<img").And.Contain("data:image/svg+xml;base64,"));
        Assert.That(Convert.FromBase64String((string)plot["image/png"]!)[1..4], Is.EqualTo("PNG"u8.ToArray()));
    }

    [Test]
    public void ASilentCellShowsNothingAndIsNotCounted()
    {
        var before = (int)Kernel.Run("").Reply["execution_count"]!;
        var silent = Kernel.Ask(
            "execute",
            new
            {
                code = "#!fps\nquiet = 6",
                silent = true,
                user_expressions = new { next = "#!fps\nquiet + 1" },
            }
        );
        Assert.That(silent.Published.Select(message => message.Type), Is.All.EqualTo("status"));
        Assert.That((string?)silent.Reply["user_expressions"]!["next"]!["data"]!["text/plain"], Is.EqualTo("7"));
        Assert.That((int)Kernel.Run("").Reply["execution_count"]!, Is.EqualTo(before + 1));
    }

    [TestCase("")]
    [TestCase("another key")]
    public void AMessageWithoutTheRightSignatureIsIgnored(string key)
    {
        Kernel.Run("#!fps\nguarded = 1");
        var forged = Kernel.Send("execute_request", new { code = "#!fps\nguarded = 2" }, key: key);
        var forgedShutdown = Kernel.Send("shutdown_request", new { restart = false }, "control", key);
        Kernel.Ask("kernel_info", new { }, "control");
        Assert.That(Kernel.Run("#!fps\nguarded").LastText, Is.EqualTo("1"));
        Assert.That(Kernel.Received.Select(message => message.Parent), Has.None.AnyOf(forged, forgedShutdown));
    }

    [Test]
    public void AReplayedMessageRunsOnce()
    {
        Kernel.Run("#!fps\ntally = 0");
        Kernel.Send("execute_request", new { code = "#!fps\ntally = tally + 1" }, times: 3);
        Assert.That(Kernel.Run("#!fps\ntally").LastText, Is.EqualTo("1"));
    }

    [Test]
    public void AWebRequestGetsNoVariableAndDoesNoHarm()
    {
        Kernel.Run("#!fps\nkept = 31415");
        foreach (var port in Kernel.Launch["ports"]!.AsArray().GetValues<int>())
        {
            using var browser = new TcpClient();
            browser.Connect(IPAddress.Loopback, port);
            browser.GetStream().Write("GET /variables/csharp/kept HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"u8);

            // All that comes back is the greeting of ZeroMQ, which starts with this byte.
            Assert.That(browser.GetStream().ReadByte(), Is.EqualTo(0xFF));
        }

        Assert.That(Kernel.Run("#!fps\nkept").LastText, Is.EqualTo("31415"));
    }

    [TestCase(true, "aborted", "1")]
    [TestCase(false, "ok", "2")]
    public void AnErrorStopsTheQueuedCellsIfAsked(bool stopOnError, string status, string value)
    {
        Kernel.Run("#!fps\nqueued = 1");

        // This cell holds the queue until the other two are surely in it.
        var first = Kernel.Submit(Endless, stopOnError: false);
        var failing = Kernel.Submit("#!fps\nsinn(x)", stopOnError);
        var last = Kernel.Submit("#!fps\nqueued = 2");
        Kernel.WaitForText(first, "Fps is ");
        Kernel.Interrupt();

        var failure = Kernel.Finish(failing);
        Assert.That(failure.Error, Does.Contain("Did you mean 'sin'?"));
        Assert.That(failure.Published.Select(message => message.Type), Has.One.EqualTo("error"));
        Assert.That(Kernel.Finish(last).Status, Is.EqualTo(status));
        Assert.That(Kernel.Run("#!fps\nqueued").LastText, Is.EqualTo(value));
    }

    [TestCase(false, TestName = "{m}(message)")]
    [TestCase(true, TestName = "{m}(signal)")]
    public void ABusyKernelShowsProgressAnswersAndCanBeStopped(bool bySignal)
    {
        Kernel.Run("#!fps\nbefore = 41");
        var cell = Kernel.Submit(Endless);
        Kernel.WaitForText(cell, "Fps is ");
        Kernel.WaitFor("heartbeat", Kernel.Ping());
        Assert.That(Kernel.Ask("kernel_info", new { }, "control").Status, Is.EqualTo("ok"));
        Action stop = bySignal ? Kernel.Signal : Kernel.Interrupt;
        stop();

        var stopped = Kernel.Finish(cell);
        var lastUpdate = stopped.Published.Last(message => message.Type == "update_display_data");
        Assert.That(stopped.Error, Does.Contain("cancelled"));
        Assert.That((string?)lastUpdate.Content["data"]!["text/plain"], Is.Empty, "The progress line is cleared.");
        Assert.That(Kernel.Run("#!fps\nbefore + 1").LastText, Is.EqualTo("42"));
    }

    [Test]
    public void StopOnAnIdleKernelDoesNothing()
    {
        Kernel.Run("#!fps\nidle = 5");
        Assert.That(Kernel.Ask("interrupt", new { }, "control").Status, Is.EqualTo("ok"));
        Assert.That(Kernel.Run("#!fps\nidle").LastText, Is.EqualTo("5"));

        // Nothing tells when a signal has arrived. A late one falls on this cell, which fails either way.
        Kernel.Signal();
        Kernel.Run(Endless.Replace("600", "3", StringComparison.Ordinal));
        Assert.That(Kernel.Run("#!fps\nidle").LastText, Is.EqualTo("5"));
    }

    [TestCase("#r is the radius")]
    [TestCase("#i is imaginary")]
    [TestCase("#r")]
    public void ACommentMayLookLikeAReference(string comment) =>
        Assert.That(Kernel.Run($"#!fps\n{comment}\n6*7").LastText, Is.EqualTo("42"));

    // Each of these letters is one code point, but two UTF-16 units.
    [TestCase("#!fps\n# 𝑥𝑦\nw = four", " + 1", 15, 19)]
    [TestCase("#!fps\n  four", "", 8, 12)]
    public void CompletionCountsCodePoints(string before, string after, int start, int end)
    {
        var reply = Kernel.Ask("complete", new { code = before + after, cursor_pos = end }).Reply;
        Assert.That(reply["matches"]!.AsArray().GetValues<string>(), Is.EqualTo(["fourier"]));
        Assert.That(((int)reply["cursor_start"]!, (int)reply["cursor_end"]!), Is.EqualTo((start, end)));
    }

    [TestCase("#!fps\n", "series")]
    [TestCase("#!fps\nfourier t ", "on")]
    public void CompletionOffersWordsInBlankSpace(string code, string word)
    {
        var reply = Kernel.Ask("complete", new { code, cursor_pos = code.Length }).Reply;
        Assert.That(reply["matches"]!.AsArray().GetValues<string>(), Does.Contain(word));
        Assert.That((int)reply["cursor_start"]!, Is.EqualTo(code.Length));
    }

    [TestCase("#!fps\n# 𝑥𝑦𝑧𝑥𝑦𝑧\nfourier", "fourier f on [a, b]")]
    [TestCase("#!fps\nseries sin(", "The sine.")]
    [TestCase("#!fps\n1 + 2", null)]
    [TestCase("", null)]
    public void ShiftTabAlwaysGetsAReply(string code, string? help)
    {
        var reply = Kernel.Ask("inspect", new { code, cursor_pos = code.EnumerateRunes().Count() }).Reply;
        Assert.That((bool)reply["found"]!, Is.EqualTo(help is not null));
        Assert.That((string?)reply["data"]!["text/plain"], help is null ? Is.Null : Does.Contain(help));
    }

    [TestCase("#!fps\nfourier t on [0, 1)", "complete")]
    [TestCase("#!fps", "incomplete")]
    [TestCase("#!fps\nfourier (t", "invalid")]
    public void TellsAConsoleWhetherToRun(string code, string status) =>
        Assert.That(Kernel.Ask("is_complete", new { code }).Status, Is.EqualTo(status));

    [TestCase("history", "ok")]
    [TestCase("comm_info", "ok")]
    [TestCase("complete", "ok")]
    [TestCase("debug", "error")]
    public void AnEmptyRequestGetsAReply(string request, string status) =>
        Assert.That(Kernel.Ask(request, new { }).Status, Is.EqualTo(status));

    [Test]
    public void ShutsDownInTheMiddleOfACell()
    {
        using var kernel = Start();
        kernel.WaitForText(kernel.Submit(Endless), "Fps is ");
        Assert.That((bool)kernel.Ask("shutdown", new { restart = true }, "control").Reply["restart"]!);
        Assert.That((int)kernel.WaitFor("exited").Content["code"]!, Is.Zero);
    }

    /// <summary>Starts a kernel that is ready for statements.</summary>
    private protected abstract JupyterClient Start();
}
