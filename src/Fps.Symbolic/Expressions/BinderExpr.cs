namespace Fps.Expressions;

internal enum Binder
{
    /// <summary>sum(term, k, low, high)</summary>
    Sum,

    /// <summary>product(factor, k, low, high)</summary>
    Product,

    /// <summary>integral(integrand, t, low, high)</summary>
    Integral,

    /// <summary>rootsum(term, z, polynomial), over all roots.</summary>
    RootSum,

    /// <summary>rootof(polynomial, z, point), the root nearest to the point.</summary>
    RootOf,
}

/// <summary>A construct that binds a variable. Its children are the arguments as they are written.</summary>
internal sealed class BinderExpr(Binder kind, ImmutableArray<Expr> arguments) : Expr(arguments)
{
    public Binder Kind => kind;

    public Expr Body => Children[0];

    public SymbolExpr Variable => (SymbolExpr)Children[1];

    /// <summary>The children in which the variable is bound.</summary>
    public ImmutableArray<Expr> Scope => Children[..ScopeLength];

    public ImmutableArray<Expr> Outside => Children[ScopeLength..];

    private protected override object Label => kind;

    private int ScopeLength => kind == Binder.RootSum ? 3 : 2;

    /// <summary>Substitutes without capture: the bound variable is renamed if the value mentions it.</summary>
    public Expr ReplaceFree(SymbolExpr symbol, Expr value)
    {
        if (!DependsOn(symbol))
        {
            return this;
        }

        var clashes = Variable.Equals(symbol) || value.DependsOn(Variable);
        var variable = clashes ? SymbolExpr.Fresh([this, symbol, value], Variable.Name) : Variable;
        var renamed = Scope.Select(child => child.Replace(Variable, variable)).Concat(Outside);
        return With([.. renamed.Select(child => child.Replace(symbol, value))]);
    }

    internal override Expr With(ImmutableArray<Expr> children) => new BinderExpr(kind, children);
}
