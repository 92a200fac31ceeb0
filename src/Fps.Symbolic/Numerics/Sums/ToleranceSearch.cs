namespace Fps.Numerics;

/// <summary>Finds where to cut a series: doubles the number of terms until the error is small enough, and then bisects.</summary>
internal static class ToleranceSearch
{
    private const int FirstReach = 16;
    private const int MaxReach = 4096;

    public static (SampledSeries Samples, int Last) Run(
        SeriesNumbers series,
        double tolerance,
        (double From, double To) interval
    )
    {
        series.RequireConvergence(interval, tolerance);
        var errors = new List<double>();
        for (var reach = FirstReach; ; reach *= 2)
        {
            var samples = new SampledSeries(series, reach, interval);
            errors.Add(samples.Error(reach));
            if (errors[^1] <= tolerance)
            {
                return (samples, Bisect(samples, series.First - 1, reach, tolerance));
            }

            if (Obstacle(errors, reach, tolerance, samples.Size) is { } obstacle)
            {
                var best = errors.Min();
                throw new NoResultException(
                    !double.IsFinite(best)
                        ? obstacle
                        : FormattableString.Invariant(
                            $"{obstacle} The terms up to index {FirstReach << errors.IndexOf(best)} leave an error of {best:0.#e0}."
                        )
                );
            }
        }
    }

    private static int Bisect(SampledSeries samples, int fails, int passes, double tolerance)
    {
        while (passes - fails > 1)
        {
            var middle = fails + ((passes - fails) / 2);
            (fails, passes) = samples.Error(middle) <= tolerance ? (fails, middle) : (middle, passes);
        }

        return passes;
    }

    /// <summary>Why more terms are of no use; null if they may be.</summary>
    private static string? Obstacle(List<double> errors, int reach, double tolerance, double size)
    {
        var gains = errors.Zip(errors.Skip(1), (before, after) => Math.Log2(before / after)).TakeLast(3).ToList();
        if (gains is [.., < 0.1] && errors.Min() < 1e-11 * size)
        {
            return "Rounding in double precision keeps the error above this tolerance.";
        }

        if (
            (gains is [_, < -1, < -1] && !(errors[^1] < 1e30 * size))
            || errors is [.., double.PositiveInfinity, double.PositiveInfinity]
        )
        {
            return "The partial sums grow without bound on this interval, or beyond what doubles can hold.";
        }

        // A steady gain from each doubling means that the error falls like a power of the index.
        var isSteady = gains.Count == 3 && gains.Min() > 0.2 && gains.Max() < 1.2 * gains.Min();
        var isOutOfReach =
            isSteady && Math.Log2(errors[^1] / tolerance) > gains.Max() * Math.Log2(4.0 * MaxReach / reach);
        return !isOutOfReach && reach < MaxReach ? null
            : !(gains[^1] >= 0.2)
                ? "The error does not fall: the series misses the function somewhere, or large terms cancel. Try a smaller interval."
            : FormattableString.Invariant(
                $"The series converges too slowly to reach this tolerance by index {MaxReach}."
            );
    }
}
