namespace Fps.Notebooks;

/// <summary>The clone that this program was built in.</summary>
internal static class Checkout
{
    /// <summary>The variable through which a restore, the kernel's included, learns of one more folder of packages.</summary>
    public const string SourcesVariable = "RestoreAdditionalProjectSources";

    private static readonly DateTime Epoch = new(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Packages => Artifact("packages");

    public static IEnumerable<string> Notebooks =>
        Directory.GetFiles(Path.Combine(Root, "notebooks"), "*.ipynb").Order(StringComparer.Ordinal);

    public static string Artifact(params string[] path) => Path.Combine([Root, "artifacts", .. path]);

    public static string EmptyFolder(string path)
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }

        return Directory.CreateDirectory(path).FullName;
    }

    /// <summary>Makes ready all that a notebook needs.</summary>
    public static void Prepare()
    {
        Pack();
        JupyterKernel.Build();
    }

    /// <summary>NuGet and the kernel both remember a version they have seen and would load the old code, so each pack gets a later one.</summary>
    public static void Pack()
    {
        Console.WriteLine($"Packing into {Packages}");
        var build = FormattableString.Invariant($"-p:LocalBuild={(int)(DateTime.UtcNow - Epoch).TotalSeconds}");
        Shell
            .Command("dotnet", "pack", Path.Combine("src", "packages.slnf"), "--output", EmptyFolder(Packages), build)
            .Run();
        PublicDocumentation.KeepIn(Directory.GetFiles(Packages));
    }

    private static string FindRoot(DirectoryInfo? folder) =>
        folder is null ? throw new InvalidOperationException("This program runs only inside a clone of Fps.")
        : File.Exists(Path.Combine(folder.FullName, "fps.sln")) ? folder.FullName
        : FindRoot(folder.Parent);
}
