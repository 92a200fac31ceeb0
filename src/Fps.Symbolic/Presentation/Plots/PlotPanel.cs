using Fps.Presentation;

namespace Fps;

/// <summary>One pair of axes with its curves.</summary>
public sealed class PlotPanel
{
    private const int TickCount = 8;

    // From the palette of Okabe and Ito, which readers with any common colour blindness can tell apart.
    private static readonly string[] Palette = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#CC79A7"];

    /// <summary>Colours the curves: an emphasised one is a grey that shows on light and dark pages, the others follow the palette.</summary>
    internal PlotPanel(string title, string xLabel, string yLabel, bool isLogarithmic, IEnumerable<PlotCurve> curves)
    {
        (Title, XLabel, YLabel, IsLogarithmic) = (title, xLabel, yLabel, isLogarithmic);
        var used = 0;
        Curves =
        [
            .. curves.Select(curve =>
                curve.InColor(
                    curve.Style == CurveStyle.EmphasizedLine ? PlotCurve.Grey : Palette[used++ % Palette.Length]
                )
            ),
        ];
    }

    /// <summary>The heading.</summary>
    public string Title { get; }

    /// <summary>The label of the horizontal axis.</summary>
    public string XLabel { get; }

    /// <summary>The label of the vertical axis.</summary>
    public string YLabel { get; }

    /// <summary>Whether the vertical axis is logarithmic. Values that are not positive are then left out.</summary>
    public bool IsLogarithmic { get; }

    /// <summary>The curves, in the order they are drawn.</summary>
    public IReadOnlyList<PlotCurve> Curves { get; }

    /// <summary>Marks for the horizontal axis, such as π/2, if it runs between fractions of π; else none.</summary>
    public IReadOnlyList<(double X, string Label)> PiTicks
    {
        get
        {
            var places = Curves.SelectMany(curve => curve.X).Where(double.IsFinite).DefaultIfEmpty().ToList();
            return Axis.PiTicks(places.Min(), places.Max(), TickCount) ?? [];
        }
    }

    /// <summary>Whether the other curves approximate the emphasised one, and may be cut off where they run away from it.</summary>
    internal bool ShowsApproximations { get; init; } = true;

    /// <summary>The title and the names of the curves.</summary>
    public override string ToString() => $"{Title}: {string.Join(", ", Curves)}";
}
