using static Fps.Presentation.Box;

namespace Fps.Presentation;

/// <summary>Writes boxes as MathML Core.</summary>
internal static class MathMl
{
    private const string NoSpace = "lspace=\"0\" rspace=\"0\"";

    public static string Inline(Box formula) => Lines(formula, "<math>");

    public static string Displayed(Box formula) => Lines(formula, "<math displaystyle=\"true\">");

    // A line can break only between math elements.
    private static string Lines(Box formula, string opening) =>
        string.Join("<wbr/>", LineBreaks.Pieces(formula).Select(piece => $"{opening}{Items(piece)}</math>"));

    private static string Stacked(Box formula) =>
        LineBreaks.Lines(formula) is { Count: > 1 } lines
            ? $"<mtable class=\"fps-stack\" columnalign=\"left\">{string.Concat(lines.Select(line => $"<mtr><mtd>{Of(line)}</mtd></mtr>"))}</mtable>"
            : Of(formula);

    // A large operator keeps a thin space from whatever brings none of its own.
    private static string Items(Row row) =>
        string.Concat(
            row.Items.Select(
                (item, k) =>
                    item is BigOperator
                    && k > 0
                    && row.Items[k - 1] is not (Space { Gap: not Gap.Times } or Glyph { Kind: GlyphKind.Infix })
                        ? Of(new Space(Gap.Thin)) + Of(item)
                        : Of(item)
            )
        );

    private static string Of(Box box) =>
        Budget.Checked(box) switch
        {
            Glyph glyph => Of(glyph.Kind, Markup.Escape(glyph.Text)),
            Space { Gap: Gap.Times } => "<mo>&#x2062;</mo>",
            Space space => $"<mspace width=\"{(space.Gap == Gap.Thin ? "0.167em" : "0.333em")}\"></mspace>",
            Row row => $"<mrow>{Items(row)}</mrow>",
            Fraction { HasBar: true } fraction => $"<mfrac>{Stacked(fraction.Above)}{Stacked(fraction.Below)}</mfrac>",
            Fraction binomial =>
                $"<mrow><mo>(</mo><mfrac linethickness=\"0\">{Of(binomial.Above)}{Of(binomial.Below)}</mfrac><mo>)</mo></mrow>",
            Radical { Degree: { } degree } radical => $"<mroot>{Of(radical.Content)}{Of(degree)}</mroot>",
            Radical radical => $"<msqrt>{Stacked(radical.Content)}</msqrt>",
            Overlined overlined =>
                $"<mrow style=\"border-top:0.05em solid;padding-top:0.12em\">{Of(overlined.Content)}</mrow>",
            Scripted scripted => Attach(Of(scripted.Base), scripted.Below, scripted.Above, "sub", "sup"),
            BigOperator { Symbol: "∫" } big => Attach("<mo lspace=\"0\">∫</mo>", big.Below, big.Above, "sub", "sup"),
            BigOperator big => Attach($"<mo lspace=\"0\">{big.Symbol}</mo>", big.Below, big.Above, "under", "over"),
            Fenced fenced =>
                $"<mrow>{Fence(fenced.Open, fenced.IsTall)}{Stacked(fenced.Content)}{Fence(fenced.Close, fenced.IsTall)}</mrow>",
            Bracket { IsLarge: true } bracket =>
                $"<mo stretchy=\"true\" symmetric=\"true\" minsize=\"2.2em\" {NoSpace}>{bracket.Sign}</mo>",
            Bracket bracket => Fence(bracket.Sign, stretches: false),
            Cases cases =>
                $"<mrow><mo>{{</mo><mtable displaystyle=\"true\" columnalign=\"left\">{string.Concat(cases.Rows.Select(Case))}</mtable></mrow>",
            _ => throw new ArgumentException($"{box.GetType().Name} has no MathML form.", nameof(box)),
        };

    private static string Of(GlyphKind kind, string text) =>
        kind switch
        {
            GlyphKind.Number => $"<mn>{text}</mn>",
            GlyphKind.Name when text.Length == 1 => $"<mi mathvariant=\"normal\">{text}</mi>",
            GlyphKind.Letter or GlyphKind.Name => $"<mi>{text}</mi>",
            GlyphKind.Infix => $"<mo form=\"infix\">{text}</mo>",
            GlyphKind.Tight when text is "′′" or "′′′" => Of(kind, text.Length == 2 ? "″" : "‴"),
            GlyphKind.Tight => $"<mo stretchy=\"false\" {NoSpace}>{text}</mo>",
            GlyphKind.Separator => $"<mo>{text}</mo>",
            _ => $"<mtext>{text}</mtext>",
        };

    private static string Fence(char bracket, bool stretches) =>
        $"<mo stretchy=\"{(stretches ? "true" : "false")}\" {NoSpace}>{bracket}</mo>";

    private static string Case((Box Value, Box Condition) row) =>
        $"<mtr><mtd>{Stacked(row.Value)}</mtd><mtd>{Of(row.Condition)}</mtd></mtr>";

    private static string Attach(string @base, Box? below, Box? above, string lower, string upper)
    {
        var tag = $"m{(below is null ? "" : lower)}{(above is null ? "" : upper)}";
        return $"<{tag}>{@base}{(below is null ? "" : Of(below))}{(above is null ? "" : Of(above))}</{tag}>";
    }
}
