using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace Fps.Interactive;

/// <summary>While it lives, the computations of a cell have the cell's budget, show their progress, and stop at Jupyter's interrupt.</summary>
internal sealed class Supervision : IDisposable
{
    private readonly Interrupt interrupt;
    private readonly ComputationScope scope;
    private readonly ProgressLine progress;

    public Supervision(KernelCommand command, KernelInvocationContext context, Interrupt interrupt)
    {
        this.interrupt = interrupt;
        scope = new ComputationScope(TimeoutMagic.OptionsOf(context), interrupt.Token);
        progress = new ProgressLine(command, context, Describe);
    }

    /// <summary>Must come before a failure is reported, after which the host drops all output.</summary>
    public void ClearProgress() => progress.Dispose();

    public void Dispose()
    {
        progress.Dispose();
        scope.Dispose();
    }

    private string? Describe(TimeSpan elapsed) =>
        interrupt.IsOverdue
            ? "This cell does not stop. Interrupting it again ends the kernel, and its variables are lost."
        : scope.Stage is { } stage ? FormattableString.Invariant($"Fps is {stage}… {(int)elapsed.TotalSeconds} s")
        : null;
}
