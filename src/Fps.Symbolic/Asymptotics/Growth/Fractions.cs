using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>Short numbers for the bases of error terms.</summary>
internal static class Fractions
{
    /// <summary>The fraction with the least denominator between two positive numbers, by their continued fractions.</summary>
    public static Rational Simplest(double low, double high) =>
        Simplest(RealBall.FromDouble(low, 53).Midpoint, RealBall.FromDouble(high, 53).Midpoint);

    private static Rational Simplest(Rational low, Rational high)
    {
        Rational whole = low.Floor();
        return low.Ceiling() <= high ? low.Ceiling() : whole + (1 / Simplest(1 / (high - whole), 1 / (low - whole)));
    }
}
