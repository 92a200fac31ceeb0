namespace Fps.Expressions;

/// <summary>[F] from a to b, which is F(b) − F(a). It is for display only.</summary>
internal sealed class BoundaryExpr(Expr body, Expr variable, Expr from, Expr to) : Expr([body, variable, from, to])
{
    public Expr Body => Children[0];

    public Expr From => Children[2];

    public Expr To => Children[3];

    internal override Expr With(ImmutableArray<Expr> children) =>
        new BoundaryExpr(children[0], children[1], children[2], children[3]);
}
