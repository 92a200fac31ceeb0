using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>Takes bounds such as 1 &lt; |z − 2| &lt; 3 out of the assumptions.</summary>
internal static class AnnulusReader
{
    /// <summary>The annulus, if there is a bound, and the other assumptions.</summary>
    /// <exception cref="InvalidInputException">The bounds describe no annulus.</exception>
    public static (Annulus? Region, Expr? Others) Read(Expr? assuming, SymbolExpr variable)
    {
        List<Expr> others = [];
        List<Bound> bounds = [];
        foreach (var condition in Conjuncts(assuming))
        {
            if (BoundOf(condition, variable) is { } bound)
            {
                bounds.Add(bound);
            }
            else
            {
                others.Add(condition);
            }
        }

        return (bounds.Count == 0 ? null : Join(bounds, variable), others.Count == 0 ? null : LogicExpr.And(others));
    }

    /// <summary>The bound from below on the distance from a point, if the assumptions have one.</summary>
    public static Bound? LowerBound(Expr? assuming, SymbolExpr variable) =>
        Conjuncts(assuming)
            .Select(condition => BoundOf(condition, variable))
            .FirstOrDefault(bound => bound is { IsLower: true });

    public static InvalidInputException Refusal(string message) => new(message) { Argument = "assuming" };

    private static ImmutableArray<Expr> Conjuncts(Expr? assuming) =>
        assuming is LogicExpr { IsAnd: true } ? assuming.Children
        : assuming is null ? []
        : [assuming];

    private static Bound? BoundOf(Expr condition, SymbolExpr variable)
    {
        if (
            condition
            is not RelationExpr
            {
                Relation: Relation.Less or Relation.LessOrEqual or Relation.Greater or Relation.GreaterOrEqual
            } relation
        )
        {
            return null;
        }

        var isLeft = relation.Left.DependsOn(variable);
        var (distance, radius) = isLeft ? (relation.Left, relation.Right) : (relation.Right, relation.Left);
        var field = new ConstantField();
        if (
            distance is not CallExpr { Name: "abs", Children: [var inside] }
            || radius.DependsOn(variable)
            || RationalReader.TryRead(field, inside, variable)
                is not { IsPolynomial: true, Degree: 1, Numerator: var line }
        )
        {
            return null;
        }

        var scaled = radius == ConstantExpr.Infinity ? radius : radius / field.Write(field.Call("abs", line[1]));
        var isLower = relation.Relation is Relation.Greater or Relation.GreaterOrEqual == isLeft;
        return new(
            field.Write(-line[0] / line[1]),
            scaled,
            isLower,
            relation.Relation is Relation.LessOrEqual or Relation.GreaterOrEqual
        );
    }

    private static Annulus Join(List<Bound> bounds, SymbolExpr variable)
    {
        var center = bounds[0].Center;
        if (bounds.Find(bound => bound.Center != center) is { } other)
        {
            throw Refusal($"An annulus has one center, but these bounds are about {center} and {other.Center}.");
        }

        var lower = Tightest(bounds.FindAll(bound => bound.IsLower), 1);
        var upper = Tightest(bounds.FindAll(bound => !bound.IsLower), -1);
        var region = new Annulus(center, lower?.Radius ?? 0, upper?.Radius ?? ConstantExpr.Infinity)
        {
            HoldsInner = lower?.IsClosed ?? true,
            HoldsOuter = upper is { IsClosed: true } && upper.Radius != ConstantExpr.Infinity,
        };
        foreach (
            var radius in bounds
                .Select(bound => bound.Radius)
                .Where(radius => radius != ConstantExpr.Infinity && !radius.Symbols().Any())
        )
        {
            if (
                radius.Nodes().Contains(ConstantExpr.Infinity)
                || BallEvaluator.ToAccuracy(radius, 30)
                    is not { IsFinite: true, Im.ContainsZero: true, Re.IsNegative: false }
            )
            {
                throw Refusal($"A radius is a real number that is not negative, but this is {radius}.");
            }
        }

        var isNumeric = !region.Inner.Symbols().Concat(region.Outer.Symbols()).Any();
        if (
            region.Inner == region.Outer
            || region.Inner == ConstantExpr.Infinity
            || (isNumeric && Annulus.Compare(new(), region.Inner, region.Outer) >= 0)
        )
        {
            throw Refusal($"{region.Describe(variable)} is no annulus: the inner radius must be the smaller one.");
        }

        return region;
    }

    private static Bound? Tightest(List<Bound> bounds, int sign)
    {
        if (bounds.Count < 2)
        {
            return bounds.FirstOrDefault();
        }

        return bounds.Exists(bound => bound.Radius.Symbols().Any())
            ? bounds[0] with
            {
                Radius = Expr.Call(sign > 0 ? "max" : "min", [.. bounds.Select(bound => bound.Radius)]),
                IsClosed = bounds.TrueForAll(bound => bound.IsClosed),
            }
            : bounds.Aggregate(
                (best, next) => sign * Annulus.Compare(new(), next.Radius, best.Radius) > 0 ? next : best
            );
    }

    /// <summary>One inequality on |z − Center|.</summary>
    internal sealed record Bound(Expr Center, Expr Radius, bool IsLower, bool IsClosed);
}
