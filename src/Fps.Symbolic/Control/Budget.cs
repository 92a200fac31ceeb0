using System.Globalization;

namespace Fps;

/// <summary>
/// The deadline and cancellation token of the computation on this thread. It is ambient so that arithmetic operators
/// can honour it; every public entry point opens one.
/// </summary>
internal sealed class Budget : IDisposable
{
    [ThreadStatic]
    private static Budget? current;

    private readonly Budget? outer;
    private readonly ComputationScope? scope;
    private readonly CancellationToken token;
    private TimeSpan timeout;
    private long deadline;
    private string stage;

    private Budget(TimeSpan timeout, CancellationToken token)
    {
        outer = current;
        scope = outer is null ? ComputationScope.Current : outer.scope;
        stage = Stage;
        scope?.Stage = stage;
        this.timeout = timeout;
        this.token = token;
        deadline = timeout < TimeSpan.Zero ? long.MaxValue : Environment.TickCount64 + (long)timeout.TotalMilliseconds;
    }

    /// <summary>What is being done, as a phrase that follows "while".</summary>
    public static string Stage
    {
        get => current?.stage ?? "reading the input";
        set
        {
            current?.stage = value;
            current?.scope?.Stage = value;
        }
    }

    /// <summary>Without options of its own, a nested computation runs under the enclosing budget alone.</summary>
    public static Budget Start(FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var scope = current is null ? ComputationScope.Current : null;
        scope?.Token.ThrowIfCancellationRequested();
        var timeout = options?.Timeout ?? (current is null ? (scope?.Options ?? FpsOptions.Default).Timeout : Timeout.InfiniteTimeSpan);
        return current = new Budget(timeout, cancellationToken);
    }

    /// <summary>Most of the time that is left, for a search whose partial result must still be written out when time is up.</summary>
    public static Budget StartSearch()
    {
        var (search, now) = (new Budget(Timeout.InfiniteTimeSpan, default), Environment.TickCount64);
        for (var budget = current; budget is not null; budget = budget.outer)
        {
            if (budget.deadline != long.MaxValue && now + ((budget.deadline - now) * 4 / 5) is var end && end < search.deadline)
            {
                (search.timeout, search.deadline) = (budget.timeout, end);
            }
        }

        return current = search;
    }

    /// <summary>Throws once time is up or the caller has cancelled. It costs a few nanoseconds.</summary>
    public static void Check()
    {
        for (var budget = current; budget is not null; budget = budget.outer)
        {
            budget.token.ThrowIfCancellationRequested();
            budget.scope?.Token.ThrowIfCancellationRequested();
            if (Environment.TickCount64 > budget.deadline)
            {
                var seconds = budget.timeout.TotalSeconds.ToString("0.###", CultureInfo.InvariantCulture);
                throw new NoResultException($"The time budget of {seconds} s ran out while {Stage}.", isFinal: true);
            }
        }
    }

    public void Dispose()
    {
        current = outer;
        scope?.Stage = outer?.stage;
    }
}
