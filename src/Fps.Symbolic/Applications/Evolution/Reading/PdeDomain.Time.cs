using Fps.Expressions;

namespace Fps.Applications;

// The initial conditions.
internal sealed partial class PdeDomain
{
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
}
