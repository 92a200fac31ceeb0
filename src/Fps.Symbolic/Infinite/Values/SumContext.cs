using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Infinite;

/// <summary>What the methods for one infinite sum share: its constants, its index, a spare variable, and the steps so far.</summary>
internal sealed class SumContext(ConstantField field, SymbolExpr index, SymbolExpr variable)
{
    public ConstantField Field { get; } = field;

    public SymbolExpr Index => index;

    /// <summary>A symbol that the input does not use, for the variable of a generating function.</summary>
    public SymbolExpr Variable => variable;

    public List<Step> Steps { get; } = [];

    /// <summary>The line that the steps wrote last, which a conclusion need not repeat.</summary>
    public RelationExpr? LastLine { get; private set; }

    public static SumContext For(ConstantField field, Expr term, SymbolExpr index) =>
        new(field, index, SymbolExpr.Fresh([term, index, .. field.Assumptions], "x", "u", "w"));

    /// <summary>The value of a method. If it gives none, its steps are taken back.</summary>
    public Scalar? Try(Func<Scalar?> method)
    {
        var count = Steps.Count;
        Scalar? value = null;

        // A part of a closed form may be undefined alone, though the sum is not.
        Formula? Run()
        {
            value = method();
            return null;
        }

        new Method(Run, isForPart: true).Try();
        if (value is null)
        {
            Steps.RemoveRange(count, Steps.Count - count);
        }

        return value;
    }

    public void Note(string rule, Action<IStepPage> write) => Steps.Add(new Step(rule, write));

    public Expr Sum(Expr term, int first) => new BinderExpr(Binder.Sum, [term, index, first, ConstantExpr.Infinity]);

    /// <summary>A term of modulus 1 as it would be typed, right from an index on.</summary>
    public Expr Write(HypergeometricTerm term, int first) =>
        new ClosedFormWriter(Field).WriteTerms([term], index, Math.Max(first, 0));

    /// <summary>The line that says what a series adds up to.</summary>
    public RelationExpr Line(Expr term, int first, Scalar value) =>
        LastLine = RelationExpr.Equal(Sum(term, first), SumWriter.Write(Field, value));

    /// <summary>The exact value of a term.</summary>
    public Scalar At(Expr term, int k) =>
        IndexedValue.At(Field, term, index, k)
        ?? throw new NoResultException($"{term} is undefined at {RelationExpr.Equal(index, k)}.");

    /// <summary>The terms from one index up to another, which is left out. If the order is reversed, so is the sign.</summary>
    public static Scalar Between(int from, int end, Func<int, Scalar> term)
    {
        Limits.Terms.Require(Math.Abs((long)end - from));
        var sum = Scalar.Sum(
            Indices.Between(Math.Min(from, end), Math.Max(from, end)).Select(k => term(Budget.Checked(k)))
        );
        return end < from ? -sum : sum;
    }
}
