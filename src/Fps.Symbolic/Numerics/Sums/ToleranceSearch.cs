namespace Fps.Numerics;

/// <summary>
/// Finds where to cut a series. Samples propose an index, by doubling and then bisection, and a bound of the error accepts
/// it. Where the bound finds a peak that the samples missed, they gain that point and the search goes on.
/// </summary>
internal sealed class ToleranceSearch(
    SeriesNumbers series,
    BoundedFunction? function,
    (double From, double To) interval,
    double tolerance
)
{
    private const int FirstReach = 16;
    private const int MaxReach = 4096;
    private const string AtRounding = "The error has stopped falling, at the level of rounding in double precision.";

    private readonly List<double> peaks = [];
    private readonly List<(int Reach, double Error)> history = [];

    // How far the stated error lies above that on the grid.
    private double excess;

    private double Target => tolerance - excess;

    public (SampledSeries Samples, int Last, SumError Error) Run()
    {
        var fails = series.First - 1;
        for (var reach = FirstReach; ; reach *= 2)
        {
            var samples = new SampledSeries(series, reach, interval, function);
            samples.Add(peaks);
            while (fails < reach && samples.Error(reach) <= Target)
            {
                var last = Bisect(samples, fails, reach);
                var error = SumError.Of(samples, last);
                if (error.Value <= tolerance)
                {
                    return (samples, last, error);
                }

                Learn(samples, last, error);
                fails = last;
            }

            history.Add((reach, samples.Error(reach)));
            if (Obstacle(reach, samples.Size) is { } obstacle)
            {
                throw Refusal(obstacle);
            }
        }
    }

    private int Bisect(SampledSeries samples, int fails, int passes)
    {
        while (passes - fails > 1)
        {
            var middle = fails + ((passes - fails) / 2);
            (fails, passes) = samples.Error(middle) <= Target ? (fails, middle) : (middle, passes);
        }

        return passes;
    }

    private void Learn(SampledSeries samples, int last, SumError error)
    {
        peaks.AddRange(error.Peaks.Where(peak => peak.Error > Target).Select(peak => peak.Point));
        samples.Add(peaks);
        var sampled = samples.Error(last);
        if (sampled <= Target)
        {
            excess = error.Value - sampled;
        }
        else
        {
            // The earlier errors were measured without these points.
            history.Clear();
        }
    }

    /// <summary>Why more terms seem to be of no use; null if they may be. Each sentence says no more than was seen.</summary>
    private string? Obstacle(int reach, double size)
    {
        var errors = history.ConvertAll(entry => entry.Error);
        var gains = errors.Zip(errors.Skip(1), (before, after) => Math.Log2(before / after)).TakeLast(3).ToList();
        if ((gains is [.., not >= 0.1] || Target <= 0) && errors.Min() <= 1e-11 * size)
        {
            return AtRounding;
        }

        if (Target <= 0)
        {
            return "Fps finds no bound of the error that is sharp enough for this tolerance.";
        }

        var explodes = gains is [_, < -1, < -1] && !(errors[^1] < 1e30 * size);
        if (explodes || errors is [.., double.PositiveInfinity, double.PositiveInfinity])
        {
            return FormattableString.Invariant(
                $"By index {reach} the partial sums in doubles have grown far beyond the function, or have no value somewhere on this interval."
            );
        }

        // A steady gain from each doubling means that the error falls like a power of the index.
        var isSteady = gains.Count == 3 && gains.Min() > 0.2 && gains.Max() < 1.2 * gains.Min();
        var isOutOfReach =
            isSteady && Math.Log2(errors[^1] / tolerance) > gains.Max() * Math.Log2(4.0 * MaxReach / reach);
        if (!isOutOfReach && reach < MaxReach)
        {
            return null;
        }

        return gains is [.., >= 0.2]
            ? FormattableString.Invariant(
                $"At the rate seen up to index {reach}, the series converges too slowly to reach this tolerance by index {MaxReach}."
            )
            : FormattableString.Invariant(
                $"The error does not fall to this tolerance by index {reach}. The function may have a narrow peak, the series may miss it somewhere, or large terms may cancel. Try a smaller interval."
            );
    }

    private NoResultException Refusal(string obstacle)
    {
        var (reach, error) = history.MinBy(entry => entry.Error);
        return double.IsFinite(error) && error > tolerance
            ? new(
                FormattableString.Invariant(
                    $"{obstacle} The terms up to index {reach} leave an error of at least {SumError.TwoDigits(error, up: false)}."
                )
            )
            : new(obstacle);
    }
}
