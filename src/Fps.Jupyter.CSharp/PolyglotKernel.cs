using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Fps.Interactive;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.App;
using Microsoft.DotNet.Interactive.App.CommandLine;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Http;
using Microsoft.DotNet.Interactive.Jupyter;

namespace Fps.Jupyter.CSharp;

/// <summary>The languages and magics of .NET Interactive, behind our own protocol code.</summary>
internal sealed class PolyglotKernel : IKernel
{
    private readonly CompositeKernel root;

    private PolyglotKernel(CompositeKernel root) => this.root = root;

    public string Implementation => "fps";

    public string Banner => "C# with Fps. Load it with #r \"nuget: Fps.Interactive\".";

    /// <summary>The compiler must not see into this before <see cref="ToolLibraries.Attach"/> has run.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IKernel Start()
    {
        Microsoft.DotNet.Interactive.App.Program.SetCultureFromEnvironmentVariables();

        // The tool's own builder gives exactly the kernels that notebooks were written for. Its version is pinned.
        var create = typeof(KernelBuilder).GetMethod("CreateKernel", BindingFlags.NonPublic | BindingFlags.Static)!;
        object?[] arguments = [CellLayout.CSharp, new BrowserFrontendEnvironment(), new StartupOptions(), null];
        var root = (CompositeKernel)create.Invoke(null, arguments)!;
        JupyterClientKernelExtension.LoadAsync(root).GetAwaiter().GetResult();
        LocalPackages.ServeIn(root);

        // Loading Fps takes no time in which to compile it, but the user is yet to run the first cell.
        FpsExtension.StartWarmUp();
        return new PolyglotKernel(root);
    }

    public JsonObject DescribeLanguage() =>
        new()
        {
            ["name"] = "C#",
            ["version"] = root.FindKernelByName(CellLayout.CSharp).KernelInfo.LanguageVersion,
            ["mimetype"] = "text/x-csharp",
            ["file_extension"] = ".cs",
            ["pygments_lexer"] = "csharp",
        };

    public CellError? Execute(Cell cell, Execution execution)
    {
        var layout = new CellLayout(root, cell);
        var command = new SubmitCode(layout.Code, layout.FirstKernel);
        var output = new CellOutput(command, execution);
        Interrupt.HostToken = execution.Interrupted;
        Prompts.SendTo(execution);
        using var subscription = root.KernelEvents.Subscribe(output);
        try
        {
            // Given the token, the host would reply at once and leave the cell running behind the next one.
            root.SendAsync(command, CancellationToken.None).GetAwaiter().GetResult();
            return output.Error;
        }
        catch (InvalidOperationException) when (layout.HasReference)
        {
            return new CellError("Error", "#r and #i take one argument, in quotes: #r \"nuget: Fps.Interactive\"");
        }
    }

    public Completions Complete(Cell cell, int cursor) => new Editor(root, cell).Complete(cursor);

    public JsonObject? Inspect(Cell cell, int cursor) => new Editor(root, cell).Inspect(cursor);

    public Completeness Assess(Cell cell) => new Editor(root, cell).Assess();
}
