using static Fps.Presentation.Box;

namespace Fps.Presentation;

/// <summary>Writes boxes as MathML Core.</summary>
internal static class MathMl
{
    private const string NoSpace = "lspace=\"0\" rspace=\"0\"";

    // Shorter formulas are never broken.
    private const int MaxUnbrokenItems = 16;

    public static string Inline(Box formula) => Lines(formula, "<math>");

    public static string Displayed(Box formula) => Lines(formula, "<math displaystyle=\"true\">");

    // Browsers do not break lines inside a math element, so each term of a long formula gets one of its own.
    private static string Lines(Box formula, string opening)
    {
        var items = formula is Row row ? row.Items : [formula];
        bool BreaksBefore(Box item) => items.Length > MaxUnbrokenItems && item is Glyph { Kind: GlyphKind.Infix, Text: "+" or "−" or "=" or "≈" };
        return $"{opening}{string.Concat(items.Select(item => BreaksBefore(item) ? $"</math><wbr/>{opening}{Of(item)}" : Of(item)))}</math>";
    }

    private static string Of(Box box) => box switch
    {
        Glyph glyph => Of(glyph.Kind, Markup.Escape(glyph.Text)),
        Space { Gap: Gap.Times } => "<mo>&#x2062;</mo>",
        Space space => $"<mspace width=\"{(space.Gap == Gap.Thin ? "0.167em" : "0.333em")}\"></mspace>",
        Row row => $"<mrow>{string.Concat(row.Items.Select(Of))}</mrow>",
        Fraction { HasBar: true } fraction => $"<mfrac>{Of(fraction.Above)}{Of(fraction.Below)}</mfrac>",
        Fraction binomial => $"<mrow><mo>(</mo><mfrac linethickness=\"0\">{Of(binomial.Above)}{Of(binomial.Below)}</mfrac><mo>)</mo></mrow>",
        Radical { Degree: { } degree } radical => $"<mroot>{Of(radical.Content)}{Of(degree)}</mroot>",
        Radical radical => $"<msqrt>{Of(radical.Content)}</msqrt>",
        Overlined overlined => $"<mrow style=\"border-top:0.05em solid;padding-top:0.12em\">{Of(overlined.Content)}</mrow>",
        Scripted scripted => Attach(Of(scripted.Base), scripted.Below, scripted.Above, "sub", "sup"),
        BigOperator { Symbol: "∫" } big => Attach("<mo lspace=\"0\">∫</mo>", big.Below, big.Above, "sub", "sup"),
        BigOperator big => Attach($"<mo lspace=\"0\">{big.Symbol}</mo>", big.Below, big.Above, "under", "over"),
        Fenced fenced => $"<mrow>{Fence(fenced.Open, fenced.IsTall)}{Of(fenced.Content)}{Fence(fenced.Close, fenced.IsTall)}</mrow>",
        Cases cases => $"<mrow><mo>{{</mo><mtable displaystyle=\"true\" columnalign=\"left\">{string.Concat(cases.Rows.Select(Case))}</mtable></mrow>",
        _ => throw new ArgumentException($"{box.GetType().Name} has no MathML form.", nameof(box)),
    };

    private static string Of(GlyphKind kind, string text) => kind switch
    {
        GlyphKind.Number => $"<mn>{text}</mn>",
        GlyphKind.Name when text.Length == 1 => $"<mi mathvariant=\"normal\">{text}</mi>",
        GlyphKind.Letter or GlyphKind.Name => $"<mi>{text}</mi>",
        GlyphKind.Infix => $"<mo form=\"infix\">{text}</mo>",
        GlyphKind.Tight => $"<mo stretchy=\"false\" {NoSpace}>{text}</mo>",
        GlyphKind.Separator => $"<mo>{text}</mo>",
        _ => $"<mtext>{text}</mtext>",
    };

    private static string Fence(char bracket, bool stretches) => $"<mo stretchy=\"{(stretches ? "true" : "false")}\" {NoSpace}>{bracket}</mo>";

    private static string Case((Box Value, Box Condition) row) => $"<mtr><mtd>{Of(row.Value)}</mtd><mtd>{Of(row.Condition)}</mtd></mtr>";

    private static string Attach(string @base, Box? below, Box? above, string lower, string upper)
    {
        var tag = $"m{(below is null ? "" : lower)}{(above is null ? "" : upper)}";
        return $"<{tag}>{@base}{(below is null ? "" : Of(below))}{(above is null ? "" : Of(above))}</{tag}>";
    }
}
