namespace Fps;

/// <summary>How the points of a curve are drawn.</summary>
public enum CurveStyle
{
    /// <summary>Joined by a line.</summary>
    Line,

    /// <summary>Joined by a heavy line.</summary>
    EmphasizedLine,

    /// <summary>As separate dots.</summary>
    Markers,
}

/// <summary>A named list of points.</summary>
public sealed class PlotCurve
{
    internal const string Grey = "#8A8A8A";

    internal PlotCurve(string name, CurveStyle style, IEnumerable<double> x, IEnumerable<double> y)
    {
        (Name, Style) = (name, style);
        X = [.. x];
        Y = [.. y];
        ArgumentOutOfRangeException.ThrowIfNotEqual(Y.Count, X.Count, nameof(y));
    }

    /// <summary>The name in the legend.</summary>
    public string Name { get; }

    /// <summary>How the points are drawn.</summary>
    public CurveStyle Style { get; }

    /// <summary>The horizontal coordinates.</summary>
    public IReadOnlyList<double> X { get; }

    /// <summary>The vertical coordinates. NaN breaks a line.</summary>
    public IReadOnlyList<double> Y { get; }

    /// <summary>The colour, as #RRGGBB.</summary>
    public string Color { get; private init; } = Grey;

    /// <summary>The curves that a slider can put in this one's place, in order; one of them has its name. Empty for a fixed curve.</summary>
    public IReadOnlyList<PlotCurve> Alternatives { get; internal init; } = [];

    /// <summary>The name of the curve.</summary>
    public override string ToString() => Name;

    internal PlotCurve InColor(string color) => new(Name, Style, X, Y) { Color = color, Alternatives = Alternatives };
}
