namespace Fps.EndToEnd;

/// <summary>What the real kernel answers over the Jupyter protocol.</summary>
public sealed class ProtocolTests : IDisposable
{
    // The coefficients of this power grow so fast that no budget is enough.
    private const string Endless = "(S^2 + n S + n^3 + a)^500";

    private readonly KernelChannel channel = new();

    [OneTimeSetUp]
    public async Task Connect() => await channel.ConnectAsync(await Host.Editor.KernelIdAsync());

    public void Dispose() => channel.Dispose();

    [TestCase("#!fps\nf = x\nwave1 = four", "four", "fourier")]
    [TestCase("#!fps\nfourier 1/(p + cos t) ass", "ass", "assuming")]
    [TestCase("#!timeout 5\n#!fps\nseries 2 airya", "airya", "airyai")]
    public async Task CompletesAWordInItsPlace(string code, string typed, string word)
    {
        var (reply, _) = await channel.AskAsync("complete", new { code, cursor_pos = code.Length });
        Assert.That(reply["matches"]!.AsArray().GetValues<string>(), Is.EqualTo([word]));
        Assert.That(code[(int)reply["cursor_start"]!..(int)reply["cursor_end"]!], Is.EqualTo(typed));
    }

    [TestCase("s1.Cosine", TestName = "AResultComesInThreeFormsInCSharp")]
    [TestCase("#!fps\ns1", TestName = "AResultComesInThreeFormsInAStatement")]
    public async Task AResultComesInThreeForms(string code)
    {
        await channel.RunAsync("#!fourier \"1/(2 + cos t)\" --name s1");
        var forms = (await channel.RunAsync(code)).Outputs[^1].AsObject();
        Assert.That(forms.Select(form => form.Key), Is.EquivalentTo(["text/html", "text/latex", "text/plain"]));
        Assert.That((string?)forms["text/html"], Does.Contain("<msqrt>"));
    }

    [TestCase($"#!fps\nbefore = 41\nbefore = operator {Endless}", TestName = "AnInterruptStopsAStatement")]
    [TestCase(
        "Expr before = 41; while (true) Series.Fourier(\"1/(2 + cos t)\", 0, \"2pi\");",
        TestName = "AnInterruptStopsFpsInCSharp"
    )]
    public async Task AnInterruptKeepsTheVariables(string code)
    {
        var (kernel, isInterrupted) = (await Host.Editor.KernelIdAsync(), false);
        await channel.RunAsync("#!fps\nbefore = 0");
        var (reply, outputs) = await channel.RunAsync(code, async output =>
        {
            if (!isInterrupted && ((string)output["text/plain"]!).StartsWith("Fps is ", StringComparison.Ordinal))
            {
                isInterrupted = true;
                await Host.Server.InterruptAsync(kernel);
            }
        });
        Assert.That((string?)reply["evalue"], Does.Contain("cancelled"));
        Assert.That((string?)outputs[^1]["text/plain"], Is.Empty, "The progress line is cleared.");
        Assert.That((string?)(await channel.RunAsync("before + 1")).Outputs[^1]["text/plain"], Is.EqualTo("42"));
    }

    [Test]
    public async Task ACellThatOutlastsAnInterruptWarnsOfTheNext()
    {
        var kernel = await Host.Editor.KernelIdAsync();
        var (reply, outputs) = await channel.RunAsync(
            "display(\"started\"); System.Threading.Thread.Sleep(9000);",
            output =>
                output.ToJsonString().Contains("started") ? Host.Server.InterruptAsync(kernel) : Task.CompletedTask
        );
        Assert.That((string?)reply["status"], Is.EqualTo("ok"));
        Assert.That(outputs.Select(output => (string?)output["text/plain"]), Has.Some.Contain("again ends the kernel"));
    }
}
