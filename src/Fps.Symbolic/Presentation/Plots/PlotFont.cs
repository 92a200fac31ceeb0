using System.Globalization;

namespace Fps.Presentation;

/// <summary>The letters of a plot in pixels, for which no font of the machine can be counted on. PlotFont.txt holds their outlines.</summary>
internal static class PlotFont
{
    private const double UnitsPerEm = 256;
    private const char Missing = '□';

    private static readonly Dictionary<char, string> Outlines = ReadOutlines();

    public static Letter LetterOf(char character)
    {
        var parts = (Outlines.GetValueOrDefault(character) ?? Outlines[Missing]).Split(';');
        return new Letter(InEms(parts[0]), Array.ConvertAll(parts[1..], ClosedContour));
    }

    private static CanvasPoint[] ClosedContour(string coordinates)
    {
        var corners = coordinates
            .Split(' ')
            .Select(InEms)
            .Chunk(2)
            .Select(pair => new CanvasPoint(pair[0], pair[1]))
            .ToList();
        return [.. corners, corners[0]];
    }

    private static double InEms(string units) => int.Parse(units, CultureInfo.InvariantCulture) / UnitsPerEm;

    private static Dictionary<char, string> ReadOutlines()
    {
        using var reader = new StreamReader(typeof(PlotFont).Assembly.GetManifestResourceStream("PlotFont.txt")!);
        var outlines = new Dictionary<char, string>();
        while (reader.ReadLine() is { } line)
        {
            if (line is ['[', var character, ']', ..])
            {
                outlines[character] = line[3..];
            }
        }

        return outlines;
    }

    /// <summary>Lengths are in ems, and y runs upwards from the baseline.</summary>
    internal sealed record Letter(double Advance, CanvasPoint[][] Contours);
}
