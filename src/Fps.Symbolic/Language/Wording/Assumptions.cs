using System.Text.RegularExpressions;

namespace Fps.Language;

/// <summary>Assumptions in words, such as "m is a positive integer", as conditions.</summary>
internal static partial class Assumptions
{
    private const RegexOptions Words = RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant;

    public static string Plain(string text)
    {
        var start = text.IndexOf(" assuming ", StringComparison.OrdinalIgnoreCase);
        if (start < 0)
        {
            return text;
        }

        var clause = KindPattern()
            .Replace(text[start..], match => Conditions(match.Groups["name"].Value, match.Groups));
        return text[..start] + clause.Replace(" assuming that ", " assuming ", StringComparison.Ordinal);
    }

    /// <summary>ℕ is taken with 0, so that the answer is right in either convention.</summary>
    private static string Conditions(string name, GroupCollection parts)
    {
        var isInteger = parts["integer"].Success || parts["natural"].Success || parts["least"].Success;
        var bound = parts["sign"].Value switch
        {
            "positive" or "+" or "⁺" or "*" => isInteger ? ">= 1" : "> 0",
            "negative" => "< 0",
            "" when parts["least"].Success => $">= {parts["least"]}",
            "" when !parts["natural"].Success => null,
            _ => ">= 0",
        };
        string?[] conditions = [isInteger ? $"{name} ∈ ℤ" : null, bound is null ? null : $"{name} {bound}"];
        return string.Join(", ", conditions.OfType<string>());
    }

    [GeneratedRegex(
        """
            \b(?<sign>positive|non-?negative)\s+(?<integer>integers?)\s+(?<name>\p{L})\b
            | \b(?<name>\p{L}\w*?) (?:
                \s+(?:is\s+)?(?:an?\s+)? (?:(?<sign>positive|negative|non-?negative)(?:\s+(?<integer>integer|whole\s+number))?|(?<integer>integer)|(?<natural>natural)(?:\s+number)?)\b
              | (?:\s*∈\s*|\s+\\?in\s+) (?:(?<natural>ℕ|N|\\mathbb\{N\})(?:_?[0₀])?|(?<integer>ℤ|Z|\\mathbb\{Z\})) (?:\^?(?<sign>[+⁺*]))? (?!\w)
              | \s*=\s*(?<least>[0-9]+)\s*,\s*[0-9]+\s*,\s*(?:[0-9]+\s*,\s*)?(?:\.\.\.?|…|$) )
            """,
        Words
    )]
    private static partial Regex KindPattern();
}
