using Fps.Algebra;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Writing;

/// <summary>How the terms of a two-sided form at negative indices follow from those at positive ones.</summary>
internal sealed class Symmetry
{
    private readonly Func<HypergeometricTerm, HypergeometricTerm> lower;

    private Symmetry(Func<HypergeometricTerm, HypergeometricTerm> lower) => this.lower = lower;

    /// <summary>One formula in n serves both sides.</summary>
    public static Symmetry Continued { get; } =
        new(term =>
        {
            var carry = term.Residue == 0 ? 0 : 1;
            return new(term.Multiplier.ScaleArgument(-1).Shift(carry) * term.Base.Pow(-carry), term.Base.Inverse())
            {
                Modulus = term.Modulus,
                Residue = (carry * term.Modulus) - term.Residue,
            };
        });

    /// <summary>A formula in |n| does.</summary>
    public static Symmetry Even { get; } = new(term => term);

    /// <summary>A formula in |n| does, times the sign of n.</summary>
    public static Symmetry Odd { get; } = new(term => term.Times(-1));

    public static Symmetry? Of(Formula form) =>
        form.Upper.Terms.IsEmpty != form.Lower.Terms.IsEmpty
            ? null
            : new[] { Continued, Even, Odd }
                .Skip(form.Upper.Terms.All(term => term.Products.IsEmpty) ? 0 : 1)
                .FirstOrDefault(symmetry => AreEqual([.. form.Upper.Terms.Select(symmetry.lower)], form.Lower.Terms));

    /// <summary>Drops the bars of |n| where they change nothing: in even powers, cosines and powers of −1.</summary>
    public static Expr WithoutNeedlessBars(Expr formula, SymbolExpr index)
    {
        var bars = Expr.Call("abs", index);
        Expr Bare(Expr part) => Rewriting.Replace(part, node => node.Equals(bars) ? index : null);
        bool IsMultiple(Expr part) =>
            Summand.FactorsOf(part).Where(factor => factor.DependsOn(index)).SequenceEqual([bars]);
        return Rewriting.Replace(formula, node => node switch
            {
                PowerExpr { Exponent: NumberExpr { Value: { IsInteger: true, Numerator.IsEven: true } } } power
                    when power.Base.Equals(bars) => Bare(node),
                PowerExpr { Base: NumberExpr { Value.AsInt32: -1 } } power
                    when power.Exponent.Equals(bars) || power.Exponent.Equals(bars + 1) => Bare(node),
                CallExpr { Name: "cos", Children: [var angle] } when IsMultiple(angle) => Bare(node),
                _ => null,
            });
    }

    /// <summary>The same sequence with the given upper half, and a lower half that follows from it term by term.</summary>
    public Formula Complete(Formula upper, Formula lowerHalf) =>
        upper.Terms.Select(lower).ToList() is var terms
        && terms.Count == lowerHalf.Terms.Length
        && terms.TrueForAll(term => Holds(lowerHalf.Terms, term))
            ? new(upper, lowerHalf)
            : new(upper, Regrouping.With(lowerHalf, terms));

    private static bool Holds(ImmutableArray<HypergeometricTerm> terms, HypergeometricTerm term) =>
        terms.Any(other => other.HasKernelOf(term) && other.Multiplier.Equals(term.Multiplier));

    private static bool AreEqual(ImmutableArray<HypergeometricTerm> left, ImmutableArray<HypergeometricTerm> right)
    {
        if (left.Length == right.Length && left.All(term => Holds(right, term)))
        {
            return true;
        }

        // A common denominator is slow to form, so the difference must first vanish numerically at some point.
        var difference = HypergeometricTerm.Collect(left.Concat(right.Select(term => term.Times(-1))));
        Scalar point = new Numbers.Rational(1009, 997);
        return difference.All(term =>
                difference
                    .Where(term.HasKernelOf)
                    .Select(other =>
                        other.Multiplier.Numerator.Evaluate(point).Evaluate(64)
                        / other.Multiplier.Denominator.Evaluate(point).Evaluate(64)
                    )
                    .Aggregate((a, b) => a + b)
                    .ContainsZero
            ) && HypergeometricTerm.Merge(difference).IsEmpty;
    }
}
