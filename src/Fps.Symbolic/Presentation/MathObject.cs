using Fps.Presentation;

namespace Fps;

/// <summary>Something that can be shown as mathematics.</summary>
public abstract class MathObject
{
    private protected MathObject() { }

    /// <summary>The object as plain text.</summary>
    public override string ToString() => PlainText.Of(Describe());

    /// <summary>The object as one piece of maths-mode LaTeX, without delimiters.</summary>
    public string ToLatex() => Latex.Of(Describe());

    /// <summary>
    /// The object as an HTML fragment of prose and MathML, with its LaTeX to copy.
    /// Integers of more than about 70 digits are abbreviated.
    /// </summary>
    public string ToHtml() => Html.Of(Describe());

    internal abstract Page Describe();
}
