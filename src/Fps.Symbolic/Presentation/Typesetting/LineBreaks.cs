using static Fps.Presentation.Box;

namespace Fps.Presentation;

/// <summary>Finds where a wide formula may break, since browsers never break a line inside MathML.</summary>
internal static class LineBreaks
{
    /// <summary>The width, in digits, that fits a notebook's column.</summary>
    public const int LineWidth = 64;

    // Narrower brackets are never parted.
    private const int MaxUnbroken = 40;

    // What fits a phone. The browser breaks only where it must, so more places cost a wide page nothing.
    private const int NarrowWidth = 24;

    /// <summary>The width in digits, roughly.</summary>
    public static int WidthOf(Box? box) =>
        box switch
        {
            Glyph glyph => glyph.Text.Length + (glyph.Kind == GlyphKind.Infix ? 1 : 0),
            Row row => row.Items.Sum(WidthOf),
            Fraction fraction => Math.Max(WidthOf(fraction.Above), WidthOf(fraction.Below)),
            Radical radical => 2 + WidthOf(radical.Content),
            Overlined overlined => WidthOf(overlined.Content),
            Scripted scripted => WidthOf(scripted.Base)
                + ((Math.Max(WidthOf(scripted.Below), WidthOf(scripted.Above)) + 1) * 2 / 3),
            BigOperator => 3,
            Fenced fenced => 2 + WidthOf(fenced.Content),
            Cases cases => 4 + cases.Rows.Max(row => WidthOf(row.Value) + WidthOf(row.Condition)),
            _ => 0,
        };

    /// <summary>The stretches between which the browser may break a line, on a page of any width.</summary>
    public static List<Row> Pieces(Box formula) =>
        WidthOf(formula) <= NarrowWidth ? [Join(formula)] : Pieces(formula, NarrowWidth);

    /// <summary>The formula in lines of limited width, for a place such as a numerator, where the browser cannot choose.</summary>
    public static List<Row> Lines(Box formula)
    {
        if (WidthOf(formula) <= LineWidth)
        {
            return [Join(formula)];
        }

        var (lines, used) = (new List<List<Box>>(), LineWidth);
        foreach (var piece in Pieces(formula, LineWidth))
        {
            var width = WidthOf(piece);
            if (lines.Count == 0 || used + width > LineWidth)
            {
                lines.Add([]);
                used = 0;
            }

            // A line that starts with a factor shows the sign of the product.
            var startsWithFactor = used == 0 && piece.Items[0] is Space { Gap: Gap.Times };
            lines[^1].Add(startsWithFactor ? new Row(piece.Items.SetItem(0, new Glyph(GlyphKind.Infix, "×"))) : piece);
            used += width;
        }

        return lines.ConvertAll(line => Join(line));
    }

    /// <summary>The terms, and the factors and inner terms of a term that is wider than a line itself.</summary>
    private static List<Row> Pieces(Box formula, int lineWidth)
    {
        var pieces = new List<Row>();
        foreach (var term in Cut(Join(formula).Items, IsSign))
        {
            if (WidthOf(term) <= lineWidth)
            {
                pieces.Add(term);
            }
            else
            {
                pieces.AddRange(
                    Cut(term.Items.SelectMany(Opened), item => IsSign(item) || item is Space { Gap: Gap.Times })
                );
            }
        }

        return pieces;
    }

    private static bool IsSign(Box item) =>
        item is Glyph { Kind: GlyphKind.Infix, Text: "+" or "−" or "=" or "≈" or "∼" };

    private static IEnumerable<Box> Opened(Box item) =>
        item is Fenced fenced && WidthOf(fenced) > MaxUnbroken
            ?
            [
                new Bracket(fenced.Open, fenced.IsTall),
                .. Join(fenced.Content).Items.SelectMany(Opened),
                new Bracket(fenced.Close, fenced.IsTall),
            ]
            : [item];

    // A product is cut only before a factor of some width, so that 3x stays together.
    private static IEnumerable<Row> Cut(IEnumerable<Box> items, Func<Box, bool> breaksBefore)
    {
        var (all, start) = (items.ToImmutableArray(), 0);
        for (var k = 1; k < all.Length; k++)
        {
            if (
                breaksBefore(all[k])
                && (
                    all[k] is not Space
                    || all.Skip(k + 1).FirstOrDefault(item => item is not Space) is Fenced or Bracket
                )
            )
            {
                yield return new Row(all[start..k]);
                start = k;
            }
        }

        yield return new Row(all[start..]);
    }
}
