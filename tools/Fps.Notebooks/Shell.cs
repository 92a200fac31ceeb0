using System.Diagnostics;

namespace Fps.Notebooks;

/// <summary>Runs other programs, from the root of the checkout unless told otherwise.</summary>
internal static class Shell
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static ProcessStartInfo Command(string program, params IEnumerable<string> arguments) =>
        new(program, arguments)
        {
            WorkingDirectory = Checkout.Root,
            Environment =
            {
                // A build server that stayed behind would hold the output pipes open.
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0",
            },
        };

    public static ProcessStartInfo With(this ProcessStartInfo command, string variable, string value)
    {
        command.Environment[variable] = value;
        return command;
    }

    /// <summary>Gives the output of a command, or throws with it if the command fails.</summary>
    public static string Run(this ProcessStartInfo command) =>
        command.TryRun() switch
        {
            (0, var output) => output,
            var (_, output) => throw new InvalidOperationException(
                $"{command.FileName} {string.Join(' ', command.ArgumentList)} failed:\n{output}"
            ),
        };

    public static (int ExitCode, string Output) TryRun(this ProcessStartInfo command)
    {
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        using var process = Process.Start(command)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
        }

        return (process.ExitCode, output.Result + errors.Result);
    }

    /// <summary>The full path of a program on the PATH, or null.</summary>
    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{program}.exe" : program))
            .FirstOrDefault(File.Exists);
}
