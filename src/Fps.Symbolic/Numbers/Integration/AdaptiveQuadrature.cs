using System.Runtime.InteropServices;

namespace Fps.Numbers;

/// <summary>
/// Integrates several functions at once over an interval scaled to [0, 1]. A panel is halved until a Gauss rule on it agrees
/// with the same rule on its halves. An end that resists is taken for a singularity, and moved to infinity by an exponential substitution.
/// </summary>
/// <param name="count">The number of integrands.</param>
/// <param name="bits">The accuracy sought, relative to the integral of the absolute value.</param>
internal abstract class AdaptiveQuadrature<T>(int count, int bits)
{
    private const int FirstPanels = 4;
    private const int MaxPanels = 2000;
    private const int EndDepth = 6;
    private const int SafetyBits = 3;

    private readonly Magnitude[] tails = new Magnitude[count];

    protected enum Chart
    {
        /// <summary>The coordinate v is the point itself.</summary>
        Plain,

        /// <summary>The point is 2^-v.</summary>
        NearLow,

        /// <summary>The point is 1 - 2^-v.</summary>
        NearHigh,
    }

    /// <summary>For each integrand: the value, its estimated error, and the integral of the absolute value. Null if one is undefined.</summary>
    public (T Value, Magnitude Error, Magnitude Size)[]? Run()
    {
        if (Cover(Chart.Plain, 0, 1, FirstPanels) is not { } panels)
        {
            return null;
        }

        while (true)
        {
            var totals = Totals(panels);
            var tolerances = Array.ConvertAll(totals, total => total.Size.Scale(-bits));
            if (panels.Count >= MaxPanels || !panels.Exists(panel => NeedsWork(panel, tolerances)))
            {
                return totals;
            }

            panels =
            [
                .. panels.SelectMany(panel => NeedsWork(panel, tolerances) ? Improve(panel, tolerances) : [panel]),
            ];
        }
    }

    /// <summary>One Gauss rule on one panel, or null if a value is not finite.</summary>
    protected abstract Estimate[]? Apply(Chart chart, Rational low, Rational width, bool isClosed);

    /// <summary>Each |f| times the distance 2^-v from the end, or null if that point cannot be evaluated.</summary>
    protected abstract Magnitude[]? MassAt(Chart chart, int v);

    protected abstract T Add(T a, T b);

    protected abstract Magnitude Distance(T a, T b);

    private (T Value, Magnitude Error, Magnitude Size)[] Totals(List<Panel> panels)
    {
        var totals = new (T Value, Magnitude Error, Magnitude Size)[count];
        for (var k = 0; k < count; k++)
        {
            var (value, error, size) = (
                Add(panels[0].Left[k].Value, panels[0].Right[k].Value),
                tails[k] + panels[0].Error(k),
                panels[0].Size(k)
            );
            foreach (var panel in CollectionsMarshal.AsSpan(panels)[1..])
            {
                (value, error, size) = (
                    Add(value, Add(panel.Left[k].Value, panel.Right[k].Value)),
                    error + panel.Error(k),
                    size + panel.Size(k)
                );
            }

            totals[k] = (value, error.Scale(SafetyBits), size);
        }

        return totals;
    }

    private bool NeedsWork(Panel panel, Magnitude[] tolerances)
    {
        for (var k = 0; k < count && !panel.IsExhausted; k++)
        {
            // A small discrepancy that halving did not reduce is rounding noise.
            var discrepancy = panel.Discrepancies[k];
            if (
                discrepancy > tolerances[k] + panel.Noise(k).Scale(2)
                && !(discrepancy < panel.Size(k).Scale(-2 * bits / 3) && discrepancy > panel.Earlier?[k].Scale(-3))
            )
            {
                return true;
            }
        }

        return false;
    }

    private List<Panel> Improve(Panel panel, Magnitude[] tolerances)
    {
        var (low, half) = (panel.Low, panel.Width / 2);
        var isEnd =
            panel.Chart == Chart.Plain
            && panel.Width == new Rational(1, 1 << EndDepth)
            && (low.IsZero || (low + panel.Width).IsOne);
        if (isEnd && CoverEnd(low.IsZero ? Chart.NearLow : Chart.NearHigh, tolerances) is { } stretched)
        {
            return stretched;
        }

        return
            half.Denominator.GetBitLength() < bits
            && Measure(panel.Chart, low, half, panel.Left) is { } left
            && Measure(panel.Chart, low + half, half, panel.Right) is { } right
            ? [left with { Earlier = panel.Discrepancies }, right with { Earlier = panel.Discrepancies }]
            : [panel with { IsExhausted = true }];
    }

    // Goes as near to the end as is needed or possible, and estimates the rest from the rate of decay.
    private List<Panel>? CoverEnd(Chart chart, Magnitude[] tolerances)
    {
        var samples = new List<(int V, Magnitude[] Mass)>();
        for (var v = EndDepth; v < 32 * bits && MassAt(chart, v) is { } mass; v += v < 64 ? 4 : v / 4)
        {
            samples.Add((v, mass));
            if (v > bits && !mass.Where((size, k) => size > tolerances[k].Scale(-8)).Any())
            {
                break;
            }
        }

        if (samples.Count < 3 || Cover(chart, EndDepth, samples[^1].V, FirstPanels) is not { } panels)
        {
            return null;
        }

        var (far, near) = (samples[samples.Count / 2], samples[^1]);
        for (var k = 0; k < count; k++)
        {
            var decay = (far.Mass[k].Log2 - near.Mass[k].Log2) * Math.Log(2) / (near.V - far.V);
            tails[k] +=
                near.Mass[k] > tolerances[k].Scale(-8)
                    ? near.Mass[k] / new Magnitude(Math.Clamp(decay, 0, 1))
                    : near.Mass[k];
        }

        return panels;
    }

    private List<Panel>? Cover(Chart chart, Rational low, Rational high, int pieces)
    {
        var (width, panels) = ((high - low) / pieces, new List<Panel>());
        for (var start = low; start < high; start += width)
        {
            if (Sum(chart, start, width) is not { } whole || Measure(chart, start, width, whole) is not { } panel)
            {
                return null;
            }

            panels.Add(panel);
        }

        return panels;
    }

    private Panel? Measure(Chart chart, Rational low, Rational width, Estimate[] whole)
    {
        if (Sum(chart, low, width / 2) is not { } left || Sum(chart, low + (width / 2), width / 2) is not { } right)
        {
            return null;
        }

        var discrepancies = new Magnitude[count];
        for (var k = 0; k < count; k++)
        {
            discrepancies[k] = Distance(whole[k].Value, Add(left[k].Value, right[k].Value));
        }

        return new Panel(chart, low, width, left, right, discrepancies);
    }

    // The closed rule comes first, because a jump can hide between the edge of a panel and the first node of an open one.
    private Estimate[]? Sum(Chart chart, Rational low, Rational width)
    {
        Budget.Check();
        return Apply(chart, low, width, isClosed: true) ?? Apply(chart, low, width, isClosed: false);
    }

    /// <summary>A weighted sum, that of the absolute values, and the part of the error that halving cannot remove.</summary>
    protected readonly record struct Estimate(T Value, Magnitude Size, Magnitude Noise);

    private sealed record Panel(
        Chart Chart,
        Rational Low,
        Rational Width,
        Estimate[] Left,
        Estimate[] Right,
        Magnitude[] Discrepancies
    )
    {
        public Magnitude[]? Earlier { get; init; }

        public bool IsExhausted { get; init; }

        public Magnitude Size(int k) => Left[k].Size + Right[k].Size;

        public Magnitude Noise(int k) => Left[k].Noise + Right[k].Noise;

        public Magnitude Error(int k) => Discrepancies[k] + Noise(k) + (IsExhausted ? Size(k) : default);
    }
}
