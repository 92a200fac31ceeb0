using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.CSharp;

namespace Fps.Interactive;

/// <summary>Adds Fps to a .NET Interactive kernel. In a notebook, <c>#r "nuget: Fps.Interactive"</c> does this.</summary>
public static class FpsExtension
{
    /// <summary>Adds the <c>#!fps</c> subkernel, a magic for each statement, and the formatters. A second call changes nothing.</summary>
    /// <param name="rootKernel">The composite kernel that holds the notebook's languages.</param>
    public static void Load(Kernel rootKernel) =>
        Load(rootKernel as CompositeKernel ?? throw new ArgumentException("Fps needs a composite kernel.", nameof(rootKernel)), new Session());

    internal static void Load(CompositeKernel root, Session session)
    {
        if (root.ChildKernels.Any(kernel => kernel.Name == FpsKernel.KernelName))
        {
            return;
        }

        var csharp = root.ChildKernels.OfType<CSharpKernel>().Select(kernel => new CSharpBridge(kernel)).FirstOrDefault();
        var fps = new FpsKernel(session, csharp).UseValueSharing();
        root.Add(fps);
        Magics.AddTo(root, fps);
        TimeoutMagic.AddTo(root);
        csharp?.SuperviseCells();
        Formatters.Register();
    }
}
