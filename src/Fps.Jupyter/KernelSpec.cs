using System.Text.Json;
using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>What tells Jupyter how to start a kernel. The notebook tool compiles this file too.</summary>
/// <param name="Name">The name that notebooks save.</param>
/// <param name="DisplayName">The name in Jupyter's menus.</param>
/// <param name="Language">The language of the cells.</param>
internal sealed record KernelSpec(string Name, string DisplayName, string Language)
{
    /// <summary>Where Jupyter looks for the kernels of this user.</summary>
    public static string UserDataFolder
    {
        get
        {
            if (Variable("JUPYTER_DATA_DIR") is { } chosen)
            {
                return chosen;
            }

            if (OperatingSystem.IsWindows())
            {
                return Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "jupyter");
            }

            var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
            return OperatingSystem.IsMacOS()
                ? Path.Combine(home, "Library", "Jupyter")
                : Path.Combine(Variable("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share"), "jupyter");
        }
    }

    public string FolderIn(string dataFolder) => Path.GetFullPath(Path.Combine(dataFolder, "kernels", Name));

    /// <summary>Registers the kernel in a data folder. Jupyter will add the path of a connection file to the command.</summary>
    public void Write(string dataFolder, IEnumerable<string> command, JsonObject environment)
    {
        var specification = new JsonObject
        {
            ["argv"] = new JsonArray([.. command.Append("{connection_file}").Select(word => (JsonNode)word)]),
            ["display_name"] = DisplayName,
            ["language"] = Language,

            // Unlike a signal, a message works on Windows, and cannot end a kernel that is still starting.
            ["interrupt_mode"] = "message",
            ["env"] = environment,
        };
        var folder = Directory.CreateDirectory(FolderIn(dataFolder)).FullName;
        using var file = File.Create(Path.Combine(folder, "kernel.json"));
        using var writer = new Utf8JsonWriter(file, new JsonWriterOptions { Indented = true });
        specification.WriteTo(writer);
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
