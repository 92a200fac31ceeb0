namespace Fps;

/// <summary>The input is malformed, or what it asks for does not exist.</summary>
public sealed class InvalidInputException : FpsException
{
    internal InvalidInputException(string message, int? position = null, int length = 0)
        : base(message)
    {
        Position = position;
        Length = length;
    }

    /// <summary>The zero-based offset of the fault in the text that was read, if it has one.</summary>
    public int? Position { get; }

    /// <summary>The number of characters at fault.</summary>
    public int Length { get; }

    /// <summary>Two lines, the formula that was read and carets below the fault; null if the fault is in no single formula.</summary>
    public string? Excerpt =>
        Input is not null && Position is { } position ? Underline.Of(Input, position, Length) : null;

    /// <summary>The text that <see cref="Position"/> refers to.</summary>
    internal string? Input { get; set; }

    /// <summary>The parameter of the public method that is at fault, which a statement turns into a position.</summary>
    internal string? Argument { get; init; }

    /// <summary>Whether the error is that a power series was asked for at an essential singularity.</summary>
    internal bool IsEssential { get; init; }

    /// <summary>The point at which a function is not integrable, such as "t = 0", if that is the error.</summary>
    internal string? Singularity { get; init; }
}
