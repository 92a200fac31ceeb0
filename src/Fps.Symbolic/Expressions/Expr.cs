using Fps.Expressions;

namespace Fps;

/// <summary>An immutable mathematical expression. Two are equal when they are written alike.</summary>
public abstract partial class Expr : IEquatable<Expr>
{
    private int hash;

    private protected Expr(ImmutableArray<Expr> children) => Children = children;

    internal ImmutableArray<Expr> Children { get; }

    /// <summary>What tells this node from others of its type that have the same children.</summary>
    private protected virtual object? Label => null;

    /// <inheritdoc/>
    public bool Equals(Expr? other) => ReferenceEquals(this, other) || (other is not null
        && GetType() == other.GetType()
        && GetHashCode() == other.GetHashCode()
        && Equals(Label, other.Label)
        && Children.SequenceEqual(other.Children));

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as Expr);

    /// <inheritdoc/>
    public sealed override int GetHashCode()
    {
        if (hash == 0)
        {
            hash = Children.Aggregate(HashCode.Combine(GetType(), Label), HashCode.Combine);
        }

        return hash;
    }

    /// <summary>This node over other children.</summary>
    internal virtual Expr With(ImmutableArray<Expr> children) => this;

    internal Expr Map(Func<Expr, Expr> change) => Children.IsEmpty ? this : With(ImmutableArray.CreateRange(Children, change));

    /// <summary>This node and all below it, parents first.</summary>
    internal IEnumerable<Expr> Nodes()
    {
        var pending = new Stack<Expr>([this]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            for (var k = node.Children.Length - 1; k >= 0; k--)
            {
                pending.Push(node.Children[k]);
            }
        }
    }

    /// <summary>The free symbols, in order of appearance.</summary>
    internal IEnumerable<SymbolExpr> Symbols() => this switch
    {
        SymbolExpr symbol => [symbol],
        BinderExpr binder => binder.Scope.SelectMany(child => child.Symbols()).Where(symbol => !symbol.Equals(binder.Variable))
            .Union(binder.Outside.SelectMany(child => child.Symbols())),
        _ => Children.SelectMany(child => child.Symbols()).Distinct(),
    };

    internal bool DependsOn(SymbolExpr symbol) => this switch
    {
        SymbolExpr => Equals(symbol),
        BinderExpr binder when binder.Variable.Equals(symbol) => binder.Outside.Any(child => child.DependsOn(symbol)),
        _ => Children.Any(child => child.DependsOn(symbol)),
    };

    /// <summary>Puts a value for the free occurrences of a symbol.</summary>
    internal Expr Replace(SymbolExpr symbol, Expr value) => this switch
    {
        SymbolExpr => Equals(symbol) ? value : this,
        BinderExpr binder => binder.ReplaceFree(symbol, value),
        _ => Map(child => child.Replace(symbol, value)),
    };
}
