namespace Fps.Expressions;

/// <summary>Σ p_k y^(k) = g with polynomials p_k, and the values of some derivatives at a point. It is equal to itself alone.</summary>
internal sealed class InitialValueProblem(
    SymbolExpr variable,
    ImmutableArray<Expr> coefficients,
    Expr rightSide,
    Expr point,
    ImmutableSortedDictionary<int, Expr> values
)
{
    public SymbolExpr Variable => variable;

    public ImmutableArray<Expr> Coefficients => coefficients;

    public Expr RightSide => rightSide;

    public Expr Point => point;

    /// <summary>Whether its solution takes the place of a power series that was typed as a sum.</summary>
    public bool StandsForSum { get; init; }

    /// <summary>
    /// What is to be 0, for an equation that is not linear with polynomial coefficients. It then has <see cref="Coefficients"/> only if
    /// it is linear and the point is an ordinary one.
    /// </summary>
    public Expr? Residual { get; init; }

    /// <summary>By the order of the derivative.</summary>
    public ImmutableSortedDictionary<int, Expr> Values => values;
}
