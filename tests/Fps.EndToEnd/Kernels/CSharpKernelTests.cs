using System.Net;
using System.Net.Sockets;
using Fps.Notebooks;

namespace Fps.EndToEnd.Kernels;

/// <summary>The kernel "C# with Fps".</summary>
public class CSharpKernelTests : KernelContract
{
    private const string Load = "#r \"nuget: Fps.Interactive\"";

    private protected override string KernelName => "fps";

    [Test]
    public void FpsLoadsWithNoNetworkAndNoCache()
    {
        // Whatever NuGet asked of a feed would come to this proxy, which never answers.
        using var proxy = new TcpListener(IPAddress.Loopback, 0);
        proxy.Start();
        var cache = Checkout.EmptyFolder(Path.Combine(Host.Folder, "empty-cache"));
        using var kernel = new JupyterClient(KernelName, command =>
        {
            foreach (var variable in new[] { "http_proxy", "https_proxy", "HTTP_PROXY", "HTTPS_PROXY" })
            {
                command.With(variable, $"http://{proxy.LocalEndpoint}");
            }

            command.With("no_proxy", "").With("NO_PROXY", "").With("NUGET_PACKAGES", cache);
        });

        var loaded = kernel.Run(
            $"{Load}\n#r \"nuget: Fps.Symbolic, 0.1.0\"\nSeries.Fourier(\"t^2\", \"-pi\", \"pi\")[7]"
        );
        Assert.That((string?)loaded.Shown[0]["text/html"], Does.Contain($"Fps.Interactive, {Host.Version}"));
        Assert.That(loaded.LastText, Is.EqualTo("-2/49"));
        Assert.That(kernel.Run("#r \"nuget: Fps.Interactive, 99.0.0\"").Error, Does.Contain("older than 99.0.0"));
        Assert.That(proxy.Pending(), Is.False);
        Assert.That(Directory.GetFileSystemEntries(cache), Is.Empty);
    }

    [Test]
    public void OtherPackagesStillComeFromNuGet()
    {
        // Building these tests has put this version in NuGet's cache.
        var version = typeof(Assert).Assembly.GetName().Version!.ToString(3);
        var cell = Kernel.Run($"#r \"nuget: NUnit, {version}\"\ntypeof(NUnit.Framework.Assert).Name");
        Assert.That(cell.Error, Is.Null);
        Assert.That(cell.LastText, Is.EqualTo("Assert"));
    }

    [Test]
    public void TwoKernelsStartTogetherAndASecondStopEndsOneThatIgnoresTheFirst()
    {
        using var first = new JupyterClient(KernelName);
        using var second = new JupyterClient(KernelName);
        var stubborn = first.Submit("display(\"started\"); System.Threading.Thread.Sleep(-1);");
        Assert.That(second.Run("\"second\"").LastText, Is.EqualTo("second"));

        first.WaitForText(stubborn, "started");
        first.Interrupt();
        first.WaitForText(stubborn, "again ends the kernel");
        first.Interrupt();
        first.WaitFor("exited");
        Assert.That(second.Run("\"alive\"").LastText, Is.EqualTo("alive"));
    }

    [TestCase("var found = Series.FourierS", "FourierSine", "FourierS")]
    [TestCase("Console.WriteLine(Enumerable.Emp", "Empty", "Emp")]
    [TestCase("#!timeo", "#!timeout", "#!timeo")]
    public void CompletionInsertsPlainWords(string code, string word, string typed)
    {
        var reply = Kernel.Ask("complete", new { code, cursor_pos = code.Length }).Reply;
        Assert.That(reply["matches"]!.AsArray().GetValues<string>(), Is.EqualTo([word]));
        Assert.That(code[(int)reply["cursor_start"]!..(int)reply["cursor_end"]!], Is.EqualTo(typed));
    }

    [TestCase("Series.Fourier")]
    [TestCase("Series.Fourier(")]
    [TestCase("Series.Fourier(\"t\", ")]
    public void ShiftTabExplainsACall(string code) =>
        Assert.That(
            (string?)Kernel.Ask("inspect", new { code, cursor_pos = code.Length }).Reply["data"]!["text/plain"],
            Does.Contain("Series.Fourier(Expr function").And.Contain("Fourier series of a function")
        );

    [TestCase("if (true) {", "incomplete")]
    [TestCase("if (true) { }", "complete")]
    public void AConsoleWaitsForTheEndOfABlock(string code, string status) =>
        Assert.That(Kernel.Ask("is_complete", new { code }).Status, Is.EqualTo(status));

    [TestCase("Console.Write(6 * 7);", "42")]
    [TestCase("undeclared", "CS0103")]
    [TestCase("int.Parse(\"\")", "FormatException")]
    [TestCase("#r is no reference", "one argument")]
    [TestCase("display(\"old\").Update(\"new\");", "update_display_data")]
    [TestCase("#!time\n1", "Wall time")]
    [TestCase("#!markdown\n*word*", "<em>word</em>")]
    [TestCase("#!html\n<b>word</b>", "<b>word</b>")]
    [TestCase("#!fsharp\nsprintf \"%d\" (1234 * 2)", "2468")]
    [TestCase("#!pwsh\n1234 * 3", "3702")]
    public void TheLanguagesAndMagicsOfTheHostWork(string code, string output)
    {
        var outputs = Kernel.Run(code).Published.Where(message => message.Type != "execute_input");
        var texts = outputs.Select(message => $"{message.Type} {message.Content.ToJsonString(Notebook.Format)}");
        Assert.That(texts, Has.Some.Contain(output));
    }

    [Test]
    public void ACellCanAskForInputAndBeStoppedWhileItWaits()
    {
        var cell = Kernel.Submit("input(\"Name?\").ToUpper()");
        Assert.That((string?)Kernel.WaitFor("input_request", cell).Content["prompt"], Is.EqualTo("Name?"));
        Kernel.Send("input_reply", new { value = "fourier" }, "stdin");
        Assert.That(Kernel.Finish(cell).LastText, Is.EqualTo("FOURIER"));

        var unanswered = Kernel.Submit("input(\"Name?\")");
        Kernel.WaitFor("input_request", unanswered);
        Kernel.Interrupt();
        Assert.That(Kernel.Finish(unanswered).Error, Does.Contain("cancelled"));
    }

    private protected override JupyterClient Start()
    {
        var kernel = new JupyterClient(KernelName);
        Assert.That(kernel.Run(Load).Status, Is.EqualTo("ok"));
        return kernel;
    }
}
