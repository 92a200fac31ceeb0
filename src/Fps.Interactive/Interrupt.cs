using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Fps.Interactive;

/// <summary>
/// While it lives, Jupyter's interrupt cancels a token. The host's own handlers would end the kernel and lose every variable, and
/// nothing public removes them, so they are lifted out of the runtime's private table. Where that table is missing, they stay.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private const int SigInt = 2;

    private static readonly IDictionary? Table = OperatingSystem.IsWindows()
        ? null
        : typeof(PosixSignalRegistration).GetField("s_registrations", BindingFlags.NonPublic | BindingFlags.Static)?.GetValue(null) as IDictionary;

    private readonly CancellationTokenSource source = new();
    private readonly CancellationTokenRegistration link;
    private readonly PosixSignalRegistration? registration;
    private readonly Stack<object?> lifted = [];
    private readonly IList? handlers;

    public Interrupt(CancellationToken cancellationToken)
    {
        link = cancellationToken.Register(source.Cancel);
        if (Table is null)
        {
            return;
        }

        lock (Table)
        {
            registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
            handlers = Table[SigInt] as IList;
            while (handlers?.Count > 1)
            {
                lifted.Push(handlers[0]);
                handlers.RemoveAt(0);
            }
        }
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        lock (Table ?? (object)lifted)
        {
            while (lifted.TryPop(out var handler))
            {
                handlers!.Insert(0, handler);
            }
        }

        registration?.Dispose();
        link.Dispose();
        source.Dispose();
    }

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = true;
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
