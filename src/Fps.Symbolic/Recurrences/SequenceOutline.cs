using Fps.Expressions;

namespace Fps.Recurrences;

/// <summary>What there is to know of a sequence that was not given by a linear recurrence.</summary>
/// <param name="Name">Its letter.</param>
/// <param name="Index">Its index.</param>
/// <param name="First">Its first index.</param>
/// <param name="Context">The formulas that define it, which bring in its parameters.</param>
internal sealed record SequenceOutline(string Name, SymbolExpr Index, int First, IReadOnlyList<Expr> Context)
{
    /// <summary>A linear recurrence that it satisfies, if one is known.</summary>
    public Recurrence? Linear { get; init; }

    /// <summary>Else looks for one, when it is first asked for.</summary>
    public Func<Recurrence?> FindLinear { get; init; } = () => null;

    /// <summary>The free constants of a general solution.</summary>
    public IReadOnlyList<SymbolExpr> Constants { get; init; } = [];

    /// <summary>If it has terms only at some indices, such as the powers of 2: the index that follows one of them.</summary>
    public Func<int, BigInteger>? Next { get; init; }

    /// <summary>For divide and conquer: a formula that is right at the powers of the base.</summary>
    public Expr? AtPowers { get; init; }

    /// <summary>For divide and conquer: a function with the same order of growth.</summary>
    public Expr? Growth { get; init; }

    /// <summary>The indices that have a term, as far as they fit in an integer.</summary>
    public IEnumerable<int> Indices()
    {
        for (BigInteger n = First; n < int.MaxValue; n = Next is null ? n + 1 : Next((int)n))
        {
            yield return (int)n;
        }
    }
}
