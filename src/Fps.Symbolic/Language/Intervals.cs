using Fps.Expressions;

namespace Fps.Language;

/// <summary>The ways to write an interval.</summary>
internal static class Intervals
{
    /// <summary>The variable that the text names, as in 0 &lt; t &lt; 1, t = 0..1, t ∈ [0, 1] and {t, 0, 1}; null if it names none.</summary>
    public static Slice? VariableIn(Slice text) => Split(text).Variable;

    public static (Expr Lower, Expr Upper) Read(Slice text)
    {
        var (_, range, ends) = Split(text);
        if (ends is [var lower, var upper])
        {
            return (lower.AsExpression(), upper.AsExpression());
        }

        // A name may hold the list of the ends.
        return range.Tokens.Length == 1 && range.AsSyntax() is ListExpr { Children: [var a, var b] }
            ? (a, b)
            : throw text.Error("An interval such as [-pi, pi] is needed here.");
    }

    private static (Slice? Variable, Slice Range, ImmutableArray<Slice> Ends) Split(Slice text)
    {
        if (text.Tokens is [{ Kind: TokenKind.Name }, { Text: "=" or "∈" }, _, ..])
        {
            return (text[..1], text[2..], PartsOf(text[2..]));
        }

        var inner = text.IsBracketed ? text[1..^1] : text;
        if (
            inner.Outermost(token => token.Text is "<" or "<=").ToList() is [var first, var second]
            && first > 0
            && second == first + 2
            && second + 1 < inner.Tokens.Length
        )
        {
            return (inner[(first + 1)..second], text, [inner[..first], inner[(second + 1)..]]);
        }

        var parts = PartsOf(text);
        return parts is [{ Tokens: [{ Kind: TokenKind.Name }] } variable, var from, var to] && !text.Tokens[0].Is("[")
            ? (variable, text, [from, to])
            : (null, text, parts);
    }

    // Where a semicolon parts the ends, a comma is that of a decimal, and is refused as such.
    private static ImmutableArray<Slice> PartsOf(Slice range)
    {
        if (!range.IsBracketed)
        {
            return range.Split("..");
        }

        var inner = range[1..^1];
        return inner.Split(
            inner.Has(";") ? ";"
            : inner.Has(",") ? ","
            : ".."
        );
    }
}
