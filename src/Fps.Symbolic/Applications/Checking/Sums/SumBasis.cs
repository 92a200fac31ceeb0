using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>What <see cref="SumReader"/> has to know of the functions that a series is made of.</summary>
internal abstract class SumBasis(SymbolExpr variable)
{
    public SymbolExpr Variable => variable;

    /// <summary>Whether the function of subscript 0 is the constant 1.</summary>
    public virtual bool StartsWithOne => true;

    /// <summary>Whether subscripts add when the functions are multiplied.</summary>
    public virtual bool IsMultiplicative => true;

    /// <summary>Whether that also holds for powers with a fractional exponent.</summary>
    public virtual bool HasRoots => false;

    /// <summary>A part that holds the variable, as multiples of basis functions; null if it is not one that the basis knows.</summary>
    public abstract List<SumTerm>? Read(ConstantField field, Expr part, SymbolExpr counter);

    /// <summary>The claims of a written sum, given its coefficient and a bound below its subscripts if there is one.</summary>
    public abstract List<Claim> Claims(AnswerKey key, Expr written, Expr coefficient, int? lowest);

    protected static Claim From(int? first, AnswerKey key, Expr coefficient)
    {
        var condition = first is int start ? new RelationExpr(key.Index, Relation.GreaterOrEqual, start) : null;
        return new(key, coefficient, new IndexRange(key.Index, condition ?? (Expr)ConstantExpr.True));
    }
}

/// <summary>A multiple of one basis function. Both parts may hold the counter of a sum.</summary>
internal sealed record SumTerm(Expr Weight, Expr Subscript)
{
    /// <summary>The limits of the counter, if the term is summed.</summary>
    public (Expr Low, Expr High)? Limits { get; init; }
}
