using Fps.Expressions;

namespace Fps;

public abstract partial class Expr
{
    /// <summary>Reads the text as <see cref="Parse"/> does.</summary>
    public static implicit operator Expr(string text) => Parse(text);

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
}
