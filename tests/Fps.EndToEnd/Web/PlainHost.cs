using System.Diagnostics;
using System.Text.RegularExpressions;
using Fps.Notebooks;

namespace Fps.EndToEnd.Web;

/// <summary>The least that a reader may have: a file server that sends no special headers, and a browser without a maths font.</summary>
[SetUpFixture]
public class PlainHost
{
    private static readonly string[] CoreFonts = ["DejaVuSans.ttf", "DejaVuSansMono.ttf", "DejaVuSerif.ttf"];

    private Process? server;

    /// <summary>The address of the folder artifacts/, on loopback.</summary>
    internal static string Origin { get; private set; } = null!;

    internal static Browser Browser { get; private set; } = null!;

    [OneTimeSetUp]
    public async Task Start()
    {
        var command = Shell.Command(
            "python3",
            "-um",
            "http.server",
            "0",
            "--bind",
            "127.0.0.1",
            "--directory",
            Checkout.Artifact()
        );
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        server = Process.Start(command)!;
        server.BeginErrorReadLine();
        var greeting = await server.StandardOutput.ReadLineAsync().WaitAsync(Host.Patience);
        Origin = Regex.Match(greeting ?? "", @"http://127\.0\.0\.1:\d+/").Value;
        Assert.That(Origin, Is.Not.Empty, "The file server did not start.");
        Browser = await Browser.StartAsync(Origin, WriteFontConfig());
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        await (Browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        server?.Kill(entireProcessTree: true);
        server?.Dispose();
    }

    private static string WriteFontConfig()
    {
        var folder = Directory.CreateDirectory(Path.Combine(Host.Folder, "fonts")).FullName;
        foreach (var font in CoreFonts)
        {
            File.Copy(Path.Combine("/usr/share/fonts/truetype/dejavu", font), Path.Combine(folder, font));
        }

        var config = Path.Combine(Host.Folder, "fonts.conf");
        File.WriteAllText(config, $"<fontconfig><dir>{folder}</dir><cachedir>{folder}-cache</cachedir></fontconfig>");
        return config;
    }
}
