namespace Fps.Notebooks;

/// <summary>Replaces the portable package of the fps command by one that Native AOT has compiled for this machine.</summary>
internal static class NativeTool
{
    private static readonly string Project = Path.Combine("src", "Fps.Cli");

    /// <summary>Where that cannot be done, it says why and leaves the portable package.</summary>
    public static void Pack()
    {
        if (TryPack() is { } cause)
        {
            Console.WriteLine($"fps stays a portable program, which does the same but starts more slowly. {cause}");
        }
    }

    /// <summary>Null on success, else the cause.</summary>
    private static string? TryPack()
    {
        // On Windows the linker is not on the PATH, and the compiler looks for it.
        if (!OperatingSystem.IsWindows() && Shell.Find("clang") is null && Shell.Find("gcc") is null)
        {
            return "A native one needs clang or gcc as its linker, and neither is on the PATH.";
        }

        Console.WriteLine("Compiling fps for this machine, which takes a minute or two");
        var portable = Directory.GetFiles(Checkout.Packages, "Fps.Cli.*.nupkg").Single();
        var build = Path.GetFileNameWithoutExtension(portable).Split('.')[^1];
        var logFile = Checkout.Artifact("native.log");
        File.Delete(logFile);
        var folder = Checkout.EmptyFolder(Checkout.Artifact("native-packages"));

        // The program is in a package for its platform, to which the package Fps.Cli points.
        foreach (var part in (string[])["Program", "Pointer"])
        {
            var (exitCode, log) = Shell
                .Command(
                    "dotnet",
                    "pack",
                    Project,
                    "--output",
                    folder,
                    $"-p:LocalBuild={build}",
                    $"-p:NativePackage={part}"
                )
                .TryRun();
            if (exitCode != 0)
            {
                File.WriteAllText(logFile, log);
                return $"Compiling it natively failed; the compiler's messages are in {logFile}";
            }
        }

        foreach (var package in Directory.GetFiles(folder))
        {
            File.Move(package, Path.Combine(Checkout.Packages, Path.GetFileName(package)), overwrite: true);
        }

        Directory.Delete(folder);
        Console.WriteLine("fps is packed as a native program");
        return null;
    }
}
