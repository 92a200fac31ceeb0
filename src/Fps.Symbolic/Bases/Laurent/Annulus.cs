using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>The points with Inner &lt; |z − Center| &lt; Outer. The outer radius may be inf.</summary>
internal sealed record Annulus(Expr Center, Expr Inner, Expr Outer)
{
    private const int Bits = 400;

    /// <summary>Whether the inner circle, or the center of a disc, belongs to it.</summary>
    public bool HoldsInner { get; init; }

    public bool HoldsOuter { get; init; }

    public bool IsPunctured => Inner.Equals(0);

    public bool IsUnbounded => Outer == ConstantExpr.Infinity;

    /// <summary>What the parameters must satisfy for it not to be empty.</summary>
    public IEnumerable<Expr> Demands
    {
        get
        {
            if (Inner.Symbols().Any() && !Inner.Has(node => node is CallExpr { Name: "abs" }))
            {
                yield return new RelationExpr(Inner, Relation.Greater, 0);
            }

            if (!IsUnbounded && (Inner + Outer).Symbols().Any())
            {
                yield return IsPunctured && Outer is CallExpr { Name: "abs" } bars
                    ? new RelationExpr(bars.Children[0], Relation.NotEqual, 0)
                    : new RelationExpr(Outer, Relation.Greater, Inner);
            }
        }
    }

    /// <summary>The sign of the difference of two radii. Numbers that agree to over a hundred digits count as equal.</summary>
    public static int Compare(ConstantField field, Expr first, Expr second)
    {
        if (first == second)
        {
            return 0;
        }

        if (first == ConstantExpr.Infinity || second == ConstantExpr.Infinity)
        {
            return first == ConstantExpr.Infinity ? 1 : -1;
        }

        if ((first + second).Symbols().Any())
        {
            var isPlain = !(first + second).Has(node => node is CallExpr { Name: "abs" });
            return (isPlain ? field.TrySign(field.Read(first - second)) : null)
                ?? field.Sign(Square(field, first) - Square(field, second));
        }

        var gap = BallEvaluator.Evaluate(first - second, 64).Re;
        gap = gap.ContainsZero ? BallEvaluator.Evaluate(first - second, Bits).Re : gap;
        return gap.ContainsZero ? 0
            : gap.IsPositive ? 1
            : -1;
    }

    /// <summary>A radius at the sample values of the parameters.</summary>
    public static double Size(ConstantField field, Expr radius) =>
        radius == ConstantExpr.Infinity
            ? double.PositiveInfinity
            : BallEvaluator.ToAccuracy(field.AtSample(radius), 53).Re.ToDouble();

    /// <summary>The inequalities that define it, as a book has them.</summary>
    public Expr Describe(SymbolExpr variable)
    {
        var distance = Expr.Call("abs", variable - Center);
        if (IsUnbounded)
        {
            return new RelationExpr(distance, HoldsInner ? Relation.GreaterOrEqual : Relation.Greater, Inner);
        }

        var lower =
            IsPunctured && HoldsInner
                ? distance
                : new RelationExpr(Inner, HoldsInner ? Relation.LessOrEqual : Relation.Less, distance);
        return new RelationExpr(lower, HoldsOuter ? Relation.LessOrEqual : Relation.Less, Outer);
    }

    /// <summary>The square of a radius, without the bars of an absolute value.</summary>
    private static Scalar Square(ConstantField field, Expr radius) =>
        radius switch
        {
            CallExpr { Name: "abs", Children: [var u] } when field.Read(u).Conjugate() is { } conjugate => field.Read(u)
                * conjugate,
            ProductExpr => Scalar.Product(radius.Children.Select(factor => Square(field, factor))),
            PowerExpr { Exponent: NumberExpr { Value.AsInt32: int power } } whole => Square(field, whole.Base)
                .Pow(power),
            _ => field.Read(radius).Pow(2),
        };
}
