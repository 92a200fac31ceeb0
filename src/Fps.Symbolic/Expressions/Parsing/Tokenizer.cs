using System.Text.RegularExpressions;

namespace Fps.Expressions;

/// <summary>Splits text into tokens. It never fails: a character it does not know becomes a sign of its own.</summary>
internal static partial class Tokenizer
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ";

    /// <summary>The tokens of a slice of a line, closed by one of kind <see cref="TokenKind.End"/>.</summary>
    public static ImmutableArray<Token> Split(string line, Range slice)
    {
        var (position, count) = slice.GetOffsetAndLength(line.Length);
        var (tokens, end, depth) = (ImmutableArray.CreateBuilder<Token>(), position + count, 0);
        while (position < end)
        {
            Budget.Check();
            if (char.IsWhiteSpace(line[position]) || line[position] is '\uFEFF' or '\u200B' or '\u2061')
            {
                position++;
                continue;
            }

            var (kind, text, length) = Next(line.AsSpan(position, end - position));
            depth -= text is ")" or "]" or "}" && depth > 0 ? 1 : 0;
            tokens.Add(new Token(kind, text, position, length, depth));
            depth += text is "(" or "[" or "{" ? 1 : 0;
            position += length;
        }

        tokens.Add(new Token(TokenKind.End, "", end, 0, 0));
        return tokens.ToImmutable();
    }

    private static (TokenKind Kind, string Text, int Length) Next(ReadOnlySpan<char> rest)
    {
        if (Match(NumberPattern(), rest) is { } number)
        {
            return (TokenKind.Number, number, number.Length);
        }

        if (Match(NamePattern(), rest) is { } name)
        {
            return (TokenKind.Name, StandardName(name), name.Length);
        }

        if (Match(SuperscriptPattern(), rest) is { } raised)
        {
            return (TokenKind.Superscript, string.Concat(raised.Select(character => "0123456789+-n"[Raised.IndexOf(character)])), raised.Length);
        }

        var sign = Match(LongSignPattern(), rest) ?? rest[..1].ToString();
        return sign switch
        {
            "∞" => (TokenKind.Name, "inf", 1),
            "&&" => (TokenKind.Name, "and", 2),
            _ => (TokenKind.Sign, StandardSign(sign), sign.Length),
        };
    }

    private static string StandardName(string name)
    {
        var spelled = GreekLetters.NameOf(name[0]) is { } greek ? greek + name[1..] : name.TrimStart('%');
        return spelled.AsSpan().IndexOfAnyInRange('₀', '₉') is >= 0 and var k
            ? $"{spelled[..k]}_{string.Concat(spelled[k..].Select(digit => (char)('0' + digit - '₀')))}"
            : spelled;
    }

    private static string StandardSign(string sign) => sign switch
    {
        "−" or "–" => "-",
        "·" or "⋅" or "×" or "∗" or "\u2062" => "*",
        "÷" or "∕" or "⁄" => "/",
        "**" => "^",
        "==" => "=",
        "≤" or "⩽" => "<=",
        "≥" or "⩾" => ">=",
        "≠" or "<>" => "!=",
        "′" => "'",
        _ => sign,
    };

    private static string? Match(Regex pattern, ReadOnlySpan<char> rest)
    {
        var matches = pattern.EnumerateMatches(rest);
        return matches.MoveNext() ? rest[..matches.Current.Length].ToString() : null;
    }

    [GeneratedRegex(@"^(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")]
    private static partial Regex NumberPattern();

    // A Greek letter is a whole name, so that 2πt is a product.
    [GeneratedRegex(@"^(?:%(?:pi|e|i)\b|π|(?:[\p{IsGreek}\u00B5][0-9]*|[A-Za-z][A-Za-z0-9]*)(?:(?:_[A-Za-z0-9]+)+|[₀-₉]+)?)")]
    private static partial Regex NamePattern();

    [GeneratedRegex("^[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ]+")]
    private static partial Regex SuperscriptPattern();

    [GeneratedRegex(@"^(?:\*\*|[=<>!]=|<>|!!|\.\.|&&|[\uD800-\uDBFF][\uDC00-\uDFFF])")]
    private static partial Regex LongSignPattern();
}
