namespace Fps;

/// <summary>Settings for one computation.</summary>
public sealed class FpsOptions
{
    /// <summary>
    /// The time after which a computation gives up with a <see cref="NoResultException"/>: 30 seconds by default,
    /// no limit for <see cref="System.Threading.Timeout.InfiniteTimeSpan"/>.
    /// </summary>
    public TimeSpan Timeout
    {
        get;
        init =>
            field =
                value > TimeSpan.Zero || value == System.Threading.Timeout.InfiniteTimeSpan
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(value), "The time budget must be positive.");
    } = TimeSpan.FromSeconds(30);

    internal static FpsOptions Default { get; } = new();
}
