namespace Fps.Expressions;

/// <summary>What a whole line shows about the way in which its writer means a name.</summary>
internal sealed class LineWords
{
    private readonly ImmutableArray<Token> tokens;
    private readonly ILookup<string, int> places;
    private readonly HashSet<string> values;
    private readonly Dictionary<string, bool> introduced = [];
    private readonly int firstClause;

    public LineWords(string line)
    {
        tokens = Tokenizer.Split(line, ..);
        var names = Enumerable.Range(0, tokens.Length).Where(k => tokens[k].Kind == TokenKind.Name).ToList();
        places = names.ToLookup(k => tokens[k].Text);
        values = [.. names.Where(k => !IsBeforeBracket(k)).Select(k => tokens[k].Text)];
        firstClause = names.FirstOrDefault(k => StartsClauseWithNames(tokens[k]), tokens.Length);
        HasCallInSquareBrackets = names.Exists(k => At(k + 1).Is("[") && FunctionNames.Contains(tokens[k].Text));
    }

    /// <summary>Whether the line is Mathematica's, where E and I are always the constants.</summary>
    public bool HasCallInSquareBrackets { get; }

    public bool HasAll(params string[] names) => Array.TrueForAll(names, places.Contains);

    /// <summary>Whether the name stands somewhere without a bracket after it, as x does in x(1 − x).</summary>
    public bool IsUsedAsValue(string name) => values.Contains(name);

    /// <summary>Whether a long name is evidently a symbol: a clause names it too, it has an explicit sign, or it is an argument.</summary>
    public bool IsIntroduced(string name, ParseOptions options) =>
        introduced.TryGetValue(name, out var known) ? known : introduced[name] = FindIntroduction(name, options);

    private bool FindIntroduction(string name, ParseOptions options)
    {
        if (places[name].Any(k => k < firstClause) && places[name].Any(k => k > firstClause))
        {
            return true;
        }

        foreach (var k in places[name])
        {
            var hasSign = At(k - 1).Text is "*" or "/" || At(k + 1).Text is "*" or "/";
            var isInHeading = At(k - 1).Opens && At(k + 1).Closes && At(k + 2).Is("=");
            var isIndex = At(k - 1).Opens && options.Sequences.Contains(At(k - 2).Text);
            if (hasSign || isInHeading || isIndex)
            {
                return true;
            }
        }

        return false;
    }

    private static bool StartsClauseWithNames(Token word) =>
        word.Text.ToUpperInvariant() is "ASSUMING" or "IN" or "ON" or "AT";

    private bool IsBeforeBracket(int place) =>
        At(place + 1).Is("(") || (At(place + 1).Is("^") && At(place + 3).Is("("));

    private Token At(int place) => place >= 0 && place < tokens.Length ? tokens[place] : tokens[^1];
}
