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

    /// <summary>The parameter of the public method that is at fault, which a statement turns into a position.</summary>
    internal string? Argument { get; init; }
}
