namespace Fps;

/// <summary>How a statement ended.</summary>
public enum StatementStatus
{
    /// <summary>It has a value.</summary>
    Ok,

    /// <summary>An answer may exist, but none was found: the input is outside the methods of Fps, time ran out, or the caller cancelled.</summary>
    NoResult,

    /// <summary>The input is malformed, or what it asks for does not exist.</summary>
    Error,
}
