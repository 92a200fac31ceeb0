using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>The polynomial through values at Chebyshev points of an interval, and how far a function can be from it.</summary>
internal static class ChebyshevInterpolant
{
    public const int Points = 32;

    // Errors in the values move the polynomial by at most Lebesgue's constant, 1 + (2/π) ln 32, times their size.
    private const double Lebesgue = 3.25;

    // At m + 1 equally spaced angles, a cosine polynomial of degree n shows cos(πn/2m) of its height (Ehlich and Zeller, 1964).
    private const int Angles = 64 * Points;
    private const double BetweenAngles = 1.0004;

    private static readonly double[] Cosines =
    [
        .. Enumerable.Range(0, 2 * Angles).Select(k => double.CosPi((double)k / Angles)),
    ];

    private static readonly RealBall[] Nodes =
    [
        .. Enumerable
            .Range(0, Points)
            .Select(j => (RealBall.Pi(ErrorBound.Precision) * ((2 * j) + 1) / (2 * Points)).Cos()),
    ];

    /// <summary>The points, in the interval that a ball covers.</summary>
    public static RealBall[] PointsIn(RealBall interval)
    {
        var radius = RealBall.From(interval.Error, interval.Precision);
        return Array.ConvertAll(Nodes, node => interval.Centre + (radius * node));
    }

    /// <summary>
    /// The distance from a function that is analytic and bounded inside Bernstein's ellipse. Its Chebyshev coefficients are
    /// below 2Mρ^-k, and each one beyond the degree counts twice (Trefethen, "Approximation Theory and Approximation Practice", 8).
    /// </summary>
    public static double Remainder(Magnitude bound, int rho) =>
        (bound * new Magnitude(4.001 * Math.Pow(rho, -Points) * rho / (rho - 1))).ToDouble();

    /// <summary>A bound of the polynomial on the interval, and where in [−1, 1] it is largest. Below <paramref name="enough"/> it need not be sharp.</summary>
    public static (double Height, double Place) Largest(ComplexBall[] values, double enough)
    {
        var noise = Lebesgue * values.Max(value => (value.Re.Error + value.Im.MaxAbs).ToDouble());
        var heights = Array.ConvertAll(values, value => value.Re.ToDouble());
        var coefficients = new double[Points];
        for (var k = 0; k < Points; k++)
        {
            for (var j = 0; j < Points; j++)
            {
                coefficients[k] += heights[j] * Cosines[k * ((2 * j) + 1) * (Angles / (2 * Points)) % (2 * Angles)];
            }

            coefficients[k] *= (k == 0 ? 1.0 : 2.0) / Points;
        }

        var rough = (BetweenAngles * coefficients.Sum(Math.Abs)) + noise;
        if (!(rough > enough))
        {
            var highest = Enumerable.Range(0, Points).MaxBy(j => Math.Abs(heights[j]));
            return (rough, Nodes[highest].ToDouble());
        }

        var (height, place) = (0.0, 0.0);
        for (var angle = 0; angle <= Angles; angle++)
        {
            var value = 0.0;
            for (var k = 0; k < Points; k++)
            {
                value += coefficients[k] * Cosines[k * angle % (2 * Angles)];
            }

            if (Math.Abs(value) > height)
            {
                (height, place) = (Math.Abs(value), Cosines[angle]);
            }
        }

        return ((BetweenAngles * height) + noise, place);
    }
}
