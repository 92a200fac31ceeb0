using System.Globalization;
using System.Text;

namespace Fps.Presentation;

/// <summary>Draws as SVG. The background is clear and the text a middle grey, because an image cannot see the page's theme.</summary>
internal sealed class SvgCanvas : ICanvas
{
    private readonly StringBuilder svg = new();

    public string Ink => "#7d7d7d";

    public static string Of(Plot plot)
    {
        const int Width = PlotDrawing.Width;
        var height = PlotDrawing.HeightOf(plot);
        var canvas = new SvgCanvas();
        canvas.Append($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Width}\" height=\"{height}\" ");
        canvas.Append($"viewBox=\"0 0 {Width} {height}\" role=\"img\" fill=\"{canvas.Ink}\" ");
        canvas.Append($"font-family=\"sans-serif\" font-size=\"{PlotDrawing.TextSize}\" ");
        canvas.Append($"stroke-linecap=\"round\" stroke-linejoin=\"round\">");
        canvas.Append($"<title>{Markup.Escape(plot.ToString())}</title>");
        new PlotDrawing(canvas).Draw(plot);
        return canvas.svg.Append("</svg>").ToString();
    }

    public void Write(string text, CanvasPoint point, TextPlacement placement)
    {
        var (x, y) = Rounded(point);
        FormattableString attributes = placement switch
        {
            TextPlacement.Heading =>
                $"x=\"{x}\" y=\"{y}\" font-size=\"{PlotDrawing.HeadingSize}\" font-weight=\"bold\"",
            TextPlacement.Starting => $"x=\"{x}\" y=\"{y}\"",
            TextPlacement.Centred => $"x=\"{x}\" y=\"{y}\" text-anchor=\"middle\"",
            TextPlacement.Ending => $"x=\"{x}\" y=\"{y}\" text-anchor=\"end\"",
            _ => (FormattableString)$"transform=\"translate({x} {y}) rotate(-90)\" text-anchor=\"middle\"",
        };
        Append($"<text {attributes}>{Markup.Escape(text)}</text>");
    }

    public void Stroke(IEnumerable<IReadOnlyList<CanvasPoint>> lines, Pen pen)
    {
        svg.Append("<path d=\"");
        foreach (var line in lines)
        {
            // A stroke of length zero shows as a dot.
            var start = Rounded(line[0]);
            Append($"M{start.X} {start.Y}h0");
            foreach (var (x, y) in line.Skip(1).Select(Rounded))
            {
                svg.Append(CultureInfo.InvariantCulture, $"L{x} {y}");
            }
        }

        Append($"\" fill=\"none\" stroke=\"{pen.Color}\" stroke-width=\"{pen.Width}\"");
        if (pen.Opacity < 1)
        {
            Append($" stroke-opacity=\"{pen.Opacity}\"");
        }

        svg.Append("/>");
    }

    // A nested svg element clips without an id, which could clash with another plot on the page.
    public void Inside(CanvasArea frame, Action draw)
    {
        Append($"<svg x=\"{frame.Left}\" y=\"{frame.Top}\" width=\"{frame.Width}\" height=\"{frame.Height}\">");
        draw();
        svg.Append("</svg>");
    }

    // Adding 0 turns −0 into 0.
    private static CanvasPoint Rounded(CanvasPoint point) =>
        new(Math.Round(point.X, 1) + 0.0, Math.Round(point.Y, 1) + 0.0);

    private void Append(FormattableString markup) => svg.Append(FormattableString.Invariant(markup));
}
