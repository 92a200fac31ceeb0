using System.CommandLine;
using Fps.Jupyter;

namespace Fps.Cli;

/// <summary>The options that make the command a Jupyter kernel.</summary>
internal sealed class KernelOptions
{
    private const int CannotRun = 2;

    public Option<bool> Install { get; } =
        new("--install-kernel")
        {
            Description = "Register the Jupyter kernel fps-native, whose cells are statements.",
            Arity = ArgumentArity.Zero,
        };

    public Option<string> Run { get; } =
        new(NativeKernelCommand.RunOption)
        {
            Description = "Run as that kernel. Jupyter gives this option.",
            HelpName = "CONNECTION-FILE",
        };

    /// <summary>Gives the exit code, or null if neither option is there.</summary>
    public int? Execute(ParseResult parsed, Terminal terminal)
    {
        var connectionFile = parsed.GetValue(Run);
        if (connectionFile is null && !parsed.GetValue(Install))
        {
            return null;
        }

        // Some of Jupyter's launchers add arguments of their own, which a kernel is to ignore.
        if (connectionFile is null && parsed.Tokens.Count > 1)
        {
            terminal.Error.WriteLine($"fps: Give {Install.Name} alone. See fps --help.");
            return CannotRun;
        }

        try
        {
            if (connectionFile is null)
            {
                terminal.Output.WriteLine(NativeKernelCommand.Install());
            }
            else
            {
                NativeKernelCommand.Run(connectionFile);
            }

            return 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"fps: {error.Message}");
            return CannotRun;
        }
    }
}
