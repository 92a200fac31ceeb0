namespace Fps.Presentation;

internal static class Markup
{
    /// <summary>The text as character data of HTML, MathML or SVG. Control characters, which XML forbids, become spaces.</summary>
    public static string Escape(string text) =>
        string.Concat(
            text.Select(character =>
                character switch
                {
                    '&' => "&amp;",
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '"' => "&quot;",
                    (< ' ' and not '\n') or > '\uFFFD' => " ",
                    _ => character.ToString(),
                }
            )
        );
}
