namespace Fps;

/// <summary>A failure that Fps explains in its message.</summary>
public abstract class FpsException : Exception
{
    private protected FpsException(string message)
        : base(message) { }
}
