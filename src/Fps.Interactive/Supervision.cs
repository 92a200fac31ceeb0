using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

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
        progress = new ProgressLine(Describe, state => context.Publish(EventOf(state, command)));
    }

    /// <summary>Must come before a failure is reported, after which the host drops all output.</summary>
    public void ClearProgress() => progress.Dispose();

    public void Dispose()
    {
        progress.Dispose();
        scope.Dispose();
    }

    private static DisplayEvent EventOf(Progress progress, KernelCommand command)
    {
        FormattedValue[] forms = [new("text/html", progress.Html), new("text/plain", progress.Text)];
        return progress.IsUpdate
            ? new DisplayedValueUpdated(progress.Text, progress.Id, command, forms)
            : new DisplayedValueProduced(progress.Text, command, forms, progress.Id);
    }

    private string? Describe(TimeSpan elapsed) =>
        interrupt.IsOverdue
            ? "This cell does not stop. Interrupting it again ends the kernel, and its variables are lost."
            : ProgressLine.Describe(scope, elapsed);
}
