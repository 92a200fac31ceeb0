using System.Text.Json.Nodes;
using Fps.Jupyter;

namespace Fps.Notebooks;

/// <summary>Builds and registers the Jupyter kernel "fps", which has its own copy of Fps.</summary>
internal static class JupyterKernel
{
    private const string Project = "Fps.Jupyter.CSharp";

    private static readonly KernelSpec Spec = new("fps", "C# with Fps", "C#");
    private static readonly string[] Libraries = ["Fps.Symbolic", "Fps.Interactive"];

    /// <summary>The kernel's program, once it is built.</summary>
    public static string Program => ProgramIn(Built);

    private static string Built => Checkout.Artifact("kernel");

    /// <summary>Builds the kernel, and puts the packages beside it.</summary>
    public static void Build()
    {
        Console.WriteLine($"Building the kernel into {Built}");
        Shell.Command("dotnet", "publish", Path.Combine("src", Project), "--output", Checkout.EmptyFolder(Built)).Run();
        var packages = Checkout.EmptyFolder(PackagesIn(Built));
        foreach (var package in Libraries.SelectMany(name => Directory.GetFiles(Checkout.Packages, $"{name}.*.nupkg")))
        {
            File.Copy(package, Path.Combine(packages, Path.GetFileName(package)));
        }
    }

    /// <summary>Writes the kernel under one of Jupyter's data folders, and gives the folder it made.</summary>
    public static string Register(string dataFolder)
    {
        var folder = Checkout.EmptyFolder(Spec.FolderIn(dataFolder));
        foreach (var file in Directory.GetFiles(Built, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(folder, Path.GetRelativePath(Built, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        var environment = new JsonObject
        {
            // A package of the user's own may depend on those of Fps.
            [Checkout.SourcesVariable] = PackagesIn(folder),

            // A #!pwsh cell would otherwise send telemetry, and open a pipe for other programs to attach to.
            ["POWERSHELL_TELEMETRY_OPTOUT"] = "1",
            ["POWERSHELL_DIAGNOSTICS_OPTOUT"] = "1",
        };
        Spec.Write(dataFolder, [Shell.Find("dotnet") ?? "dotnet", ProgramIn(folder), "--kernel"], environment);
        return folder;
    }

    private static string ProgramIn(string folder) => Path.Combine(folder, $"{Project}.dll");

    private static string PackagesIn(string folder) => Path.Combine(folder, "packages");
}
