using System.Text.RegularExpressions;

namespace Fps.Language;

/// <summary>Cuts text at places that no bracket encloses.</summary>
internal static class Phrases
{
    /// <summary>The place of the bracket that closes the one at a place; −1 if there is none.</summary>
    public static int Closing(string text, int opening)
    {
        var depth = 0;
        for (var k = opening; k < text.Length; k++)
        {
            depth += Step(text[k]);
            if (depth == 0)
            {
                return k;
            }
        }

        return -1;
    }

    /// <summary>What one pair of brackets around the whole text holds; null if there is no such pair.</summary>
    public static string? Inside(string text) =>
        text.Length > 1 && Step(text[0]) > 0 && Closing(text, 0) == text.Length - 1 ? text[1..^1].Trim() : null;

    public static List<string> Split(string text, params ReadOnlySpan<char> signs)
    {
        List<string> parts = [];
        var depth = 0;
        var start = 0;
        for (var k = 0; k < text.Length; k++)
        {
            depth += Step(text[k]);
            if (depth == 0 && signs.Contains(text[k]))
            {
                parts.Add(text[start..k].Trim());
                start = k + 1;
            }
        }

        parts.Add(text[start..].Trim());
        return parts;
    }

    /// <summary>The items of a list in any brackets, or else the text as the only one.</summary>
    public static List<string> Items(string text) => Inside(text) is { } inner ? Split(inner, ',') : [text];

    public static Match? FirstOutside(Regex pattern, string text) =>
        pattern.Matches(text).FirstOrDefault(match => IsOutside(text, match));

    public static string ReplaceOutside(Regex pattern, string text, MatchEvaluator replacement) =>
        pattern.Replace(text, match => IsOutside(text, match) ? replacement(match) : match.Value);

    private static bool IsOutside(string text, Match match) => text.Take(match.Index).Sum(Step) == 0;

    private static int Step(char character) =>
        character switch
        {
            '(' or '[' or '{' => 1,
            ')' or ']' or '}' => -1,
            _ => 0,
        };
}
