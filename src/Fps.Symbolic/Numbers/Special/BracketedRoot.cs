namespace Fps.Numbers;

/// <summary>Encloses the only root of a real function in an interval, at which the function changes its sign.</summary>
internal static class BracketedRoot
{
    private const int GuardBits = 24;
    private const int Halvings = 4;

    /// <summary>Secant steps find the root, and the signs on both sides of it prove the enclosure.</summary>
    /// <param name="function">The function, which works at the precision of its argument.</param>
    /// <param name="low">A point left of the root. The function is not evaluated there.</param>
    /// <param name="high">A point right of it.</param>
    /// <param name="signAtLeft">The sign of the function left of the root.</param>
    /// <param name="precision">The bits that are wanted.</param>
    public static RealBall Of(
        Func<RealBall, RealBall> function,
        RealBall low,
        RealBall high,
        int signAtLeft,
        int precision
    )
    {
        var bits = precision + GuardBits;
        RealBall Oriented(RealBall x) => signAtLeft * function(x.WithPrecision(bits));
        var root = Approach(Oriented, low.WithPrecision(bits).Centre, high.WithPrecision(bits).Centre, precision);
        for (var lost = 0; lost < precision - Halvings; lost = (2 * lost) + Halvings)
        {
            Budget.Check();
            var step = root.Scale(lost - precision);
            var left = (root - step).Centre;
            var right = (root + step).Centre;
            if (
                (left - low).IsPositive
                && (high - right).IsPositive
                && Oriented(left).IsPositive
                && Oriented(right).IsNegative
            )
            {
                return RealBall.Between(left, right).WithPrecision(precision);
            }
        }

        return RealBall.Undefined(precision);
    }

    /// <summary>For a function that falls through its root. A secant step that leaves the bracket gives way to halving.</summary>
    private static RealBall Approach(Func<RealBall, RealBall> function, RealBall low, RealBall high, int precision)
    {
        var point = (low + high).Scale(-1).Centre;
        RealBall earlier = 0;
        RealBall earlierValue = 0;
        for (var count = 0; count < 4 * precision; count++)
        {
            Budget.Check();
            var value = function(point);
            if (value.ContainsZero || !value.IsFinite)
            {
                break;
            }

            if (value.IsPositive)
            {
                low = point;
            }
            else
            {
                high = point;
            }

            var secant = point - (value.Centre * (point - earlier) / (value.Centre - earlierValue));
            var isUsable = count > 0 && secant.IsFinite;
            if (isUsable && (secant.Centre - point).MaxAbs < point.MaxAbs.Scale(-precision - Halvings))
            {
                break;
            }

            earlier = point;
            earlierValue = value.Centre;
            var isInside = isUsable && (secant - low).IsPositive && (high - secant).IsPositive;
            point = (isInside ? secant : (low + high).Scale(-1)).Centre;
        }

        return point;
    }
}
