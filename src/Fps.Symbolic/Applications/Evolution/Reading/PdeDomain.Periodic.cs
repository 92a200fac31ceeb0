using Fps.Expressions;

namespace Fps.Applications;

// Variables whose ends are joined.
internal sealed partial class PdeDomain
{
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
}
