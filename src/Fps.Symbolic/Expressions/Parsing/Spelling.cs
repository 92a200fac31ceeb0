namespace Fps.Expressions;

/// <summary>Finds the word that a misspelt one stands for.</summary>
internal static class Spelling
{
    /// <summary>The first of the closest candidates, in any case; null if none is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        var tolerance = word.Length > 5 ? 2 : 1;
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - word.Length) <= tolerance && word.Length > 2)
            .Select(candidate =>
                (Name: candidate, Distance: Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant()))
            )
            .Where(candidate => candidate.Distance <= tolerance)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>A question to put after a message, or nothing.</summary>
    public static string Advice(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } meant ? $" Did you mean '{meant}'?" : "";

    // The least number of insertions, deletions, changes and swaps of neighbours.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
