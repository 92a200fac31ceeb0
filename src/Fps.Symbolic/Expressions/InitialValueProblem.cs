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

    /// <summary>By the order of the derivative.</summary>
    public ImmutableSortedDictionary<int, Expr> Values => values;
}
