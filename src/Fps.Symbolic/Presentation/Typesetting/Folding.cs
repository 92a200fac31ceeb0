using static Fps.Presentation.Box;

namespace Fps.Presentation;

/// <summary>
/// Puts dots for the middle of each long sum, product and list. The outline of the formula stays: its sides, fractions, brackets and cases.
/// </summary>
internal static class Folding
{
    // The width, in digits, of the parts that are kept before the dots.
    private const int HeadWidth = 32;

    // What lies deeper is kept whole, which spares the stack.
    private const int MaxNesting = 16;

    private static readonly Glyph Dots = new(GlyphKind.Name, "⋯");

    // From the loosest bond to the tightest. Nothing is left out across a joint that has no gap.
    private static readonly Level[] Levels =
    [
        new(IsBetweenFormulas, Gap: null),
        new(item => item is Glyph { Text: "," }, Join(new Glyph(GlyphKind.Separator, ","), Dots)),
        new(
            item => item is Glyph { Kind: GlyphKind.Infix, Text: "+" or "−" },
            Join(new Glyph(GlyphKind.Infix, "+"), Dots)
        ),
        new(item => item is BigOperator, Gap: null),
        new(
            item => item is Space { Gap: Gap.Times } or Glyph { Text: "⋅" },
            Join(new Space(Gap.Thin), Dots, new Space(Gap.Thin))
        ),
    ];

    public static Box Of(Box box) => Of(box, nesting: 0);

    private static Box Of(Box box, int nesting)
    {
        if (nesting > MaxNesting || LineBreaks.WidthOf(box) <= LineBreaks.LineWidth)
        {
            return box;
        }

        Box Inner(Box part) => Of(part, nesting + 1);
        return box switch
        {
            Row row => Join(Fold(row, depth: 0).Items.Select(Inner)),
            Fraction fraction => fraction with { Above = Inner(fraction.Above), Below = Inner(fraction.Below) },
            Radical radical => radical with { Content = Inner(radical.Content) },
            Overlined overlined => new Overlined(Inner(overlined.Content)),
            Scripted scripted => scripted with { Base = Inner(scripted.Base) },
            Fenced fenced => fenced with { Content = Inner(fenced.Content) },
            Cases cases => new Cases([.. cases.Rows.Select(row => (Inner(row.Value), Inner(row.Condition)))]),
            _ => box,
        };
    }

    private static bool IsBetweenFormulas(Box item) =>
        item
            is Glyph { Kind: GlyphKind.Infix, Text: not ("+" or "−" or "⋅" or "×") }
                or Glyph { Kind: GlyphKind.Words }
                or Glyph { Text: ";" };

    private static Row Fold(Row row, int depth)
    {
        if (depth == Levels.Length || LineBreaks.WidthOf(row) <= LineBreaks.LineWidth)
        {
            return row;
        }

        var level = Levels[depth];
        var parts = Split(row, level.StartsPart);
        var head = HeadLength(parts);
        if (level.Gap is { } gap && parts.Count > head + 2)
        {
            parts = [.. parts.Take(head), gap, parts[^1]];
        }

        return Join(parts.Select(part => Fold(part, depth + 1)));
    }

    private static int HeadLength(List<Row> parts)
    {
        var length = 1;
        var width = LineBreaks.WidthOf(parts[0]);
        while (length < parts.Count && width + LineBreaks.WidthOf(parts[length]) <= HeadWidth)
        {
            width += LineBreaks.WidthOf(parts[length]);
            length++;
        }

        return length;
    }

    private static List<Row> Split(Row row, Func<Box, bool> startsPart)
    {
        var parts = new List<Row>();
        var start = 0;
        for (var k = 1; k < row.Items.Length; k++)
        {
            if (startsPart(row.Items[k]))
            {
                parts.Add(new Row(row.Items[start..k]));
                start = k;
            }
        }

        parts.Add(new Row(row.Items[start..]));
        return parts;
    }

    /// <summary>One way to part a row, and what stands for the parts that are left out.</summary>
    private sealed record Level(Func<Box, bool> StartsPart, Row? Gap);
}
