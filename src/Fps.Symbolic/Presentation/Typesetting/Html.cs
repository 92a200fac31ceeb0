namespace Fps.Presentation;

/// <summary>Writes a page as an HTML fragment of prose and MathML.</summary>
internal static class Html
{
    // A formula of more lines than this starts folded.
    private const int MaxUnfoldedLines = 10;

    // The source is selected as well, for pages on which the browser refuses the clipboard.
    private const string CopyScript =
        "if(!this.parentNode.open){const source=this.nextSibling;"
        + "navigator.clipboard?.writeText(source.textContent).then(()=>this.dataset.copied='',()=>{});"
        + "setTimeout(()=>getSelection().selectAllChildren(source))}else delete this.dataset.copied";

    // An untrusted notebook strips style sheets and MathML tags, and flattened MathML misleads: 1/2 reads "12". So the
    // typeset copy is hidden, and a plain one shown, unless both survive. MathJax leaves a script for each formula it takes over.
    private const string Style =
        "<style>"
        + ".fps:has(math,script)>.fps-typeset{display:block!important}"
        + ".fps:has(math,script)>.fps-plain{display:none}"
        + ".fps-plain{white-space:pre-wrap}"
        + ".fps-typeset{font-family:'Latin Modern Roman','STIX Two Text',Cambria,serif;font-size:1.2em;line-height:1.4}"
        + ".fps-typeset{position:relative;margin-bottom:.7em;padding-right:2.6em}"
        + ".fps-typeset>div{overflow:auto hidden;padding:.2em 0}"
        + ".fps-typeset>.fps-line{padding-left:4em;text-indent:-2em}"
        + ".fps-typeset>.fps-line:only-of-type{padding-left:2.2em}"
        + ".fps math{font-family:'Latin Modern Math','STIX Two Math','Cambria Math',math;text-indent:0}"
        + ".fps-line>math{padding:.25em 0}"
        + ".fps mfrac{padding:0 .1em}"
        + ".fps mtd{text-align:left;text-align:-webkit-left;padding:.25em 1em .25em .15em}"
        + ".fps mtd+mtd{padding-right:0}"
        + ".fps .fps-stack>mtr>mtd{padding:.15em 0}"
        + ".fps-typeset>.fps-entry{padding:.05em 0 .05em 3em;text-indent:-2em}"
        + ".fps .fps-entry>code{font:.75em monospace;color:inherit;background:#8882;padding:.1em .3em;margin-right:.8em}"
        + ".fps summary{display:block;width:fit-content;font:12px sans-serif;opacity:.7;cursor:pointer}"
        + ".fps summary:hover,.fps-fold>summary{text-decoration:underline}"
        + ".fps-long:not(:has(+[open])){max-height:9em;mask-image:linear-gradient(#000 60%,#0000)}"
        + ".fps-latex>summary{position:absolute;top:.6em;right:0}"
        + ".fps-latex>[data-copied]::after{content:'copied';display:block}"
        + ".fps .fps-latex>pre{font:12px monospace;white-space:pre-wrap;overflow-wrap:anywhere;color:inherit;background:#8882;padding:.6em}"
        + "</style>";

    public static string Of(Page page)
    {
        var shortened = page.Map(HugeNumbers.Abbreviate);

        // Words alone cannot mislead. Sanitisers differ in what they keep; the classic notebook keeps `hidden` but not the style attribute.
        return !page.Blocks.Any(block => block.Parts.Any(part => part is Expr))
            ? $"<div class=\"fps tex2jax_ignore mathjax_ignore\">{Style}<div class=\"fps-typeset\">{string.Concat(page.Blocks.Select(Line))}</div></div>"
            : $"<div class=\"fps tex2jax_ignore mathjax_ignore\">{Style}"
                + $"<div class=\"fps-typeset\" hidden=\"hidden\" style=\"display:none\">"
                + $"{string.Concat(shortened.Blocks.Select(Line))}{Source(shortened)}</div>"
                + $"<pre class=\"fps-plain\">{Markup.Escape(PlainText.Of(shortened))}</pre></div>";
    }

    private static string Source(Page page) =>
        $"<details class=\"fps-latex\"><summary title=\"Copy the LaTeX\" onclick=\"{Markup.Escape(CopyScript)}\">LaTeX</summary>"
        + $"<pre>{Markup.Escape(Latex.Of(page))}</pre></details>";

    private static string Line(Page.Block block)
    {
        var pieces = block.Spaced().ConvertAll(part => part is Expr formula ? Layout.Of(formula) : part);
        var parts = pieces.Select(
            (part, k) =>
                part switch
                {
                    Box formula => block.IsDisplayed ? MathMl.Displayed(formula) : MathMl.Inline(formula),
                    string words
                        when block.IsDisplayed && k > 0 && Page.Block.SplitAtGap(words) is var (before, after) =>
                        Markup.Escape($"{before}\u2003{after}"),
                    _ => Markup.Escape((string)part),
                }
        );
        var (kind, line) = (block.IsDisplayed ? "fps-line" : "fps-words", string.Concat(parts));
        return block.Code is { } code ? $"<div class=\"fps-entry\"><code>{Markup.Escape(code)}</code> {line}</div>"
            : pieces.OfType<Box>().Sum(LineBreaks.WidthOf) <= MaxUnfoldedLines * LineBreaks.LineWidth
                ? $"<div class=\"{kind}\">{line}</div>"
            : $"<div class=\"{kind} fps-long\">{line}</div><details class=\"fps-fold\"><summary>Unfold or fold this long formula</summary></details>";
    }
}
