using Fps.Expressions;

namespace Fps.Numerics;

/// <summary>Several series of one function, side by side.</summary>
internal sealed class ComparisonPlot(SymbolExpr variable, int last, (double From, double To) interval)
{
    // More partial sums than these would not show in the panel of errors.
    private const int MaxErrors = 100;

    private readonly double[] grid = Grid(interval, Math.Clamp(12 * last, 400, 2400));
    private readonly List<(string Name, double[] Sums, PlotCurve Errors)> entries = [];
    private double[]? function;

    public void Add(SeriesNumbers series)
    {
        var samples = new SampledSeries(series, last, interval, function: null, grid);
        function ??= samples.Values;
        if (
            function.Zip(samples.Values).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9 * samples.Size)
            && !series.IsImplicit
        )
        {
            throw new InvalidInputException(
                $"A comparison needs series of one function, but {series.Function} differs from the first."
            );
        }

        var name = entries.Exists(entry => entry.Name == series.Title)
            ? FormattableString.Invariant($"{series.Title} ({entries.Count + 1})")
            : series.Title;
        var indices = Enumerable.Range(0, last + 1).Where(n => (last - n) % (1 + (last / MaxErrors)) == 0).ToList();
        var errors = new PlotCurve(
            name,
            CurveStyle.Line,
            indices.Select(n => (double)n),
            indices.Select(n => Largest(samples, n))
        );
        entries.Add((name, samples.Sum(last).At(grid), errors));
    }

    public Plot Draw()
    {
        // A sum that runs away is cut off, so that the others stay visible.
        var sorted = function!.Where(double.IsFinite).Order().ToList();
        var (low, high) = (sorted[sorted.Count / 50], sorted[^(1 + (sorted.Count / 50))]);
        var margin = high > low ? (high - low) / 2 : 1;
        PlotCurve Curve(string name, CurveStyle style, double[] values) =>
            new(name, style, grid, values.Select(y => y >= low - margin && y <= high + margin ? y : double.NaN));
        return new([
            new(
                FormattableString.Invariant($"The function and its partial sums to N = {last}"),
                variable.Name,
                "",
                isLogarithmic: false,
                [
                    Curve($"f({variable.Name})", CurveStyle.EmphasizedLine, function!),
                    .. entries.Select(entry => Curve(entry.Name, CurveStyle.Line, entry.Sums)),
                ]
            ),
            new(
                "Error at each point",
                variable.Name,
                "error",
                isLogarithmic: true,
                entries.Select(entry => new PlotCurve(entry.Name, CurveStyle.Line, grid, Errors(entry.Sums, function!)))
            ),
            new("Largest error", "N", "error on the grid", isLogarithmic: true, entries.Select(entry => entry.Errors)),
        ]);
    }

    private static double[] Grid((double From, double To) interval, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => interval.From + ((interval.To - interval.From) * (k + 0.5) / count)),
        ];

    private static IEnumerable<double> Errors(double[] sums, double[] values) =>
        sums.Zip(values, (sum, value) => double.IsFinite(sum - value) ? Math.Abs(sum - value) : double.NaN);

    private static double Largest(SampledSeries samples, int n)
    {
        Budget.Check();
        return Errors(samples.Sum(n).At(samples.Grid), samples.Values).Max();
    }
}
