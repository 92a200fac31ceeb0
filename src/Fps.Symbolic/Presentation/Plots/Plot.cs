using Fps.Presentation;

namespace Fps;

/// <summary>A figure of one or more panels. With an odd number, the first is as wide as the figure; the others stand in pairs below.</summary>
public sealed class Plot
{
    internal Plot(IEnumerable<PlotPanel> panels) => Panels = [.. panels];

    /// <summary>The panels, in reading order.</summary>
    public IReadOnlyList<PlotPanel> Panels { get; }

    /// <summary>The figure as a self-contained SVG image, for light and dark pages alike.</summary>
    public string ToSvg() => PlotSvg.Of(this);

    /// <summary>One line for each panel, with its title and the names of its curves.</summary>
    public override string ToString() => string.Join('\n', Panels);
}
