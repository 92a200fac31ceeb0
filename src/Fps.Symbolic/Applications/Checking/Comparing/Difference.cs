using Fps.Algebra;

namespace Fps.Applications;

/// <summary>An index at which a claim fails.</summary>
/// <param name="Claim">The claim.</param>
/// <param name="Index">The value of its index.</param>
/// <param name="Expected">The true value.</param>
/// <param name="Actual">The formula's value; null if it is undefined.</param>
internal sealed record Difference(Claim Claim, int Index, Expr Expected, Expr? Actual)
{
    public int Subscript => (int)Claim.SubscriptAt(Index);

    /// <summary>The values of the parameters at which it was seen; empty if the two values are given in the parameters.</summary>
    public IReadOnlyList<Expr> Where { get; init; } = [];

    /// <summary>Whether the formula's value is its limit.</summary>
    public bool IsLimit { get; init; }

    /// <summary>The formula's value over the true one, if both are exact and the true one is not 0.</summary>
    public Scalar? Ratio { get; init; }

    /// <summary>Whether every earlier index is proved or was compared.</summary>
    public bool IsFirst { get; init; } = true;
}
