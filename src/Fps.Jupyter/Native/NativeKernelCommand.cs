using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>What the <c>fps</c> command does to register and run the kernel <c>fps-native</c>.</summary>
internal static class NativeKernelCommand
{
    /// <summary>The option with which Jupyter starts <c>fps</c>.</summary>
    public const string RunOption = "--kernel";

    private static readonly KernelSpec Spec = new("fps-native", "Fps", "fps");

    public static void Run(string connectionFile) => KernelServer.Run(new NativeKernel(), connectionFile);

    /// <summary>Registers this program for the user, and says where.</summary>
    public static string Install()
    {
        // The portable tool needs this variable to find a runtime in an unusual place, and Jupyter may not have it.
        var environment = new JsonObject();
        if (Environment.GetEnvironmentVariable("DOTNET_ROOT") is { Length: > 0 } runtime)
        {
            environment["DOTNET_ROOT"] = runtime;
        }

        Spec.Write(KernelSpec.UserDataFolder, [.. ThisProgram(), RunOption], environment);
        return $"Registered the Jupyter kernel {Spec.Name} in {Spec.FolderIn(KernelSpec.UserDataFolder)}";
    }

    private static string[] ThisProgram()
    {
        var program = Environment.ProcessPath ?? throw new IOException("The path of this program is not known.");
        if (Path.GetFileNameWithoutExtension(program) == "dotnet")
        {
            return [program, Path.GetFullPath(Environment.GetCommandLineArgs()[0])];
        }

        return [ToolLauncher(program) ?? program];
    }

    // An installed tool lies in a folder of its version, under ".store". Only the launcher beside that outlives an update.
    private static string? ToolLauncher(string program)
    {
        var store = new FileInfo(program).Directory;
        while (store is { Name: not ".store" })
        {
            store = store.Parent;
        }

        if (store?.Parent is not { } tools)
        {
            return null;
        }

        string[] names = ["fps", "fps.exe", "fps.cmd"];
        return names.Select(name => Path.Combine(tools.FullName, name)).FirstOrDefault(File.Exists);
    }
}
