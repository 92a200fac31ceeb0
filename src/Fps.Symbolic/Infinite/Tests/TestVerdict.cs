using Fps.Presentation;

namespace Fps.Infinite;

internal enum SeriesFate
{
    Unknown,
    Diverges,

    /// <summary>It converges, and whether absolutely is not decided.</summary>
    Converges,
    ConvergesConditionally,
    ConvergesAbsolutely,
}

/// <summary>What a test says of a series of numbers.</summary>
/// <param name="Fate">The outcome.</param>
/// <param name="Test">The name of the test, as it follows "by the".</param>
/// <param name="Reason">Words and formulas that say why the test applies.</param>
internal sealed record TestVerdict(SeriesFate Fate, string Test, ImmutableArray<object> Reason)
{
    public static TestVerdict Unknown { get; } = new(SeriesFate.Unknown, "", []);

    /// <summary>For values of the parameters at which a term has no value.</summary>
    public static TestVerdict Undefined { get; } = new(SeriesFate.Diverges, "", []);

    public bool Converges => Fate > SeriesFate.Diverges;

    /// <summary>Whether the terms are shown not to tend to 0.</summary>
    public bool TermsPersist { get; init; }

    /// <summary>The sign of the infinity to which the partial sums tend, or 0.</summary>
    public int Direction { get; init; }

    /// <summary>What was taken for granted about the parameters.</summary>
    public ImmutableArray<Expr> Provisos { get; init; } = [];

    /// <summary>Whether values of the terms confirm the growth that the verdict rests on; null if it rests on none.</summary>
    public Func<bool>? Check { get; init; }

    /// <summary>The verb of the sentence.</summary>
    public string Words =>
        Fate switch
        {
            SeriesFate.Diverges => "diverges",
            SeriesFate.ConvergesConditionally => "converges conditionally",
            SeriesFate.ConvergesAbsolutely => "converges absolutely",
            _ => "converges",
        };

    /// <summary>The rest of a sentence whose subject is the series.</summary>
    public object[] Predicate =>
        Fate == SeriesFate.Unknown ? ["is not decided by any test that Fps knows."]
        : Reason.IsEmpty
            ?
            [
                Test.Length > 0 ? $"{Words} by the {Test}."
                : Converges ? $"{Words}."
                : "has a term that is undefined.",
            ]
        : [Test.Length == 0 ? $"{Words}:" : $"{Words} by the {Test}:", .. Reason, "."];

    /// <summary>Words and formulas as plain text, for the message of an error.</summary>
    public static string Text(params object[] parts) =>
        string.Concat(new Page.Block(false, [.. parts]).Spaced()).Replace(" == ", " = ", StringComparison.Ordinal);
}
