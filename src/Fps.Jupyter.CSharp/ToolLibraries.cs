using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Fps.Jupyter.CSharp;

/// <summary>Loads the libraries of the dotnet-interactive tool from NuGet's cache. The tool's own program never starts.</summary>
internal static class ToolLibraries
{
    /// <summary>Must come before any code that names a type of .NET Interactive.</summary>
    public static void Attach()
    {
        var tool = (string)AppContext.GetData("Fps.InteractiveTool")!;
        if (!File.Exists(tool))
        {
            throw new IOException($"{tool} is missing. Install the kernel again, from a clone of Fps.");
        }

        var resolver = new AssemblyDependencyResolver(tool);
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            resolver.ResolveAssemblyToPath(name) is { } path ? context.LoadFromAssemblyPath(path) : null;
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) =>
            resolver.ResolveUnmanagedDllToPath(name) is { } path ? NativeLibrary.Load(path) : 0;

        // PowerShell looks for its reference assemblies beside the entry assembly.
        Assembly.SetEntryAssembly(AssemblyLoadContext.Default.LoadFromAssemblyPath(tool));
    }
}
