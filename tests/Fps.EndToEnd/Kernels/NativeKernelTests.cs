using System.Text.Json.Nodes;
using Fps.Notebooks;

namespace Fps.EndToEnd.Kernels;

/// <summary>The kernel that the installed tool registers.</summary>
public class NativeKernelTests : KernelContract
{
    private protected override string KernelName => "fps-native";

    [Test]
    public void JupyterStartsTheLauncherThatOutlivesAnUpdate()
    {
        var file = Path.Combine(Host.Folder, "data", "kernels", KernelName, "kernel.json");
        var program = (string?)JsonNode.Parse(File.ReadAllText(file))!["argv"]![0];
        Assert.That(program, Is.EqualTo(Path.Combine(Host.Folder, "tools", "fps")));
    }

    [Test]
    public void ACellShowsEachValueUpToAFailure()
    {
        var cell = Kernel.Run("1 + 1\r\n\r\n2 + 2 # four\r\n(\r\n3 + 3");
        var texts = cell.Shown.Select(forms => (string?)forms["text/plain"]).ToList();
        Assert.That(texts, Does.Contain("2").And.Contain("4").And.Not.Contain("6"));
        Assert.That(cell.Status, Is.EqualTo("error"));
    }

    [TestCase("#!fourier \"t^2 on [-pi, pi]\"", "no magic #!fourier")]
    [TestCase("#!fps sin(x)", "lines below")]
    [TestCase("#!timeout soon\n1", "number of seconds")]
    [TestCase("#!timeout 0.05\noperator (S^2 + n S + n^3 + a)^500", "budget of 0.05 s")]
    public void NoMagicIsIgnored(string code, string error) => Assert.That(Kernel.Run(code).Error, Does.Contain(error));

    [TestCase("[", "is not JSON")]
    [TestCase("""{"transport": "ipc", "key": ""}""", "only tcp")]
    [TestCase("""{"signature_scheme": "hmac-md5", "key": "k"}""", "only hmac-sha256")]
    [TestCase("""{"ip": "127.0.0.1"}""", "has no key")]
    [TestCase("""{"ip": "127.0.0.1", "key": "k", "shell_port": 70000}""", "no valid shell_port")]
    public void AnUnfitConnectionFileIsRefused(string text, string fault)
    {
        var file = Path.Combine(Host.Folder, "unfit.json");
        File.WriteAllText(file, text);
        var (exitCode, output) = Host.Command(Path.Combine(Host.Folder, "tools", "fps"), "--kernel", file).TryRun();
        Assert.That(exitCode, Is.EqualTo(2));
        Assert.That(output, Does.Contain(fault));
    }

    private protected override JupyterClient Start()
    {
        Host.Fps("--install-kernel");
        return new JupyterClient(KernelName);
    }
}
