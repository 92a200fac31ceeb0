namespace Fps.Applications;

/// <summary>An answer as it was written, before its letters are told apart.</summary>
/// <param name="Formula">The right side.</param>
internal sealed record Proposal(Expr Formula)
{
    /// <summary>What the left side says that the formula is for.</summary>
    public ProposalKind Kind { get; init; }

    /// <summary>The letter of the coefficients on the left, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The 2k + 1 of b(2k + 1).</summary>
    public Expr? Subscript { get; init; }

    /// <summary>Whether the left side is a(0)/2, which books write for the constant term.</summary>
    public bool IsHalved { get; init; }

    /// <summary>The indices for which the formula is claimed; null for the usual ones.</summary>
    public Expr? Condition { get; init; }

    /// <summary>The conditions of the cases, if the formula was joined from several.</summary>
    public IReadOnlyList<Expr> Cases { get; init; } = [];

    /// <summary>The n of "for all n".</summary>
    public Expr? ForAll { get; init; }
}

internal enum ProposalKind
{
    /// <summary>There is no left side, so the formula has to show it.</summary>
    Unstated,

    Coefficient,

    WholeSeries,
}
