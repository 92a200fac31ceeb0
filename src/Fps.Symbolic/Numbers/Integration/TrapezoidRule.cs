namespace Fps.Numbers;

/// <summary>The Fourier coefficients of an analytic function of period 2π, all at once by a fast Fourier transform of its samples.</summary>
internal static class TrapezoidRule
{
    private const int MaxPoints = 1 << 16;
    private const int GuardBits = 48;

    /// <summary>
    /// c(n) for every n, to about so many bits of the largest; null if they do not fall geometrically. The error is estimated
    /// from the last coefficients, and from a point between the samples, where a harmonic that they miss would show.
    /// </summary>
    public static Func<int, ComplexBall>? Transform(Func<RealBall, ComplexBall> function, RealBall start, int bits)
    {
        var (precision, earlier) = (bits + GuardBits, 0L);
        for (var points = 32; points <= MaxPoints; points *= 2)
        {
            var step = RealBall.Pi(precision).Scale(1) / points;
            var origin = start.WithPrecision(precision) + step.Scale(-1);
            var samples = Enumerable.Range(0, points).Select(j => function(origin + (step * j))).ToArray();
            if (!samples.All(sample => sample.IsFinite))
            {
                return null;
            }

            var sums = Fft(samples, [.. Enumerable.Range(0, points / 2).Select(j => Turn(-step * j))]);
            ComplexBall Shifted(int n) => sums[(n + points) % points] / points;
            var probe = RealBall.From(2, precision).Sqrt();
            var interpolated = Enumerable
                .Range(-points / 2, points)
                .Aggregate(default(ComplexBall), (sum, n) => sum + (Shifted(n) * Turn(probe * n)));
            var tail = Largest(Enumerable.Range(3 * points / 8, points / 4).Select(Shifted));
            var error = (tail + (function(origin + probe) - interpolated).MaxAbs).Scale(2);
            var reached = error.IsZero ? bits : Largest(samples).Exponent - error.Exponent;
            if (reached >= bits)
            {
                var half = points / 2;
                return n => (Math.Abs(n) < half ? Shifted(n) * Turn(-origin * n) : 0).Widen(error);
            }

            // Twice the points give twice the bits if the function is analytic, and else only a few more.
            if (points >= 256 && (earlier >= 4 ? 4 * reached < 5 * earlier : points >= 2048 && reached < 4))
            {
                return null;
            }

            earlier = reached;
        }

        return null;
    }

    private static ComplexBall Turn(RealBall angle) => new ComplexBall(0, angle).Exp();

    private static Magnitude Largest(IEnumerable<ComplexBall> values) =>
        values.Select(value => value.MaxAbs).Aggregate(Magnitude.Max);

    private static ComplexBall[] Fft(ComplexBall[] values, ComplexBall[] roots)
    {
        if (values.Length == 1)
        {
            return values;
        }

        Budget.Check();
        var (even, odd) = (
            Fft([.. values.Where((_, j) => j % 2 == 0)], roots),
            Fft([.. values.Where((_, j) => j % 2 == 1)], roots)
        );
        var (half, sums) = (even.Length, new ComplexBall[values.Length]);
        for (var k = 0; k < half; k++)
        {
            var turned = odd[k] * roots[k * (roots.Length / half)];
            (sums[k], sums[k + half]) = (even[k] + turned, even[k] - turned);
        }

        return sums;
    }
}
