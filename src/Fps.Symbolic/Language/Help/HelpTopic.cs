namespace Fps;

/// <summary>The part that a word plays in a statement.</summary>
public enum WordKind
{
    /// <summary>It starts a statement, as <c>fourier</c> does.</summary>
    Verb,

    /// <summary>It starts a later part of a statement, as <c>on</c> does.</summary>
    Clause,

    /// <summary>It is called in a formula.</summary>
    Function,

    /// <summary>It names a fixed value, as <c>pi</c> does.</summary>
    Constant,

    /// <summary>It has been given a value.</summary>
    Variable,
}

/// <summary>What an editor or the statement <c>help</c> says about one word.</summary>
public sealed class HelpTopic
{
    internal HelpTopic(string name, WordKind kind, string usage, string summary, string? example = null) =>
        (Name, Kind, Usage, Summary, Example) = (name, kind, usage, summary, example);

    /// <summary>The word.</summary>
    public string Name { get; }

    /// <summary>The part it plays.</summary>
    public WordKind Kind { get; }

    /// <summary>How it is written, such as <c>besselj(n, x)</c>.</summary>
    public string Usage { get; }

    /// <summary>What it means; for a variable, the start of its value.</summary>
    public string Summary { get; }

    /// <summary>A statement that uses the word and succeeds in a new <see cref="Session"/>; null if the usage says enough.</summary>
    public string? Example { get; }

    /// <summary>The usage, the summary and the example, each on a line.</summary>
    public override string ToString() => $"{Usage}\n{Summary}{(Example is null ? "" : $"\nExample: {Example}")}";
}
