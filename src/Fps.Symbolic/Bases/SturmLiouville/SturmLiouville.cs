using Fps.Constants;

namespace Fps.Bases;

/// <summary>
/// Finds the eigenfunctions of a problem. An end is given by the h of ∂X/∂n + hX = 0, with the outward derivative, or by
/// null where X = 0.
/// </summary>
internal static class SturmLiouville
{
    /// <summary>X″ + bX′ + λX = 0. The factor exp(−bx/2) takes the drift b out.</summary>
    public static Eigenfunctions OnLine(Segment segment, ConstantField field, Expr drift, Expr? left, Expr? right)
    {
        var simplifier = new OpaqueSimplifier();
        var slope = simplifier.Simplify(-drift / 2);
        var gauge = slope.Equals(0) ? 1 : Expr.Call("exp", slope * segment.Variable);
        return Gauged(
            segment,
            field,
            left is null ? null : left - slope,
            right is null ? null : right + slope,
            gauge,
            slope.Pow(2)
        );
    }

    /// <summary>X″ + λX = 0 with joined ends: the cosines and the sines.</summary>
    public static ImmutableArray<Eigenfunctions> OnRing(Segment segment)
    {
        var cosines = new Sinusoids(segment, isSine: false, Sinusoids.Reach.Whole);
        return [cosines, new Sinusoids(segment, isSine: true, Sinusoids.Reach.Whole) { Shared = cosines.Shared }];
    }

    /// <summary>X″ + 2X′/r + λX = 0, in a ball or a shell. There rX is a wave.</summary>
    public static Eigenfunctions InBall(Segment segment, ConstantField field, Expr? inner, Expr? outer)
    {
        var left = inner is null ? null : inner + (1 / segment.From);
        var right = outer is null ? null : outer - (1 / segment.To);
        return Gauged(segment, field, left, right, 1 / segment.Variable, 0);
    }

    /// <summary>X″ + dX′/r − qX/r² + λX = 0, bounded at 0. It is Bessel's equation for r^((d − 1)/2) X.</summary>
    public static Eigenfunctions InDisc(Segment segment, ConstantField field, Expr d, Expr q, Expr? rim)
    {
        var power = field.Read((1 - d) / 2);
        var square = (power * power) + field.Read(q);
        if (field.Sign(square) < 0 || field.Sign(field.Power(square, field.Read((Expr)1 / 2)) + power) < 0)
        {
            throw new NoResultException("The radial equation has no modes that Fps knows to be bounded at the centre.");
        }

        var order = field.Write(field.Power(square, field.Read((Expr)1 / 2)));
        var rate = rim is null ? null : rim + (field.Write(power) / segment.To);
        return new FourierBesselFunctions(segment, field, order, rate)
        {
            Gauge = segment.Variable.Pow(field.Write(power)),
        };
    }

    private static Eigenfunctions Gauged(
        Segment segment,
        ConstantField field,
        Expr? left,
        Expr? right,
        Expr gauge,
        Expr shift
    )
    {
        bool IsPlain(Expr? end) => end is null || field.Read(end).IsZero;
        if (!IsPlain(left) || !IsPlain(right))
        {
            return new RobinFunctions(segment, field, left, right) { Gauge = gauge, Shift = shift };
        }

        var reach = left is null == right is null ? Sinusoids.Reach.Half : Sinusoids.Reach.Quarter;
        return new Sinusoids(segment, isSine: left is null, reach) { Gauge = gauge, Shift = shift };
    }
}
