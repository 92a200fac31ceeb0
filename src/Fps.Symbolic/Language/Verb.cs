using Fps.Language;

namespace Fps;

/// <summary>A word that starts a statement, such as <c>fourier</c>.</summary>
public sealed class Verb
{
    internal Verb(string name, string usage, string summary, string example, Func<Statement, object> run) =>
        (Name, Usage, Summary, Example, Run) = (name, usage, summary, example, run);

    /// <summary>The word itself, in lower case. Statements may write it in any case.</summary>
    public string Name { get; }

    /// <summary>The form of the statement, such as <c>fourier f on [a, b]</c>.</summary>
    public string Usage { get; }

    /// <summary>One sentence on what the statement gives.</summary>
    public string Summary { get; }

    /// <summary>A statement that succeeds in a new <see cref="Session"/>.</summary>
    public string Example { get; }

    /// <summary>The clauses it takes; any other is refused.</summary>
    internal ImmutableArray<Clause> Clauses { get; init; } = [];

    /// <summary>How many arguments stand in brackets after the word, as in jacobi(a, b).</summary>
    internal (int Least, int Most) ArgumentCount { get; init; }

    /// <summary>Whether its body names a word of the language, which then starts no clause.</summary>
    internal bool IsAboutWords { get; init; }

    internal Func<Statement, object> Run { get; }

    /// <summary>The usage and the summary.</summary>
    public override string ToString() => $"{Usage}: {Summary}";
}
