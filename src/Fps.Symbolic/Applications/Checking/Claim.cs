using Fps.Expressions;

namespace Fps.Applications;

/// <summary>That the key's term of subscript Stride · k + Offset is a formula in k, for each k of a range.</summary>
internal sealed record Claim(AnswerKey Key, Expr Formula, IndexRange Range)
{
    public int Stride { get; init; } = 1;

    public int Offset { get; init; }

    /// <summary>The letter k.</summary>
    public SymbolExpr Index => Range.Index;

    public Expr Subscript => (Stride * Index) + Offset;

    public bool HasPlainSubscript => Stride == 1 && Offset == 0;

    public IEnumerable<SymbolExpr> Parameters =>
        Key.Parameters.Union(Formula.Symbols()).Where(symbol => !symbol.Equals(Index) && !symbol.Equals(Key.Variable));

    public long SubscriptAt(int k) => ((long)Stride * k) + Offset;

    public Claim Without(int k) => this with { Range = Range.And(new RelationExpr(Index, Relation.NotEqual, k)) };
}
