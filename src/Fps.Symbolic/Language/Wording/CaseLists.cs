using System.Text.RegularExpressions;

namespace Fps.Language;

/// <summary>Definitions by cases as books set them: "0 if x &lt; 0, 1 if x &gt; 0", or "{0, x &lt; 0; 1, x &gt; 0}".</summary>
internal static partial class CaseLists
{
    private const RegexOptions Words = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The body and clauses of a statement with the cases as a call; null if it has no two cases.</summary>
    /// <param name="text">All that follows the verb.</param>
    /// <param name="namesInterval">Whether the cases give the interval, if no clause does.</param>
    public static string? Plain(string text, bool namesInterval)
    {
        var heading = HeadingPattern().Match(text).Value;
        var clauses = Phrases.FirstOutside(ClausePattern(), text) is { } clause ? text[clause.Index..] : "";
        var body = text[heading.Length..Math.Max(text.Length - clauses.Length, heading.Length)].Trim().TrimEnd(',');
        if (body.StartsWith('{'))
        {
            // Books open a brace that they do not close.
            body = Phrases.Inside(body) ?? body[1..];
        }

        if (Cases(body) is not { Count: > 1 } cases)
        {
            return null;
        }

        var listed = string.Join(", ", cases.Select(piece => $"({piece.Value}, {piece.Condition})"));
        var needsInterval = namesInterval && !OnPattern().IsMatch(clauses);
        return $"{heading}piecewise({listed}){(needsInterval ? IntervalOf(cases) : "")}{clauses}";
    }

    /// <summary>A boundary problem with the cases on the right of each condition as a call.</summary>
    public static string InConditions(string text) =>
        ConditionPattern().Replace(text, match => Plain(match.Value, namesInterval: false) ?? match.Value);

    private static List<(string Value, string Condition)>? Cases(string body)
    {
        var joined = Phrases.ReplaceOutside(JoinPattern(), body, _ => ";");
        var parts = Phrases.Split(joined, ',', ';', '&').FindAll(part => part.Length > 0);
        List<(string, string)> cases = [];
        for (var k = 0; k < parts.Count; k++)
        {
            var word = Phrases.FirstOutside(WordPattern(), parts[k]);
            var value = word is null ? parts[k] : parts[k][..word.Index];
            if (word is null && k + 1 < parts.Count)
            {
                word = WordPattern().Match($" {parts[++k]}");
                cases.Add((value, Condition(word is { Success: true, Index: 0 } ? word : null, $" {parts[k]}")));
            }
            else if (word is not null)
            {
                cases.Add((value, Condition(word, parts[k])));
            }
            else
            {
                return null;
            }
        }

        return cases.TrueForAll(piece => piece.Item2 == "true" || piece.Item2.AsSpan().ContainsAny("<>=≤≥"))
            ? cases
            : null;
    }

    private static string Condition(Match? word, string part) =>
        word is null ? part.Trim()
        : word.Groups["rest"].Success ? "true"
        : part[(word.Index + word.Length)..].Trim();

    /// <summary>From the first lower end to the last upper one, if the ranges join in order.</summary>
    private static string IntervalOf(List<(string Value, string Condition)> cases)
    {
        var ranges = cases.ConvertAll(piece => RangePattern().Match(piece.Condition));
        static string End(Match range, string side) =>
            range.Groups[side].Value.Replace(" ", "", StringComparison.Ordinal);
        var join =
            ranges.TrueForAll(range => range.Success)
            && ranges.Zip(ranges.Skip(1)).All(pair => End(pair.First, "to") == End(pair.Second, "from"));
        return join ? $" on [{ranges[0].Groups["from"]}, {ranges[^1].Groups["to"]}]" : "";
    }

    [GeneratedRegex(@"^\s*(?:\w+\s*\(\s*\w+\s*\)|[fy])\s*=\s*", Words)]
    private static partial Regex HeadingPattern();

    [GeneratedRegex(@"\s(?:on|at|assuming|order|index|ends|terms)\s", Words)]
    private static partial Regex ClausePattern();

    // From the sign after u(x, 0) up to the next condition.
    [GeneratedRegex(@"(?<=,[^(),]{1,40}\)\s{0,4}=).+?(?=[,;]\s*\w+\([^()]*,[^()]*\)\s*=|$)")]
    private static partial Regex ConditionPattern();

    [GeneratedRegex(@"\son\s", Words)]
    private static partial Regex OnPattern();

    [GeneratedRegex(
        @",?\s+and\s+(?:\w+\(\w+\)\s*=\s*)?(?=[^<>=≤≥]*\s(?:if|for|when|otherwise|else|elsewhere)\b)|(?<=[,;])\s*\w+\(\w+\)\s*=\s*",
        Words
    )]
    private static partial Regex JoinPattern();

    [GeneratedRegex(@"\s+(?:(?:if|for|when)\s+|(?<rest>otherwise|else|elsewhere)\s*$)", Words)]
    private static partial Regex WordPattern();

    [GeneratedRegex(@"^(?<from>[^<≤]+?)\s*(?:<=?|≤)\s*\w+\s*(?:<=?|≤)\s*(?<to>[^<≤]+)$", Words)]
    private static partial Regex RangePattern();
}
