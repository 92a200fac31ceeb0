using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.CSharp;

namespace Fps.Interactive;

/// <summary>Adds Fps to a .NET Interactive kernel. In a notebook, <c>#r "nuget: Fps.Interactive"</c> does this.</summary>
public static class FpsExtension
{
    private static bool hasWarmUpStarted;

    /// <summary>Adds the <c>#!fps</c> subkernel, a magic for each statement, and the formatters. A second call adds nothing.</summary>
    /// <param name="rootKernel">The composite kernel that holds the notebook's languages.</param>
    public static void Load(Kernel rootKernel)
    {
        Load(
            rootKernel as CompositeKernel
                ?? throw new ArgumentException("Fps needs a composite kernel.", nameof(rootKernel)),
            new Session()
        );
        StartWarmUp();
    }

    /// <summary>Starts to compile the engine, once. The thread must not inherit the context of the cell that loads Fps.</summary>
    internal static void StartWarmUp()
    {
        if (!Interlocked.Exchange(ref hasWarmUpStarted, true))
        {
            new Thread(WarmUp) { IsBackground = true, Priority = ThreadPriority.BelowNormal }.UnsafeStart();
        }
    }

    internal static void Load(CompositeKernel root, Session session)
    {
        if (root.ChildKernels.Any(kernel => kernel.Name == FpsKernel.KernelName))
        {
            return;
        }

        var csharp = root
            .ChildKernels.OfType<CSharpKernel>()
            .Select(kernel => new CSharpBridge(kernel))
            .FirstOrDefault();
        var fps = new FpsKernel(session, csharp).UseValueSharing();
        root.Add(fps);
        Magics.AddTo(root, fps);
        TimeoutMagic.AddTo(root);
        csharp?.SuperviseCells();
        Formatters.Register();
    }

    /// <summary>Runs the examples and drops their results, so that the engine is compiled before the first statement needs it.</summary>
    private static void WarmUp()
    {
        var session = new Session();
        foreach (var verb in session.Verbs)
        {
            _ = session.Run(verb.Example!);
        }
    }
}
