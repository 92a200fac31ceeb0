using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Finds the range of each variable from the conditions, and says where there are too many or too few.</summary>
internal sealed class PdeDomain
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
        if (text.Assumptions.SelectMany(assumption => assumption.Symbols()).Any(symbol => constants.Exists(constant => constant.DependsOn(symbol))))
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

    private string TooMany(PdeAxis axis) =>
        $"The problem is over-determined: the equation is of order {axis.Order} in {axis.Variable}, so this condition is one too many.";

    private PdeAxis Initial(PdeAxis axis, List<(Side Side, TypedRelation Typed)> sides)
    {
        var t = axis.Variable;
        if (conditions.PointsOf(t).Count > 1)
        {
            var later = sides.Find(entry => !conditions.AreEqual(entry.Side.Point, sides[0].Side.Point)).Typed;
            throw sides.Count > axis.Order
                ? later.Error(TooMany(axis))
                : new NoResultException(
                    $"Values at two times need not determine a wave. Give {U} and {text.Partials.Of([t])} at one time."
                );
        }

        var values = sides.FindAll(entry => entry.Side.IsDirichlet);
        var velocities = sides.FindAll(entry => entry.Side.Value.Equals(0));
        if (sides.Count > axis.Order)
        {
            throw values
                .Skip(1)
                .Concat(velocities.Skip(axis.Order - 1))
                .Append(sides[^1])
                .First()
                .Typed.Error(TooMany(axis));
        }

        if (values.Count == 0 || velocities.Count < axis.Order - 1)
        {
            var start = sides.Count == 0 ? 0 : sides[0].Side.Point;
            var missing = text.Partials.Of(
                values.Count == 0 ? [] : [t],
                new ListExpr([.. text.Variables.Select(own => own == t ? start : own)])
            );
            throw sides.Count == axis.Order
                ? new NoResultException($"Fps needs {missing} by itself among the initial conditions.")
                : new InvalidInputException(
                    $"The problem is under-determined: the initial value {missing} is missing."
                );
        }

        return axis with
        {
            From = values[0].Side.Point,
            Low = values[0].Side,
            High = velocities.FirstOrDefault().Side,
        };
    }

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

    private PdeAxis Periodic(PdeAxis axis)
    {
        var v = axis.Variable;
        var joints = conditions.Joints.FindAll(joint => joint.Variable == v);
        if (axis.Kind != AxisKind.Line || !axis.Drift.Equals(0))
        {
            throw new NoResultException(
                $"Fps takes periodic conditions along a line or an angle, and only without a first derivative in {v} in the equation."
            );
        }

        var points = conditions.PointsOf(v);
        if (conditions.On(v) is [var (_, extra), ..] || points.Count > 2)
        {
            throw joints.Count == 1 && conditions.On(v).Count == 1
                ? new NoResultException("Of the conditions that tie two ends together, Fps solves periodic ones only.")
                : joints[^1].Typed.Error(TooMany(axis));
        }

        if (joints.Count > 0 && !joints.Exists(joint => joint.Order == 0))
        {
            throw new InvalidInputException(
                $"The problem is under-determined: {U} itself must be the same at both ends of the range of {v} too."
            );
        }

        if (joints.Count == 1 && !axis.IsAngle)
        {
            Warnings.Add(
                new("The ends are taken as joined, so that", text.Partials.Of([v]), "is the same at both too.")
            );
        }

        if (points is [var first, var second])
        {
            var isRising = bare.Field.Sign(bare.Field.Read(second - first)) > 0;
            return axis with { From = isRising ? first : second, To = isRising ? second : first, IsPeriodic = true };
        }

        if (
            (BoundOf(v, isLower: true), BoundOf(v, isLower: false)) is ({ } from, { } to)
            && !PdeConditions.IsInfinite(new ListExpr([from, to]))
        )
        {
            return !axis.IsAngle || text.IsPeriodic || conditions.AreEqual(to - from, 2 * ConstantExpr.Pi)
                ? axis with
                {
                    From = from,
                    To = to,
                    IsPeriodic = true,
                }
                : throw new InvalidInputException(
                    $"The problem is under-determined: a sector needs a condition on each of its sides {v} = {from} and {v} = {to}."
                );
        }

        return axis.IsAngle
            ? FullTurn(axis)
            : throw new InvalidInputException($"A periodic problem needs its range, as in -pi < {v} < pi.");
    }

    /// <summary>The turn starts at −π, unless the cases of the data reach beyond that turn or stop short of it.</summary>
    private PdeAxis FullTurn(PdeAxis axis)
    {
        var v = axis.Variable;
        var data = conditions.Sides.Select(entry => entry.Side.Data).Append(bare.Source).ToList();
        var breaks = data.SelectMany(part => part.Nodes().OfType<RelationExpr>())
            .Where(relation => relation.DependsOn(v))
            .SelectMany(relation => relation.Children.Where(side => !side.Symbols().Any()))
            .Select(side => BallEvaluator.Evaluate(side, 64).Re.ToDouble())
            .ToList();
        var from =
            breaks.Exists(point => point > 3.14)
            && breaks.TrueForAll(point => point >= 0)
            && !data.Exists(part => part.Has(node => node is CallExpr { Name: "abs" }))
                ? 0
                : -ConstantExpr.Pi;
        Expr to = from.Equals(0) ? 2 * ConstantExpr.Pi : ConstantExpr.Pi;
        bool IsWave(Expr part) =>
            part is CallExpr { Name: "sin" or "cos", Children: [var angle] }
            && Derivative.Of(angle, v) is NumberExpr { Value.IsInteger: true };
        bool Repeats(Expr part) => part != v && (IsWave(part) || part.Children.All(Repeats));
        if (!data.TrueForAll(Repeats))
        {
            Warnings.Add(
                new(
                    "The angle is taken in",
                    new ListExpr([from, to]),
                    $". For another turn, add a range such as 0 < {v} < 2pi."
                )
            );
        }

        return axis with
        {
            From = from,
            To = to,
            IsPeriodic = true,
        };
    }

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
