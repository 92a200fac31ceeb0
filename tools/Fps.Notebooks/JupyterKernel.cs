using System.Text.Json.Nodes;

namespace Fps.Notebooks;

/// <summary>The Jupyter kernel "fps": .NET Interactive on loopback only, with its own copy of the packages.</summary>
internal static class JupyterKernel
{
    private const string Tool = "microsoft.dotnet-interactive";

    public static string UserDataFolder =>
        Variable("JUPYTER_DATA_DIR")
        ?? (
            OperatingSystem.IsWindows()
                ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "jupyter")
            : OperatingSystem.IsMacOS() ? Path.Combine(Home, "Library", "Jupyter")
            : Path.Combine(Variable("XDG_DATA_HOME") ?? Path.Combine(Home, ".local", "share"), "jupyter")
        );

    private static string Home => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>Writes the kernel under one of Jupyter's data folders, and gives the folder it made.</summary>
    public static string Register(string dataFolder)
    {
        var folder = Path.GetFullPath(Path.Combine(dataFolder, "kernels", "fps"));
        var packages = Checkout.EmptyFolder(Path.Combine(folder, "packages"));
        foreach (var package in Directory.GetFiles(Checkout.Packages))
        {
            File.Copy(package, Path.Combine(packages, Path.GetFileName(package)));
        }

        var specification = new JsonObject
        {
            ["argv"] = new JsonArray(
                Shell.Find("dotnet") ?? "dotnet",
                HostAssembly(),
                "jupyter",
                "--default-kernel",
                "csharp",
                "--http-local-only",
                "{connection_file}"
            ),
            ["display_name"] = "C# with Fps",
            ["language"] = "C#",
            ["env"] = new JsonObject
            {
                ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
                [Checkout.SourcesVariable] = packages,
            },
        };
        File.WriteAllText(Path.Combine(folder, "kernel.json"), specification.ToJsonString(Notebook.Format));
        return folder;
    }

    // "dotnet interactive" would find the local tool only from inside the checkout.
    private static string HostAssembly()
    {
        var manifest = JsonNode.Parse(File.ReadAllText(Path.Combine(Checkout.Root, ".config", "dotnet-tools.json")))!;
        var cache = Shell
            .Command("dotnet", "nuget", "locals", "global-packages", "--list")
            .Run()
            .Split(':', 2)[1]
            .Trim();
        var folder = Path.Combine(cache, Tool, (string)manifest["tools"]![Tool]!["version"]!, "tools");
        return Directory
            .EnumerateFiles(folder, "Microsoft.DotNet.Interactive.App.dll", SearchOption.AllDirectories)
            .First();
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
