namespace Fps.Presentation;

/// <summary>A rectangle of characters. Pictures that stand side by side share their baseline, which is the number of a line.</summary>
internal sealed record TextPicture(ImmutableArray<string> Lines, int Baseline)
{
    public int Width => Lines[0].Length;

    public int Height => Lines.Length;

    public static implicit operator TextPicture(string line) => new([line], 0);

    public static TextPicture Beside(params IReadOnlyList<TextPicture> pictures)
    {
        var above = pictures.Select(picture => picture.Baseline).DefaultIfEmpty().Max();
        var below = pictures.Select(picture => picture.Height - 1 - picture.Baseline).DefaultIfEmpty().Max();
        var lines = Enumerable
            .Range(-above, above + 1 + below)
            .Select(offset => string.Concat(pictures.Select(picture => picture.LineAt(offset))));
        return new TextPicture([.. lines], above);
    }

    public static TextPicture Centred(int baseline, params IReadOnlyList<TextPicture> pictures)
    {
        var width = pictures.Max(picture => picture.Width);
        var lines = pictures.SelectMany(picture => picture.Lines);
        return new TextPicture(
            [.. lines.Select(line => line.PadLeft((width + line.Length) / 2).PadRight(width))],
            baseline
        );
    }

    /// <summary>One below the other, with an empty line beside each that is taller than a line. The first gives the baseline.</summary>
    public static TextPicture Column(IReadOnlyList<TextPicture> pictures)
    {
        var width = pictures.Max(picture => picture.Width);
        var lines = new List<string>();
        for (var k = 0; k < pictures.Count; k++)
        {
            if (k > 0 && pictures[k - 1].Height + pictures[k].Height > 2)
            {
                lines.Add("");
            }

            lines.AddRange(pictures[k].Lines);
        }

        return new TextPicture([.. lines.Select(line => line.PadRight(width))], pictures[0].Baseline);
    }

    private string LineAt(int offset) =>
        Baseline + offset >= 0 && Baseline + offset < Height ? Lines[Baseline + offset] : new string(' ', Width);
}
