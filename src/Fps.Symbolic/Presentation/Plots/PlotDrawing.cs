namespace Fps.Presentation;

/// <summary>Lays out the panels of a plot, with their titles, legends and axes.</summary>
internal sealed class PlotDrawing(ICanvas canvas)
{
    public const int Width = 760;
    public const int TextSize = 12;
    public const int HeadingSize = 13;

    private const int WideHeight = 320;
    private const int NarrowHeight = 260;
    private const int LineHeight = 18;
    private const int LeftMargin = 66;
    private const int RightMargin = 18;
    private const int BottomMargin = 48;
    private const int CharacterWidth = 7;

    public static int HeightOf(Plot plot) => RowsOf(plot).Sum(HeightOf);

    public void Draw(Plot plot)
    {
        var top = 0;
        foreach (var row in RowsOf(plot))
        {
            var width = Width / row.Length;
            foreach (var (column, panel) in row.Index())
            {
                DrawPanel(panel, new CanvasArea(column * width, top, width, HeightOf(row)));
            }

            top += HeightOf(row);
        }
    }

    private static IEnumerable<PlotPanel[]> RowsOf(Plot plot)
    {
        var wide = plot.Panels.Count % 2;
        return plot.Panels.Take(wide).Chunk(1).Concat(plot.Panels.Skip(wide).Chunk(2));
    }

    private static int HeightOf(PlotPanel[] row) => row.Length == 1 ? WideHeight : NarrowHeight;

    private static Pen PenOf(PlotCurve curve) =>
        curve.Style switch
        {
            CurveStyle.Line => new Pen(curve.Color, 1.5),
            CurveStyle.EmphasizedLine => new Pen(curve.Color, 4),
            _ => new Pen(curve.Color, 5),
        };

    /// <summary>The unbroken stretches of a curve, from the corner of the frame.</summary>
    private static List<List<CanvasPoint>> Trace(
        PlotPanel panel,
        PlotCurve curve,
        Axis horizontal,
        Axis vertical,
        CanvasArea frame
    )
    {
        // Far points are drawn in, since renderers drop paths with huge coordinates.
        static double Pixels(double share, int size) => Math.Round(Math.Clamp(share, -50, 50) * size, 1);

        var lines = new List<List<CanvasPoint>>();
        var isJoined = false;
        foreach (var (x, y) in curve.X.Zip(Axis.Heights(panel, curve)))
        {
            if (!double.IsFinite(x) || !double.IsFinite(y))
            {
                isJoined = false;
                continue;
            }

            var point = new CanvasPoint(
                Pixels(horizontal.Share(x), frame.Width),
                Pixels(1 - vertical.Share(y), frame.Height)
            );
            if (!isJoined)
            {
                lines.Add([point]);
            }
            else if (point != lines[^1][^1])
            {
                lines[^1].Add(point);
            }

            isJoined = curve.Style != CurveStyle.Markers;
        }

        return lines;
    }

    private void DrawPanel(PlotPanel panel, CanvasArea area)
    {
        var left = area.Left + LeftMargin;
        var width = area.Width - LeftMargin - RightMargin;
        canvas.Write(panel.Title, new(left, area.Top + LineHeight), TextPlacement.Heading);

        var top = DrawLegend(panel, left, area.Top + LineHeight, width) + LineHeight / 2;
        var frame = new CanvasArea(left, top, width, Math.Max(LineHeight, area.Bottom - BottomMargin - top));
        var horizontal = Axis.Horizontal(panel, tickCount: width / 80 + 3);
        var vertical = Axis.Vertical(panel, tickCount: 7);
        DrawAxes(panel, horizontal, vertical, frame);
        canvas.Inside(frame, () =>
        {
            foreach (var curve in panel.Curves)
            {
                canvas.Stroke(Trace(panel, curve, horizontal, vertical, frame), PenOf(curve));
            }
        });
    }

    /// <summary>Sets the legend in lines above the frame, where it hides nothing, and returns its last baseline.</summary>
    private int DrawLegend(PlotPanel panel, int left, int baseline, int width)
    {
        var used = width;
        foreach (var curve in panel.Curves)
        {
            var size = 38 + CharacterWidth * curve.Name.Length;
            if (used + size > width)
            {
                used = 0;
                baseline += LineHeight;
            }

            var x = left + used;
            var y = baseline - 4;
            CanvasPoint[] sample =
                curve.Style == CurveStyle.Markers ? [new(x + 10, y)] : [new(x + 2, y), new(x + 18, y)];
            canvas.Stroke([sample], PenOf(curve));
            canvas.Write(curve.Name, new(x + 24, baseline), TextPlacement.Starting);
            used += size;
        }

        return baseline;
    }

    private void DrawAxes(PlotPanel panel, Axis horizontal, Axis vertical, CanvasArea frame)
    {
        var grid = new List<CanvasPoint[]>();
        foreach (var (at, label) in horizontal.Ticks)
        {
            var x = frame.Left + horizontal.Share(at) * frame.Width;
            grid.Add([new(x, frame.Top), new(x, frame.Bottom)]);
            canvas.Write(label, new(x, frame.Bottom + 16), TextPlacement.Centred);
        }

        foreach (var (at, label) in vertical.Ticks)
        {
            var y = frame.Bottom - vertical.Share(at) * frame.Height;
            grid.Add([new(frame.Left, y), new(frame.Right, y)]);
            canvas.Write(label, new(frame.Left - 6, y + 4), TextPlacement.Ending);
        }

        canvas.Write(panel.XLabel, new(frame.Left + frame.Width / 2, frame.Bottom + 34), TextPlacement.Centred);
        canvas.Write(panel.YLabel, new(frame.Left - 52, frame.Top + frame.Height / 2), TextPlacement.Upwards);
        CanvasPoint[] border =
        [
            new(frame.Left, frame.Top),
            new(frame.Right, frame.Top),
            new(frame.Right, frame.Bottom),
            new(frame.Left, frame.Bottom),
            new(frame.Left, frame.Top),
        ];
        canvas.Stroke(grid, new Pen(canvas.Ink, 1, Opacity: 0.2));
        canvas.Stroke([border], new Pen(canvas.Ink, 1));
    }
}
