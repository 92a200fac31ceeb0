using System.Text.Json.Nodes;
using Fps.Notebooks;

namespace Fps.EndToEnd.Kernels;

/// <summary>The packed extension in .NET Interactive as Microsoft ships it, set up as the manual advises.</summary>
public class StockKernelTests
{
    [Test]
    public void TheExtensionLoadsFromItsPackageAndSurvivesAnInterrupt()
    {
        Register();
        var folder = Checkout.EmptyFolder(Path.Combine(Host.Folder, "stock"));
        File.WriteAllText(
            Path.Combine(folder, "nuget.config"),
            $"""<configuration><packageSources><clear /><add key="fps" value="{Checkout.Packages}" /></packageSources></configuration>"""
        );
        using var kernel = new JupyterClient("stock", command => command.WorkingDirectory = folder);

        var loaded = kernel.Run($"#r \"nuget: Fps.Interactive, {Host.Version}\"");
        Assert.That(loaded.Error, Is.Null);
        Assert.That((string?)kernel.Run("#!fps\nroot = sqrt(2)").Shown[^1]["text/html"], Does.Contain("<msqrt>"));

        var cell = kernel.Submit(KernelContract.Endless);
        kernel.WaitForText(cell, "Fps is ");
        kernel.Interrupt();
        Assert.That(kernel.Finish(cell).Error, Does.Contain("cancelled"));
        Assert.That(kernel.Run("root").LastText, Is.EqualTo("sqrt(2)"));
    }

    // Our own kernel knows where the tool lies.
    private static void Register()
    {
        var settings = JsonNode.Parse(
            File.ReadAllText(Path.ChangeExtension(JupyterKernel.Program, "runtimeconfig.json"))
        )!;
        var tool = (string?)settings["runtimeOptions"]!["configProperties"]!["Fps.InteractiveTool"];
        var specification = new JsonObject
        {
            ["argv"] = new JsonArray("dotnet", tool, "jupyter", "--http-local-only", "{connection_file}"),
            ["display_name"] = ".NET (C#)",
            ["language"] = "C#",
            ["env"] = new JsonObject { ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1" },
        };
        var folder = Checkout.EmptyFolder(Path.Combine(Host.Folder, "data", "kernels", "stock"));
        File.WriteAllText(Path.Combine(folder, "kernel.json"), specification.ToJsonString());
    }
}
