namespace Fps;

/// <summary>Settings for guessing a sequence from its terms.</summary>
public sealed class GuessOptions
{
    /// <summary>The index of the first term. By default it is 0, or the one that a text gives.</summary>
    public int? FirstIndex { get; init; }

    /// <summary>The time budget.</summary>
    public FpsOptions? Budget { get; init; }
}
