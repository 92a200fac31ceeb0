using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Finds the range of each variable from the conditions, and says where there are too many or too few.</summary>
internal sealed partial class PdeDomain
{
    private readonly PdeText text;
    private readonly PdeConditions conditions;
    private readonly PdeProblem bare;

    public PdeDomain(PdeText text)
    {
        this.text = text;
        conditions = new PdeConditions(text);
        var left = new PdeOperator(text);
        bool IsInitial(SymbolExpr variable) =>
            conditions.On(variable).Count == 2 && conditions.PointsOf(variable).Count == 1;
        List<Expr> constants = [.. left.Coefficients, .. conditions.Constants];
        bare = left.Separate(AssumptionsFor(constants), IsInitial);

        // At the end of a range such as k ≥ 0 the problem is of another kind.
        if (
            text
                .Assumptions.SelectMany(assumption => assumption.Symbols())
                .Any(symbol => constants.Exists(constant => constant.DependsOn(symbol)))
        )
        {
            bare.Field.Ends.ExcludeAll();
        }
        Problem = bare with { Axes = [.. bare.Axes.Select(Complete)] };
        foreach (var axis in Problem.Axes)
        {
            RequireRanges(axis);
        }
    }

    public PdeProblem Problem { get; }

    public List<Warning> Warnings { get; } = [];

    private string U => text.Partials.Unknown;

    private static Expr Infinity => ConstantExpr.Infinity;

    /// <summary>Textbooks take lengths and physical constants as positive without a word. The result states it.</summary>
    private ImmutableArray<Expr> AssumptionsFor(List<Expr> constants)
    {
        List<Expr> assumptions = [.. text.Assumptions];
        void Assume(Expr smaller, Expr larger)
        {
            var field = new ConstantField(assumptions);
            if (field.WeakSign(field.Read(larger - smaller)) is null)
            {
                assumptions.Add(new RelationExpr(larger, Relation.Greater, smaller));
            }
        }

        var ends = text.Ranges.SelectMany(range => range.Children);
        foreach (
            var symbol in constants
                .Concat(ends)
                .SelectMany(constant => constant.Symbols())
                .Distinct()
                .Except(text.Variables)
        )
        {
            Assume(0, symbol);
        }

        foreach (var variable in text.Variables)
        {
            if (conditions.PointsOf(variable) is [var first, var second])
            {
                var isReversed = conditions.AreEqual(BoundOf(variable, isLower: true) ?? first, second);
                Assume(isReversed ? second : first, isReversed ? first : second);
            }
        }

        return [.. assumptions];
    }

    private IEnumerable<Expr> BoundsOf(SymbolExpr variable, bool isLower) =>
        from range in text.Ranges
        let isLess = range.Relation is Relation.Less or Relation.LessOrEqual
        where (isLess == isLower ? range.Right : range.Left) == variable
        select isLess == isLower ? range.Left : range.Right;

    private Expr? BoundOf(SymbolExpr variable, bool isLower) => BoundsOf(variable, isLower).FirstOrDefault();

    private PdeAxis Complete(PdeAxis axis)
    {
        var sides = conditions.On(axis.Variable);
        var joints = conditions.Joints.FindAll(joint => joint.Variable == axis.Variable);
        if (joints.Count > 0 || (sides.Count == 0 && axis.Kind == AxisKind.Line && (axis.IsAngle || text.IsPeriodic)))
        {
            return Periodic(axis);
        }

        var limits = sides.FindAll(entry => PdeConditions.IsInfinite(entry.Side.Point));
        sides.RemoveAll(limits.Contains);
        if (axis.Kind == AxisKind.Time)
        {
            return limits.Count == 0
                ? Initial(axis, sides)
                : throw limits[0]
                    .Typed.Error(
                        "The initial values settle what happens after a long time, so this condition is one too many."
                    );
        }

        if (limits.Count > 1 || limits.Exists(entry => !entry.Side.IsDirichlet))
        {
            throw new NoResultException($"At infinity Fps takes one limit of {U}, or that {U} is bounded.");
        }

        if (axis.Kind == AxisKind.Radius)
        {
            sides.RemoveAll(entry => IsRegularity(entry.Side));
        }

        var ordered = InOrder(axis, sides);
        var completed =
            axis.Kind == AxisKind.PolarAngle
                ? OnSphere(axis, ordered)
                : Between(axis, ordered, limits.FirstOrDefault().Side?.Point);
        if (limits is [var (limit, typed)])
        {
            return limit.Point == completed.From || limit.Point == completed.To
                ? completed with
                {
                    Limit = limit.Data,
                }
                : throw typed.Error(TooMany(axis));
        }

        return completed;
    }

    /// <summary>At the centre, textbooks state what every bounded solution satisfies.</summary>
    private bool IsRegularity(Side side)
    {
        if (!conditions.AreEqual(side.Point, 0))
        {
            return false;
        }

        var isImplied = bare.Centrifugal.Equals(0)
            ? side.Value.Equals(0) && !bare.Axes.Any(axis => axis.IsAngle)
            : side.IsDirichlet && bare.Field.IsPositive(bare.Field.Read(-bare.Centrifugal / bare.Radius!.Factor));
        return isImplied && side.Data.Equals(0)
            ? true
            : throw conditions
                .Sides.Find(entry => entry.Side == side)
                .Typed.Error(
                    $"The equation is singular at {side.Variable} = 0. No value can be prescribed there: {U} is only required to be bounded."
                );
    }

    private static string TooMany(PdeAxis axis) =>
        $"The problem is over-determined: the equation is of order {axis.Order} in {axis.Variable}, so this condition is one too many.";

    private List<Side> InOrder(PdeAxis axis, List<(Side Side, TypedRelation Typed)> sides)
    {
        if (sides.Count > 2)
        {
            throw sides[2].Typed.Error(TooMany(axis));
        }

        if (sides is not [var (first, _), var (second, typed)])
        {
            return sides.ConvertAll(entry => entry.Side);
        }

        return bare.Field.Sign(bare.Field.Read(second.Point - first.Point)) switch
        {
            > 0 => [first, second],
            < 0 => [second, first],
            _ => throw typed.Error(
                $"This is a second condition at {axis.Variable} = {first.Point}. A boundary problem has one at each end."
            ),
        };
    }

    private PdeAxis Between(PdeAxis axis, List<Side> sides, Expr? limitPoint)
    {
        var v = axis.Variable;
        if (axis.Kind == AxisKind.Radius && sides.Count > 0 && bare.Field.Sign(bare.Field.Read(sides[0].Point)) < 0)
        {
            throw new InvalidInputException($"The radius {v} cannot be negative.");
        }

        if (sides is [var low, var high])
        {
            return axis with { From = low.Point, To = high.Point, Low = low, High = high };
        }

        var missing = new InvalidInputException(
            $"The problem is under-determined: it needs a condition at each end of the range of {v}, and has {(sides.Count == 0 ? "none" : "one")}."
        );
        if (sides is not [var only] || axis.IsAngle)
        {
            var isWholeLine = sides.Count == 0 && BoundOf(v, isLower: false) == Infinity;
            throw isWholeLine
                ? new NoResultException($"On an unbounded range of {v} the modes form an integral, not a series.")
                : missing;
        }

        var (lower, upper) = (BoundOf(v, isLower: true), BoundOf(v, isLower: false));
        var far = limitPoint
            ?? text.Bounded.FirstOrDefault(point =>
                point?.Variable == v && PdeConditions.IsInfinite(point.Value.Point)
            )?.Point;
        var isRight = far == Infinity || (lower is not null && conditions.AreEqual(lower, only.Point));
        var isLeft = (far is not null && !isRight) || (upper is not null && conditions.AreEqual(upper, only.Point));
        if (axis.Kind == AxisKind.Radius && !isRight)
        {
            return lower is null || lower.Equals(0)
                ? axis with
                {
                    From = 0,
                    To = only.Point,
                    High = only,
                }
                : throw missing;
        }

        var other = isLeft ? lower : upper;
        if (other is not null && !PdeConditions.IsInfinite(other))
        {
            throw missing;
        }

        if (!isLeft && !isRight && !text.Bounded.Contains(null))
        {
            throw bare.Time is null
                ? new InvalidInputException($"{missing.Message} For a strip, add '{v} > {only.Point}'.")
                : missing;
        }

        return isLeft ? axis with { To = only.Point, High = only } : axis with { From = only.Point, Low = only };
    }

    private PdeAxis OnSphere(PdeAxis axis, List<Side> sides) =>
        sides switch
        {
            [] => axis with { From = 0, To = ConstantExpr.Pi },
            [var equator]
                when conditions.AreEqual(equator.Point, ConstantExpr.Pi / 2)
                    && (equator.IsDirichlet || equator.Value.Equals(0)) => axis with
            {
                From = 0,
                To = equator.Point,
                High = equator,
            },
            _ => throw new NoResultException(
                $"Fps solves on the whole sphere, which needs no condition in {axis.Variable}, and on a hemisphere with {U} or its slope given at {axis.Variable} = pi/2."
            ),
        };

    /// <summary>What was said of a range must agree with the conditions, or it would be ignored.</summary>
    private void RequireRanges(PdeAxis axis)
    {
        var v = axis.Variable;
        var ranges = text.Ranges.Where(range => range.DependsOn(v)).ToList();
        var agreeing =
            BoundsOf(v, isLower: true).Count(bound => conditions.AreEqual(bound, axis.From))
            + BoundsOf(v, isLower: false)
                .Count(bound =>
                    conditions.AreEqual(bound, axis.To)
                    || (axis.Kind == AxisKind.Time && !text.Variables.Any(bound.DependsOn))
                );
        if (agreeing < ranges.Count || ranges.Exists(range => range.Relation == Relation.NotEqual))
        {
            throw new InvalidInputException(
                $"The conditions give {v} the range from {axis.From} to {axis.To}, but the inequalities on {v} say otherwise. Data in pieces are written with piecewise(…)."
            );
        }

        if (text.IsPeriodic && !Problem.Axes.Any(own => own.IsPeriodic))
        {
            throw new InvalidInputException(
                $"The problem is over-determined: {U} is said to be periodic, but every variable has conditions of its own."
            );
        }

        foreach (var (_, point) in text.Bounded.Where(place => place?.Variable == v).Select(place => place!.Value))
        {
            if (
                axis.Kind == AxisKind.Time
                || !(conditions.AreEqual(point, axis.From) || conditions.AreEqual(point, axis.To))
            )
            {
                Warnings.Add(
                    new(
                        $"That {U} is bounded at",
                        RelationExpr.Equal(v, point),
                        "is not used: the other conditions determine the solution."
                    )
                );
            }
        }
    }
}
