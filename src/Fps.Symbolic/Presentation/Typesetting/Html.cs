namespace Fps.Presentation;

/// <summary>Writes a page as an HTML fragment of prose and MathML.</summary>
internal static class Html
{
    // An untrusted notebook strips style sheets and MathML tags, and flattened MathML misleads: 1/2 reads "12". So the
    // typeset copy is hidden, and a plain one shown, unless both survive. MathJax leaves a script for each formula it takes over.
    private const string Style = "<style>"
        + ".fps:has(math,script)>.fps-typeset{display:block!important}"
        + ".fps:has(math,script)>.fps-plain{display:none}"
        + ".fps-plain{white-space:pre-wrap}"
        + ".fps-typeset{font-family:'Latin Modern Roman','STIX Two Text',Cambria,serif;font-size:1.2em;line-height:1.4}"
        + ".fps-typeset>div{overflow:auto hidden;padding:.2em 0}"
        + ".fps-typeset>.fps-line{padding-left:4em;text-indent:-2em}"
        + ".fps-typeset>.fps-line:only-child{padding-left:2.2em}"
        + ".fps math{font-family:'Latin Modern Math','STIX Two Math','Cambria Math',math;text-indent:0}"
        + ".fps-line>math{padding:.25em 0}"
        + ".fps mfrac{padding:0 .1em}"
        + ".fps mtd{text-align:left;text-align:-webkit-left;padding:.25em 1em .25em .15em}"
        + ".fps mtd+mtd{padding-right:0}"
        + "</style>";

    public static string Of(Page page)
    {
        var shortened = page.Map(HugeNumbers.Abbreviate);

        // Sanitisers differ in what they keep; the classic notebook keeps `hidden` but not the style attribute.
        return $"<div class=\"fps tex2jax_ignore mathjax_ignore\">{Style}"
            + $"<div class=\"fps-typeset\" hidden=\"hidden\" style=\"display:none\">{string.Concat(shortened.Blocks.Select(Line))}</div>"
            + $"<pre class=\"fps-plain\">{Markup.Escape(PlainText.Of(shortened))}</pre></div>";
    }

    private static string Line(Page.Block block)
    {
        var parts = block.Spaced().Select((part, k) => part switch
        {
            Expr formula => block.IsDisplayed ? MathMl.Displayed(Layout.Of(formula)) : MathMl.Inline(Layout.Of(formula)),
            string words when block.IsDisplayed && k > 0 && Page.Block.SplitAtGap(words) is var (before, after) => Markup.Escape($"{before}\u2003{after}"),
            _ => Markup.Escape((string)part),
        });
        return $"<div{(block.IsDisplayed ? " class=\"fps-line\"" : "")}>{string.Concat(parts)}</div>";
    }
}
