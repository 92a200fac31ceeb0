namespace Fps;

public sealed partial class Sequence
{
    /// <summary>
    /// Of a guess: how many of the given terms were not needed for the fit, and could have refuted it. Null for any other sequence.
    /// </summary>
    public int? ConfirmingTerms { get; internal init; }

    /// <summary>Of a guess: the terms after the given ones that its page shows.</summary>
    internal ImmutableSortedDictionary<int, Expr>? Predictions { get; init; }

    /// <summary>Of a guess: an equation that fits its generating function, if one was found.</summary>
    internal Expr? GeneratingEquation { get; init; }

    internal bool IsEquationExponential { get; init; }
}
