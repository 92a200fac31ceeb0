using System.Globalization;
using Newtonsoft.Json.Linq;

namespace Fps.Interactive;

/// <summary>The Plotly slider that exchanges each curve that has alternatives, in all panels at once.</summary>
internal static class TermSlider
{
    public const int Height = 80;

    private const string Grey = "#8A8A8A";

    /// <summary>Null if the plot has no such curve.</summary>
    public static JObject? Of(Plot plot)
    {
        var moving = plot
            .Panels.SelectMany(panel => panel.Curves)
            .Index()
            .Where(trace => trace.Item.Alternatives.Count > 1)
            .ToList();
        if (moving is not [var (_, first), ..])
        {
            return null;
        }

        var steps = first.Alternatives.Select(
            (stop, k) =>
                new
                {
                    label = PanelLayout.Escape(stop.Name),
                    method = "restyle",
                    args = new object[]
                    {
                        new
                        {
                            name = PanelLayout.Escape(stop.Name),
                            y = moving.Select(trace => Heights(trace.Item.Alternatives[k])),
                        },
                        moving.Select(trace => trace.Index),
                    },
                }
        );
        return JObject.FromObject(
            new
            {
                active = first.Alternatives.TakeWhile(stop => stop.Name != first.Name).Count(),
                steps,
                y = 1,
                yanchor = "bottom",
                pad = new { b = 56 },
                currentvalue = new { prefix = "Partial sum up to " },
                bgcolor = first.Color,
                bordercolor = Grey,
                tickcolor = Grey,
            }
        );
    }

    // A screen shows about a thousandth of a curve's height, and every further digit is saved with the notebook.
    private static IEnumerable<double?> Heights(PlotCurve curve)
    {
        var finite = curve.Y.Where(double.IsFinite).DefaultIfEmpty().ToList();
        var (range, size) = (finite.Max() - finite.Min(), finite.Max(Math.Abs));
        var format = FormattableString.Invariant(
            $"G{(range > 0 ? Math.Clamp(4 + (int)Math.Log10(size / range), 4, 15) : 6)}"
        );
        return curve.Y.Select(y =>
            double.IsFinite(y)
                ? double.Parse(y.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                : (double?)null
        );
    }
}
