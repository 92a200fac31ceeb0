using static Fps.Presentation.Box;

namespace Fps.Presentation;

/// <summary>
/// Breaks words and formulas into lines of a fixed width, for paper or a terminal. It breaks at the loosest bond that will do,
/// and rewrites a fraction or a root that is wider than a line with brackets, inside which a line can break.
/// </summary>
/// <param name="widthOf">The width of a box, in digits.</param>
internal sealed class LineFiller(Func<Box, double> widthOf)
{
    /// <summary>The room that is left free before each line but the first.</summary>
    public const int Indent = 4;

    // The room for a brace, and for what stands before it, such as "c(n) =".
    private const int BeforeCases = 10;

    // Nothing narrower is opened, since the brackets would cost more than they gain.
    private const int LeastWidth = 16;

    // The room for a sign, a bracket and the mark that a number goes on.
    private const int BesideDigits = 6;

    // A brace cannot go on to the next page.
    private const int MostLinesInCases = 16;

    private static readonly Glyph Continued = new(GlyphKind.Tight, "\\");
    private static readonly Glyph TimesSign = new(GlyphKind.Infix, "×");
    private static readonly Glyph One = new(GlyphKind.Number, "1");

    // Each says whether a line may break between two boxes. The loosest bond comes first.
    private static readonly Func<Box, Box, bool>[] Joints =
    [
        (before, after) => after is Quad || before is Glyph { Kind: GlyphKind.Words, Text: [.., ' '] },
        (before, after) =>
            after is Glyph { Kind: GlyphKind.Infix, Text: not ("⋅" or "×") }
            || before is Glyph { Kind: GlyphKind.Separator } or Space { Gap: Gap.Word },
        (before, after) =>
            after is Space { Gap: Gap.Times } or Glyph { Kind: GlyphKind.Infix } || Continued.Equals(before),
    ];

    /// <summary>Whether long numbers and very long lists of cases stay whole, so that the parser can read the result.</summary>
    public bool KeepsSyntax { get; init; }

    public List<Row> Lines(Box content, double width)
    {
        var whole = Join(content);
        if (widthOf(whole) <= width)
        {
            return [whole];
        }

        var lines = new List<Row>();
        var line = new List<Box>();
        var used = 0.0;
        var widestPiece = width - Indent - widthOf(TimesSign);
        foreach (var piece in Pieces(Join(whole.Items.SelectMany(SingleWords)), widestPiece))
        {
            var size = widthOf(piece);
            if (line.Count > 0 && used + size > width)
            {
                lines.Add(Finished(line));
                line.Clear();
                used = Indent + (piece.Items[0] is Space { Gap: Gap.Times } ? widthOf(TimesSign) : 0);
            }

            line.AddRange(piece.Items);
            used += size;
        }

        lines.Add(Finished(line));
        return lines;
    }

    private static IEnumerable<Box> SingleWords(Box item)
    {
        if (item is not Glyph { Kind: GlyphKind.Words } sentence)
        {
            return [item];
        }

        var words = sentence.Text.Split(' ');
        return words.Select((word, k) => LineBoxes.Words(k + 1 < words.Length ? word + " " : word));
    }

    /// <summary>Joins the words of a line again. A line that starts with a factor shows the sign of the product.</summary>
    private static Row Finished(List<Box> line)
    {
        var items = new List<Box>();
        foreach (var item in line.SkipWhile(item => item is Quad))
        {
            if (items is [.., var mark] && Continued.Equals(mark))
            {
                // The rest of the number has found room on this line after all.
                items.RemoveAt(items.Count - 1);
            }

            if (items.Count == 0 && item is Space { Gap: Gap.Times })
            {
                items.Add(TimesSign);
            }
            else if (
                item is Glyph { Kind: GlyphKind.Words } word
                && items is [.., Glyph { Kind: GlyphKind.Words } last]
            )
            {
                items[^1] = LineBoxes.Words(last.Text + word.Text);
            }
            else if (item is not Space || items is not [Glyph { Kind: GlyphKind.Infix }])
            {
                items.Add(item);
            }
        }

        return Join(items);
    }

    private static IEnumerable<Row> Cut(Row row, Func<Box, Box, bool> isJoint)
    {
        var start = 0;
        for (var k = 1; k < row.Items.Length; k++)
        {
            if (isJoint(row.Items[k - 1], row.Items[k]))
            {
                yield return new Row(row.Items[start..k]);
                start = k;
            }
        }

        yield return new Row(row.Items[start..]);
    }

    private static Row Bracketed(Box content, char open = '(', char close = ')') =>
        Join(new Bracket(open, content.IsTall) { Opens = true }, content, new Bracket(close, content.IsTall));

    /// <summary>The scripts go on the last box, which is a closing bracket.</summary>
    private static Row WithScripts(Row row, Box? below, Box? above) =>
        new(row.Items.SetItem(row.Items.Length - 1, new Scripted(row.Items[^1], below, above)));

    /// <summary>A plain product that starts with a bracket can follow a fraction as it is.</summary>
    private static Box AsFactors(Box numerator) =>
        numerator is Row { Items: [Fenced or Scripted { Base: Fenced }, ..] } row
        && !row.Items.Any(item => item is Glyph { Kind: GlyphKind.Infix } or BigOperator or Cases)
            ? numerator
            : new Fenced(numerator);

    private static Row RootExponent(Radical root) =>
        Join(One, new Glyph(GlyphKind.Tight, "/"), root.Degree ?? new Glyph(GlyphKind.Number, "2"));

    private static Row InDigitGroups(string digits, double width)
    {
        var groups = digits
            .Chunk(Math.Max(1, (int)width - BesideDigits))
            .Select(group => new Glyph(GlyphKind.Number, new(group)));
        return Join(groups.SelectMany(group => new[] { Continued, group }).Skip(1));
    }

    private static Row InRunningText(Cases cases)
    {
        static Row Case((Box Value, Box Condition) row) =>
            Join(row.Value, new Quad(), LineBoxes.Words(row.Condition is Glyph ? "" : "if "), row.Condition);

        return Bracketed(Separated(";", cases.Rows.Select(Case)), '{', '}');
    }

    /// <summary>A list of open work stands in for recursion, since nested cases use much of the stack already.</summary>
    private List<Row> Pieces(Row whole, double width)
    {
        List<Row> pieces = [];
        Stack<(Row Row, int Joint)> open = new([(whole, 0)]);
        while (open.TryPop(out var next))
        {
            var (row, joint) = next;
            if (widthOf(Budget.Checked(row)) <= width)
            {
                pieces.Add(row);
            }
            else if (joint < Joints.Length)
            {
                foreach (var part in Cut(row, Joints[joint]).AsEnumerable().Reverse())
                {
                    open.Push((part, joint + 1));
                }
            }
            else if (WithWidestOpened(row, width) is { } opened)
            {
                open.Push((opened, 0));
            }
            else
            {
                pieces.Add(row);
            }
        }

        return pieces;
    }

    private Row? WithWidestOpened(Row row, double width)
    {
        foreach (var (k, item) in row.Items.Index().OrderByDescending(entry => widthOf(entry.Item)))
        {
            if (widthOf(item) > Math.Max(LeastWidth, width / 3) && Opened(item, width) is { } opened)
            {
                return Join(row.Items.SetItem(k, opened));
            }
        }

        return null;
    }

    /// <summary>The same value in a form that has more places to break; null if there is none.</summary>
    private Box? Opened(Box box, double width) =>
        box switch
        {
            Fenced fenced => Bracketed(fenced.Content, fenced.Open, fenced.Close),
            Fraction { HasBar: true } fraction => OpenedFraction(fraction, width),
            Radical root => WithScripts(Bracketed(root.Content), null, RootExponent(root)),
            Overlined overlined => Join(new Glyph(GlyphKind.Name, "conj"), Bracketed(overlined.Content)),
            Scripted { Base: Fenced or Row { Items: [.., Fenced] } } scripted => OpenedBase(scripted, width),
            Cases cases when cases.Rows[0].Value is not Stack => OpenedCases(cases, width),
            Glyph { Kind: GlyphKind.Number } number when !KeepsSyntax && number.Text.Length > width - BesideDigits =>
                InDigitGroups(number.Text, width),
            _ => null,
        };

    private Row OpenedBase(Scripted scripted, double width)
    {
        var items = Join(scripted.Base).Items;
        var opened = Join(items.SetItem(items.Length - 1, Opened(items[^1], width)!));
        return WithScripts(opened, scripted.Below, scripted.Above);
    }

    private Row OpenedFraction(Fraction fraction, double width)
    {
        var times = new Space(Gap.Times);
        var isReciprocal = One.Equals(fraction.Above);
        if (!isReciprocal && widthOf(fraction.Below) <= width - BeforeCases)
        {
            return Join(new Fraction(One, fraction.Below), times, AsFactors(fraction.Above));
        }

        var minusOne = Join(new Glyph(GlyphKind.Tight, "−"), One);
        var reciprocal = new Scripted(new Fenced(fraction.Below), null, minusOne);
        return isReciprocal ? Join(reciprocal) : Join(new Fenced(fraction.Above), times, reciprocal);
    }

    private Box OpenedCases(Cases cases, double width)
    {
        var room = width - BeforeCases;
        var conditionWidth = Math.Min(cases.Rows.Max(row => widthOf(row.Condition)), room / 2);
        var rows = new List<(Box Value, Box Condition)>();
        var lineCount = 0;
        foreach (var (value, condition) in cases.Rows)
        {
            var valueLines = Lines(value, room - conditionWidth);
            var conditionLines = Lines(condition, conditionWidth);
            rows.Add((new Stack([.. valueLines]), new Stack([.. conditionLines])));
            lineCount += Math.Max(valueLines.Count, conditionLines.Count);
        }

        var stacked = new Cases([.. rows]);
        var fits = lineCount <= MostLinesInCases && widthOf(stacked) <= width;
        return fits || KeepsSyntax ? stacked : InRunningText(cases);
    }
}
