namespace Fps.Presentation;

/// <summary>A place on a figure, in CSS pixels from the top left corner.</summary>
internal readonly record struct CanvasPoint(double X, double Y);

internal readonly record struct CanvasArea(int Left, int Top, int Width, int Height)
{
    public int Right => Left + Width;

    public int Bottom => Top + Height;
}

/// <summary>The colour, as #RRGGBB, and the width of a line with round ends.</summary>
internal readonly record struct Pen(string Color, double Width, double Opacity = 1);

internal enum TextPlacement
{
    /// <summary>Bold, and starting at the point.</summary>
    Heading,
    Starting,
    Centred,
    Ending,

    /// <summary>Centred, and running upwards.</summary>
    Upwards,
}

/// <summary>What a figure is drawn on.</summary>
internal interface ICanvas
{
    /// <summary>The colour of text and axes.</summary>
    string Ink { get; }

    /// <summary>Sets text whose baseline passes through the point.</summary>
    void Write(string text, CanvasPoint point, TextPlacement placement);

    /// <summary>Joins the points of each line. A line of one point is a dot.</summary>
    void Stroke(IEnumerable<IReadOnlyList<CanvasPoint>> lines, Pen pen);

    /// <summary>While it draws, points count from the corner of the frame, and nothing shows outside it.</summary>
    void Inside(CanvasArea frame, Action draw);
}
