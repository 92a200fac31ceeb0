namespace Fps;

/// <summary>
/// Watches and limits every computation of Fps that starts before it is disposed, on this thread or in tasks started from it.
/// It serves a host that runs code it did not write, and any caller that shows progress. Of nested scopes, the innermost counts.
/// </summary>
public sealed class ComputationScope : IDisposable
{
    private static readonly AsyncLocal<ComputationScope?> Innermost = new();

    private readonly ComputationScope? outer = Innermost.Value;
    private volatile string? stage;
    private volatile bool isDisposed;

    /// <summary>Opens the scope.</summary>
    /// <param name="options">The settings of each computation that is given none of its own.</param>
    /// <param name="cancellationToken">Cancels the computation that is running, and all later ones.</param>
    public ComputationScope(FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        (Options, Token) = (options, cancellationToken);
        Innermost.Value = this;
    }

    /// <summary>Raised on the computing thread after <see cref="Stage"/> has changed, for a host that has no other thread to read it from.</summary>
    public event EventHandler? StageChanged;

    /// <summary>What Fps is doing now, such as "solving the recurrence"; null between computations. Any thread may read it.</summary>
    public string? Stage
    {
        get => stage;
        internal set
        {
            if (stage != value)
            {
                stage = value;
                StageChanged?.Invoke(this, EventArgs.Empty);
            }
        }
    }

    /// <summary>A task may outlive the scope it was started in, which then no longer binds it.</summary>
    internal static ComputationScope? Current => Open(Innermost.Value);

    internal FpsOptions? Options { get; }

    internal CancellationToken Token { get; }

    /// <summary>Closes the scope.</summary>
    public void Dispose()
    {
        isDisposed = true;
        Innermost.Value = Current;
    }

    private static ComputationScope? Open(ComputationScope? scope) =>
        scope is { isDisposed: true } ? Open(scope.outer) : scope;
}
