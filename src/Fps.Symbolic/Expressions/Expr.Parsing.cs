using Fps.Expressions;

namespace Fps;

public abstract partial class Expr
{
    /// <summary>Reads the text as <see cref="Parse"/> does.</summary>
    public static implicit operator Expr(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (InvalidInputException error) when (LooksLikeLabel(text))
        {
            const string Advice =
                " A string beside a formula is read as a formula too. To join them as text, interpolate: $\"c = {formula}\".";
            throw new InvalidInputException(error.Message + Advice, error.Position, error.Length) { Input = text };
        }
    }

    /// <summary>Reads a formula such as <c>cos(5t) ln(2 + cos 5t)</c>. Decimals are exact, and <c>log</c> is the natural logarithm.</summary>
    /// <exception cref="InvalidInputException">The text is malformed or ambiguous; the exception gives the cause and its position.</exception>
    public static Expr Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        try
        {
            List<Warning> warnings = [];
            var formula = Parser.Parse(text, .., new ParseOptions { Warn = warnings.Add });
            return Warned(formula, warnings);
        }
        catch (InvalidInputException error)
        {
            error.Input = text;
            throw;
        }
    }

    // The pieces of a sentence around a value, as in "c = " + s[7] + ", and so on".
    private static bool LooksLikeLabel(string text) =>
        text is "" or [.., ' ' or '=' or ':' or '\t' or '\n'] or [' ' or ',' or ';' or '\t' or '\n', ..];
}
