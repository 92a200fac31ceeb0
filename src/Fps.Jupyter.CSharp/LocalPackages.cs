using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.FSharp;

namespace Fps.Jupyter.CSharp;

/// <summary>
/// Answers <c>#r "nuget: Fps.Interactive"</c> and <c>#r "nuget: Fps.Symbolic"</c> with the kernel's own copy. The names are
/// not published, so a feed must never be asked for them: whatever it gave would be someone else's code.
/// </summary>
internal sealed class LocalPackages(CompositeKernel root)
{
    private const string Extension = "Fps.Interactive";
    private const string Engine = "Fps.Symbolic";

    // The host follows the references of a cell with this hidden magic. Its type is internal, so only its name tells it.
    private const string RestoreCommand = "Directive: #!nuget-restore";

    private static readonly string[] ExtensionLibraries =
    [
        Extension,
        Engine,
        "XPlot.Plotly",
        "Newtonsoft.Json",
        "FSharp.Core",
    ];

    private static readonly Version OwnVersion = ReadOwnVersion();

    private readonly HashSet<string> kernelsToRestore = [];
    private readonly HashSet<(string Kernel, string Package)> added = [];
    private bool isScriptDue;

    public static void ServeIn(CompositeKernel root) => root.AddMiddleware(new LocalPackages(root).HandleAsync);

    // Installing puts the packages beside the kernel. The assemblies do not hold the last part of their version.
    private static Version ReadOwnVersion()
    {
        var folder = new DirectoryInfo(Path.Combine(AppContext.BaseDirectory, "packages"));
        var package = folder.Exists ? folder.GetFiles($"{Extension}.*.nupkg").FirstOrDefault() : null;
        return package is null
            ? typeof(Session).Assembly.GetName().Version!
            : Version.Parse(Path.GetFileNameWithoutExtension(package.Name).AsSpan(Extension.Length + 1));
    }

    private static string? OwnName(string name) =>
        new[] { Extension, Engine }.FirstOrDefault(own => own.Equals(name, StringComparison.OrdinalIgnoreCase));

    // As in NuGet, a plain version is a lower bound. Later versions only add to earlier ones, so any range is taken as met.
    private static bool IsTooNew(string requested) => Version.TryParse(requested, out var least) && least > OwnVersion;

    private async Task HandleAsync(
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        if (command is AddPackage request && OwnName(request.PackageName) is { } package)
        {
            Add(package, request, context);
        }
        else if (command is AddPackage or AddPackageSource)
        {
            kernelsToRestore.Add(command.TargetKernelName);
            await next(command, context);
        }
        else if (command.ToString() == RestoreCommand)
        {
            if (kernelsToRestore.Remove(command.TargetKernelName))
            {
                await next(command, context);
            }

            await RunScriptIfDueAsync(context);
        }
        else
        {
            await next(command, context);
        }
    }

    private void Add(string package, AddPackage request, KernelInvocationContext context)
    {
        if (IsTooNew(request.PackageVersion))
        {
            var advice = "Leave the version out, or install the kernel again from a later clone.";
            var fault = $"This kernel has {package} {OwnVersion}, which is older than {request.PackageVersion}.";
            context.Fail(context.Command, message: $"{fault} {advice}");
            return;
        }

        if (added.Add((request.TargetKernelName, package)))
        {
            string[] libraries = package == Extension ? ExtensionLibraries : [Engine];
            AddReferences(root.FindKernelByName(request.TargetKernelName), libraries);
        }

        // The script is in C#, whichever language asked.
        if (package == Extension && !root.ChildKernels.TryGetByAlias(CellLayout.Statements, out _))
        {
            isScriptDue = true;
            if (added.Add((CellLayout.CSharp, package)))
            {
                AddReferences(root.FindKernelByName(CellLayout.CSharp), ExtensionLibraries);
            }
        }

        context.Display(new InstallPackagesMessage([], [], [$"{package}, {OwnVersion}"], progress: 0));
    }

    private static void AddReferences(Kernel kernel, string[] libraries)
    {
        var paths = libraries.Select(name => Assembly.Load(name).Location).ToList();
        if (kernel is CSharpKernel csharp)
        {
            csharp.AddAssemblyReferences(paths);
        }
        else if (kernel is FSharpKernel fsharp)
        {
            fsharp.AddAssemblyReferencesAndPackageRoots(paths, []);
        }
    }

    private async Task RunScriptIfDueAsync(KernelInvocationContext context)
    {
        if (isScriptDue)
        {
            isScriptDue = false;
            var script = new FileInfo(Path.Combine(AppContext.BaseDirectory, "extension.dib"));
            await root.LoadAndRunInteractiveDocument(script, context.Command);
        }
    }
}
