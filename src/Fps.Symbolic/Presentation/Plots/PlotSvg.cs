using System.Globalization;
using System.Text;

namespace Fps.Presentation;

/// <summary>Draws a plot. The background is clear and the text a middle grey, because an image cannot see the page's theme.</summary>
internal sealed class PlotSvg
{
    private const int Width = 760;
    private const int WideHeight = 320;
    private const int NarrowHeight = 260;
    private const int LineHeight = 18;
    private const int LeftMargin = 66;
    private const int RightMargin = 18;
    private const int BottomMargin = 48;
    private const int CharacterWidth = 7;
    private const string Ink = "#7d7d7d";

    private readonly StringBuilder svg = new();

    public static string Of(Plot plot)
    {
        var (drawing, top, wide) = (new PlotSvg(), 0, plot.Panels.Count % 2);
        foreach (var row in plot.Panels.Take(wide).Chunk(1).Concat(plot.Panels.Skip(wide).Chunk(2)))
        {
            var height = row.Length == 1 ? WideHeight : NarrowHeight;
            foreach (var (column, panel) in row.Index())
            {
                drawing.Panel(panel, new Area(column * Width / row.Length, top, Width / row.Length, height));
            }

            top += height;
        }

        return FormattableString.Invariant(
                $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Width}\" height=\"{top}\" viewBox=\"0 0 {Width} {top}\" "
            )
            + $"role=\"img\" font-family=\"sans-serif\" font-size=\"12\" fill=\"{Ink}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">"
            + $"<title>{Markup.Escape(plot.ToString())}</title>{drawing.svg}</svg>";
    }

    private static string Trace(PlotPanel panel, PlotCurve curve, Axis horizontal, Axis vertical, Area frame)
    {
        // Far points are drawn in, since renderers drop paths with huge coordinates.
        static double Pixels(double share, int size) => Math.Round(Math.Clamp(share, -50, 50) * size, 1) + 0.0;

        var (path, isJoined, last) = (new StringBuilder(), false, (0.0, 0.0));
        foreach (var (x, y) in curve.X.Zip(Axis.Heights(panel, curve)))
        {
            var isThere = double.IsFinite(x) && double.IsFinite(y);
            var point = (X: Pixels(horizontal.Share(x), frame.Width), Y: Pixels(1 - vertical.Share(y), frame.Height));
            if (isThere && !(isJoined && point == last))
            {
                // A stroke of length zero shows as a dot.
                path.Append(
                    CultureInfo.InvariantCulture,
                    $"{(isJoined ? 'L' : 'M')}{point.X} {point.Y}{(isJoined ? "" : "h0")}"
                );
            }

            (isJoined, last) = (isThere && curve.Style != CurveStyle.Markers, point);
        }

        return path.ToString();
    }

    private void Panel(PlotPanel panel, Area area)
    {
        var (left, width) = (area.Left + LeftMargin, area.Width - LeftMargin - RightMargin);
        Write(
            $"<text x=\"{left}\" y=\"{area.Top + LineHeight}\" font-size=\"13\" font-weight=\"bold\">{Markup.Escape(panel.Title)}</text>"
        );
        var top = Legend(panel, left, area.Top + LineHeight, width) + LineHeight / 2;
        var frame = new Area(left, top, width, Math.Max(LineHeight, area.Top + area.Height - BottomMargin - top));
        var (horizontal, vertical) = (
            Axis.Horizontal(panel, tickCount: width / 80 + 3),
            Axis.Vertical(panel, tickCount: 7)
        );
        Axes(panel, horizontal, vertical, frame);

        // A nested svg element clips the curves without an id, which could clash with another plot on the page.
        Write($"<svg x=\"{frame.Left}\" y=\"{frame.Top}\" width=\"{frame.Width}\" height=\"{frame.Height}\">");
        foreach (var curve in panel.Curves)
        {
            Stroke(curve, Trace(panel, curve, horizontal, vertical, frame));
        }

        svg.Append("</svg>");
    }

    /// <summary>Sets the legend in lines above the frame, where it hides nothing, and returns its last baseline.</summary>
    private int Legend(PlotPanel panel, int left, int baseline, int width)
    {
        var used = width;
        foreach (var curve in panel.Curves)
        {
            var size = 38 + CharacterWidth * curve.Name.Length;
            (used, baseline) = used + size > width ? (0, baseline + LineHeight) : (used, baseline);
            var (x, y) = (left + used, baseline - 4);
            var length = curve.Style == CurveStyle.Markers ? 0 : 16;
            Stroke(curve, FormattableString.Invariant($"M{x + 10 - length / 2} {y}h{length}"));
            Write($"<text x=\"{x + 24}\" y=\"{baseline}\">{Markup.Escape(curve.Name)}</text>");
            used += size;
        }

        return baseline;
    }

    private void Axes(PlotPanel panel, Axis horizontal, Axis vertical, Area frame)
    {
        var (grid, bottom) = (new StringBuilder(), frame.Top + frame.Height);
        svg.Append("<g text-anchor=\"middle\">");
        foreach (var (at, label) in horizontal.Ticks)
        {
            var x = frame.Left + horizontal.Share(at) * frame.Width;
            grid.Append(CultureInfo.InvariantCulture, $"M{x:0.#} {frame.Top}V{bottom}");
            Write($"<text x=\"{x:0.#}\" y=\"{bottom + 16}\">{label}</text>");
        }

        Write($"<text x=\"{frame.Left + frame.Width / 2}\" y=\"{bottom + 34}\">{Markup.Escape(panel.XLabel)}</text>");
        Write(
            $"<text transform=\"translate({frame.Left - 52} {frame.Top + frame.Height / 2}) rotate(-90)\">{Markup.Escape(panel.YLabel)}</text>"
        );
        svg.Append("</g><g text-anchor=\"end\">");
        foreach (var (at, label) in vertical.Ticks)
        {
            var y = bottom - vertical.Share(at) * frame.Height;
            grid.Append(CultureInfo.InvariantCulture, $"M{frame.Left} {y:0.#}h{frame.Width}");
            Write($"<text x=\"{frame.Left - 6}\" y=\"{y + 4:0.#}\">{label}</text>");
        }

        Write($"</g><path d=\"{grid}\" stroke=\"{Ink}\" stroke-opacity=\".2\"/>");
        Write(
            $"<rect x=\"{frame.Left}\" y=\"{frame.Top}\" width=\"{frame.Width}\" height=\"{frame.Height}\" fill=\"none\" stroke=\"{Ink}\"/>"
        );
    }

    private void Stroke(PlotCurve curve, string path)
    {
        var thickness = curve.Style switch
        {
            CurveStyle.Line => 1.5,
            CurveStyle.EmphasizedLine => 4,
            _ => 5,
        };
        Write($"<path d=\"{path}\" fill=\"none\" stroke=\"{curve.Color}\" stroke-width=\"{thickness}\"/>");
    }

    private void Write(FormattableString element) => svg.Append(FormattableString.Invariant(element));

    private readonly record struct Area(int Left, int Top, int Width, int Height);
}
