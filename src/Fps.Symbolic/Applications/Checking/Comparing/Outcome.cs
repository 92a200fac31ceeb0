namespace Fps.Applications;

/// <summary>What a comparison found.</summary>
/// <param name="Verdict">The verdict.</param>
/// <param name="Compared">How many indices were compared one by one.</param>
internal sealed record Outcome(Verdict Verdict, int Compared)
{
    public Difference? Difference { get; init; }

    /// <summary>How many of the first indices agree, if there is neither a proof nor a difference.</summary>
    public int Agreeing { get; init; }

    /// <summary>Whether those are all the indices of the range.</summary>
    public bool IsExhaustive { get; init; }

    /// <summary>The indices at which the formula's limit stood for its value.</summary>
    public IReadOnlyList<int> Limits { get; init; } = [];

    /// <summary>The outcome of several claims together, such as those on the cosines and the sines of one series.</summary>
    public static Outcome Join(IReadOnlyList<Outcome> parts)
    {
        var weakest = parts
            .OrderBy(part => part.Verdict)
            .ThenBy(part => part.Difference is { } difference ? Math.Abs(difference.Subscript) : part.Agreeing)
            .First();
        return weakest with
        {
            Compared = parts.Sum(part => part.Compared),
            Limits = [.. parts.SelectMany(part => part.Limits).Distinct()],
        };
    }
}
