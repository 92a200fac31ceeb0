namespace Fps.Expressions;

internal enum TokenKind
{
    Number,
    Name,

    /// <summary>An operator, a bracket, or any other character.</summary>
    Sign,

    /// <summary>Raised characters, such as ² or ⁻¹.</summary>
    Superscript,
    End,
}

/// <summary>A word of input.</summary>
/// <param name="Kind">Its class.</param>
/// <param name="Text">Its standard spelling: "pi" for π, "^" for **, "=" for ==.</param>
/// <param name="Position">Its offset in the whole line.</param>
/// <param name="Length">Its length as typed.</param>
/// <param name="Depth">The number of brackets around it. A bracket is outside itself.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Position, int Length, int Depth)
{
    public int End => Position + Length;

    public bool Opens =>
        Kind == TokenKind.Sign && Text is "(" or "[" or "{" or "⌊" or "⌈" or @"\lvert" or @"\begin{cases}";

    public bool Closes =>
        Kind == TokenKind.Sign && Text is ")" or "]" or "}" or "⌋" or "⌉" or @"\rvert" or @"\end{cases}";

    /// <summary>Whether it is a sign with which an operand begins, such as a round bracket or a root.</summary>
    public bool IsLeadingSign =>
        Kind == TokenKind.Sign
        && (
            (Opens && Text != "[")
            || Text is "√" or "∑" or "∏" or "∫" or "ℱ" or @"\frac" or @"\binom" or @"\sqrt" or @"\overline"
        );

    public bool Is(string text) => Text == text && Kind is (TokenKind.Sign or TokenKind.Name);

    public InvalidInputException Error(string message) => new(message, Position, Length);
}
