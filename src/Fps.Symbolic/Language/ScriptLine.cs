namespace Fps;

/// <summary>A statement with its place in a script.</summary>
public sealed class ScriptLine
{
    internal ScriptLine(int number, string statement) => (Number, Statement) = (number, statement);

    /// <summary>The number of the line, counted from 1.</summary>
    public int Number { get; }

    /// <summary>The text to give to <see cref="Session.Run"/>. A position in it is also a position in the line, unless it joins a list of several lines.</summary>
    public string Statement { get; }
}
