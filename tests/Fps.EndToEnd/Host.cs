using System.Diagnostics;
using Fps.Notebooks;

namespace Fps.EndToEnd;

/// <summary>Packs Fps and installs it in a folder outside the checkout. All tests share its Jupyter server, one kernel and one browser.</summary>
[SetUpFixture]
public class Host
{
    internal static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    internal static string Folder { get; } = Directory.CreateTempSubdirectory("fps").FullName;

    /// <summary>The installed tool.</summary>
    internal static string Program { get; } = Path.Combine(Folder, "tools", "fps");

    internal static JupyterServer Server { get; private set; } = null!;

    internal static Browser Browser { get; private set; } = null!;

    /// <summary>An open notebook that has loaded Fps.</summary>
    internal static NotebookEditor Editor { get; private set; } = null!;

    internal static string Version =>
        Path.GetFileNameWithoutExtension(Directory.GetFiles(Checkout.Packages, "Fps.Cli.*").Single())[
            "Fps.Cli.".Length..
        ];

    [OneTimeSetUp]
    public async Task Start()
    {
        Checkout.Prepare();
        JupyterKernel.Register(Path.Combine(Folder, "data"));
        InstallTool();
        Server = await JupyterServer.StartAsync();
        Browser = await Browser.StartAsync(Server.Origin);
        Editor = await NotebookEditor.CreateAsync();
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        await (Browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        Server?.Dispose();
        Directory.Delete(Folder, recursive: true);
    }

    /// <summary>The output of the installed tool.</summary>
    internal static string Fps(params IEnumerable<string> arguments) => Command(Program, arguments).Run();

    internal static ProcessStartInfo Command(string program, params IEnumerable<string> arguments)
    {
        var command = Shell
            .Command(program, arguments)
            .With("JUPYTER_DATA_DIR", Path.Combine(Folder, "data"))
            .With("JUPYTER_CONFIG_DIR", Path.Combine(Folder, "config"))
            .With("FPS_PLOTLY_URL", Browser.PlotlyPath);
        command.WorkingDirectory = Folder;
        return command;
    }

    // The variable names a native fps, which takes too long to compile for each run.
    private static void InstallTool()
    {
        if (Environment.GetEnvironmentVariable("FPS_PROGRAM") is { Length: > 0 } native)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Program)!);
            File.Copy(native, Program);
        }
        else
        {
            Command("dotnet", "tool", "install", "Fps.Cli", "--tool-path", "tools", "--source", Checkout.Packages)
                .Run();
        }
    }
}
