using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Fps.Interactive;

/// <summary>
/// While it lives, Jupyter's interrupt cancels a token. Our own kernel hands one over. In a stock .NET Interactive, the host's
/// handlers would end the kernel and lose every variable, and nothing public removes them, so they are lifted out of the
/// runtime's private table. Where that table is missing, they stay.
/// Code that ignores the token must still be stoppable, so they return soon after the first interrupt.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private const int SigInt = 2;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private static readonly IDictionary? Table = OperatingSystem.IsWindows()
        ? null
        : typeof(PosixSignalRegistration)
            .GetField("s_registrations", BindingFlags.NonPublic | BindingFlags.Static)
            ?.GetValue(null) as IDictionary;

    // A cell can run another, as #!import does; the outer one keeps the signal.
    private static Interrupt? owner;

    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration? registration;
    private readonly Stack<object?> lifted = [];
    private readonly IList? handlers;
    private volatile bool isOverdue;

    public Interrupt(CancellationToken cancellationToken)
    {
        lock (Gate)
        {
            var outer = HostToken ?? owner?.Token ?? CancellationToken.None;
            source = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, outer);
            Token = source.Token;
            if (HostToken is not null || Table is null || owner is not null)
            {
                return;
            }

            owner = this;
            registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
            handlers = Table[SigInt] as IList;
            while (handlers?.Count > 1)
            {
                lifted.Push(handlers[0]);
                handlers.RemoveAt(0);
            }
        }
    }

    /// <summary>The interrupt of the running cell, from a host that takes interrupts itself; else null.</summary>
    public static CancellationToken? HostToken { get; set; }

    public CancellationToken Token { get; }

    /// <summary>Whether the cell has outlasted an interrupt, so that the next one ends the kernel.</summary>
    public bool IsOverdue => isOverdue;

    private static object Gate => Table ?? (object)typeof(Interrupt);

    public void Dispose()
    {
        lock (Gate)
        {
            HandBack();
            owner = owner == this ? null : owner;
        }

        source.Dispose();
    }

    private void HandBack()
    {
        lock (Gate)
        {
            while (lifted.TryPop(out var handler))
            {
                handlers!.Insert(0, handler);
            }

            registration?.Dispose();
            isOverdue = true;
        }
    }

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _ = Task.Delay(Grace).ContinueWith(_ => HandBack(), TaskScheduler.Default);
        try
        {
            source.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The computation ended while the signal was on its way.
        }
    }
}
