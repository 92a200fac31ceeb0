using System.Globalization;
using Fps.Numbers;

namespace Fps.Presentation;

/// <summary>The range and ticks of an axis. On a logarithmic one, all positions are common logarithms.</summary>
internal sealed record Axis(double Low, double High, ImmutableArray<(double At, string Label)> Ticks)
{
    private const double Margin = 0.05;
    private const double RunawayFactor = 3;

    // Beyond this size, differences of coordinates could overflow.
    private const double MaxSize = 1e300;

    public static Axis Horizontal(PlotPanel panel, int tickCount)
    {
        var values = panel.Curves.SelectMany(curve => curve.X).ToList();
        var (low, high) = Extent(values);
        var pad = panel.Curves.Any(curve => curve.Style == CurveStyle.Markers) ? Margin / 2 * (high - low) : 0;
        var leastStep = values.All(double.IsInteger) ? 1 : 0;
        return new Axis(
            low - pad,
            high + pad,
            PiTicks(low, high, tickCount) ?? DecimalTicks(low, high, tickCount, leastStep)
        );
    }

    public static Axis Vertical(PlotPanel panel, int tickCount)
    {
        var (low, high) = Extent(panel.Curves.SelectMany(curve => Heights(panel, curve)));
        var emphasized = panel
            .Curves.Where(curve => curve.Style == CurveStyle.EmphasizedLine)
            .SelectMany(curve => Heights(panel, curve))
            .ToList();
        if (panel.ShowsApproximations && !panel.IsLogarithmic && emphasized.Any(double.IsFinite))
        {
            // A partial sum that runs away must not flatten the function. One that only misses it is shown whole.
            var (least, most) = Extent(emphasized);
            var runaway = RunawayFactor * Math.Max(Math.Abs(least), Math.Abs(most));
            var room = (most - least) / 2;
            low = low < -runaway ? least - room : low;
            high = high > runaway ? most + room : high;
        }

        (low, high) = panel.IsLogarithmic ? (Math.Floor(low), Math.Ceiling(high)) : (low, high);
        (low, high) = (low - Margin * (high - low), high + Margin * (high - low));
        return new Axis(
            low,
            high,
            panel.IsLogarithmic ? PowerTicks(low, high, tickCount) : DecimalTicks(low, high, tickCount, 0)
        );
    }

    public static IEnumerable<double> Heights(PlotPanel panel, PlotCurve curve) =>
        panel.IsLogarithmic ? curve.Y.Select(Math.Log10) : curve.Y;

    /// <summary>0 at the low end and 1 at the high end.</summary>
    public double Share(double value) => (value - Low) / (High - Low);

    private static (double Low, double High) Extent(IEnumerable<double> values)
    {
        var finite = values.Where(value => Math.Abs(value) < MaxSize).DefaultIfEmpty(0).ToList();
        var (low, high) = (finite.Min(), finite.Max());
        var room = Math.Max(1, Math.Abs(low) / 2);
        return high - low > Math.Max(1e-12 * Math.Abs(low), 1 / MaxSize) ? (low, high) : (low - room, high + room);
    }

    private static double RoundStep(double least)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return unit
            * (least / unit) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
    }

    private static IEnumerable<long> Multiples(double low, double high, double step)
    {
        for (var k = (long)Math.Ceiling(low / step - 1e-6); k <= high / step + 1e-6; k++)
        {
            yield return k;
        }
    }

    private static ImmutableArray<(double, string)> DecimalTicks(double low, double high, int count, double leastStep)
    {
        var step = Math.Max(leastStep, RoundStep((high - low) / count));
        var format = Math.Max(-low, high) is >= 1e6 or < 1e-3 ? "0.############e0" : "G14";
        string Label(double value) =>
            value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
        return [.. Multiples(low, high, step).Select(k => (k * step, Label(k * step)))];
    }

    private static ImmutableArray<(double, string)> PowerTicks(double low, double high, int count)
    {
        static char Raise(char digit) => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'];
        static string Label(int power) =>
            power switch
            {
                0 => "1",
                1 => "10",
                _ => "10" + string.Concat(power.ToString(CultureInfo.InvariantCulture).Select(Raise)),
            };

        var step = Math.Max(1, RoundStep((high - low) / count));
        return [.. Multiples(low, high, step).Select(k => (k * step, Label((int)(k * step))))];
    }

    /// <summary>Ticks at fractions of π, if both ends are such fractions.</summary>
    public static ImmutableArray<(double, string)>? PiTicks(double low, double high, int count)
    {
        static bool IsWhole(double value) => Math.Abs(value) < 1e4 && Math.Abs(value - Math.Round(value)) < 1e-6;
        static string Label(Rational share) =>
            Expr.Product([Expr.Number(share), Expressions.ConstantExpr.Pi])
                .ToString()
                .Replace("*", "", StringComparison.Ordinal)
                .Replace("pi", "π", StringComparison.Ordinal)
                .Replace('-', '−');

        var parts = Enumerable
            .Range(1, 24)
            .FirstOrDefault(q => IsWhole(low / Math.PI * q) && IsWhole(high / Math.PI * q));
        parts = parts > 2 && high - low > 2 * Math.PI ? 2 : parts;
        var span = (long)Math.Round((high - low) / Math.PI * parts);
        if (span == 0)
        {
            return null;
        }

        Rational step =
            span > count
                ? new((long)RoundStep((double)span / count), parts)
                : new(1, parts << BitOperations.Log2((ulong)(count / span)));
        return
        [
            .. Multiples(low, high, Math.PI * step.ToDouble())
                .Select(k => (k * Math.PI * step.ToDouble(), Label(k * step))),
        ];
    }
}
