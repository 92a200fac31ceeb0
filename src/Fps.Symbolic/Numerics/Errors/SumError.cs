using System.Globalization;
using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>The largest error of a partial sum on an interval: a bound where one is found, and else an estimate.</summary>
internal sealed record SumError(double Value, bool IsEstimated)
{
    // The work of a bound grows with the square of the index.
    private const int MaxBoundedIndex = 4096;
    private const int ScoutIndex = 16;

    // Between the points of a grid, an error that has eight of them to a term is hardly larger.
    private const double GridMargin = 1.1;
    private const double Roundoff = 1.0 / (1L << 52);
    private const int RoundingSamples = 1024;

    /// <summary>Points at which the error is large, and which the grid may lack.</summary>
    public IReadOnlyList<(double Point, double Error)> Peaks { get; private init; } = [];

    /// <summary>Single points at which the function has a value of its own, further from the sum.</summary>
    public IReadOnlyList<Expr> Exceptions { get; private init; } = [];

    /// <summary>Two digits, rounded up.</summary>
    public string Text => Value == 0 ? "0" : TwoDigits(Value, up: true);

    public static SumError Of(SampledSeries samples, int last)
    {
        if (samples.Function is not { } function)
        {
            return Estimate(samples, samples.Error(last));
        }

        if (last > MaxBoundedIndex)
        {
            // The cells of a short sum still find every narrow peak of the function.
            samples.Add(Of(samples, ScoutIndex).Peaks.Select(peak => peak.Point));
            return Estimate(samples, samples.Error(last));
        }

        var sampled = samples.Error(last);
        if (!double.IsFinite(sampled))
        {
            return Estimate(samples, sampled);
        }

        Budget.Stage = "bounding the error";
        var sum = new EnclosedSum(samples.PrintedSum(last));
        var negligible = samples.Size > 0 ? Roundoff * samples.Size / 16 : Roundoff * Roundoff;
        var bound = new ErrorBound(function, sum, last, Math.Max(sampled, negligible));
        var inDoubles = Math.Max(sampled, bound.Value + Rounding(samples, sum, last));
        var error = bound.IsComplete
            ? new SumError(inDoubles + (Roundoff * samples.Size), IsEstimated: false)
            : Estimate(samples, inDoubles);
        var exceptions = function
            .ValuesAtBreaks()
            .Where(single => (single.Value - sum.At(single.Place)[0]).Abs().MinAbs.ToDouble() > error.Value)
            .Select(single => single.Point);
        return error with { Peaks = bound.Peaks, Exceptions = [.. exceptions] };
    }

    public static string TwoDigits(double value, bool up)
    {
        var culture = CultureInfo.InvariantCulture;
        var nearest = double.Parse(value.ToString("0.0e0", culture), culture);
        if (up ? nearest < value : nearest > value)
        {
            var unit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
            nearest += up ? unit : -unit;
        }

        return nearest.ToString(nearest is >= 0.01 and < 1000 ? "0.###" : "0.#e0", culture);
    }

    private static SumError Estimate(SampledSeries samples, double met) =>
        new((GridMargin * met) + (Roundoff * samples.Size), IsEstimated: true);

    /// <summary>What the sum loses in doubles. This is measured, with a margin, and not proved.</summary>
    private static double Rounding(SampledSeries samples, EnclosedSum sum, int last)
    {
        var stride = 1 + (samples.Grid.Length / RoundingSamples);
        double[] points = [.. samples.Grid.Where((_, k) => k % stride == 0)];
        var exact = sum.At(Array.ConvertAll(points, x => RealBall.FromDouble(x, ErrorBound.Precision)));
        var losses = samples
            .Sum(last)
            .At(points)
            .Zip(exact, (rounded, value) => Math.Abs((value.Re - RealBall.FromDouble(rounded, 64)).ToDouble()));
        return 2 * losses.Where(double.IsFinite).DefaultIfEmpty().Max();
    }
}
