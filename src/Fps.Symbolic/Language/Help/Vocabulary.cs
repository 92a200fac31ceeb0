using Fps.Expressions;

namespace Fps.Language;

/// <summary>The words that fit at a place in a line, which may be unfinished or malformed.</summary>
internal static class Vocabulary
{
    private const int MaxValueLength = 400;

    public static IEnumerable<HelpTopic> Verbs(Scope scope) => scope.Verbs.Select(verb => verb.Topic);

    public static IEnumerable<HelpTopic> Clauses(IEnumerable<Verb> verbs) =>
        verbs
            .SelectMany(verb => verb.Clauses)
            .Distinct()
            .Select(clause => new HelpTopic(clause.Word, WordKind.Clause, clause.Example, clause.Summary));

    /// <summary>Every word of the language; variables are not among them.</summary>
    public static IEnumerable<HelpTopic> All(Scope scope) =>
        [.. Verbs(scope), .. Clauses(scope.Verbs), .. Glossary.Functions, .. Glossary.Constants];

    /// <summary>The topics of one word, which may be in any case or another name of a function.</summary>
    public static IEnumerable<HelpTopic> Named(this IEnumerable<HelpTopic> topics, string word) =>
        topics.Where(topic =>
            topic.Kind switch
            {
                WordKind.Variable => topic.Name == word,
                WordKind.Function when KnownFunctions.Find(word) is { } function => topic.Name == function.Name,
                _ => topic.Name.Equals(word, StringComparison.OrdinalIgnoreCase),
            }
        );

    public static Completion Complete(Scope scope, string line, int position)
    {
        var tokens = TokensOf(line[..position]);
        var start = tokens is [.., { Kind: TokenKind.Name } last] && last.End == position ? last.Position : position;
        var typed = line[start..position];
        var fitting = line.AsSpan(0, position).Contains('#')
            ? []
            : Fitting(scope, [.. tokens.Where(token => token.Position < start)]);
        return new(
            start,
            [
                .. fitting
                    .Where(topic => topic.Name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
                    .DistinctBy(topic => topic.Name),
            ]
        );
    }

    public static HelpTopic? Explain(Scope scope, string line, int position)
    {
        // Editors ask for help just after a function's opening bracket, too.
        var tokens = TokensOf(Script.Trim(line));
        bool IsAtPosition(Token word) =>
            word.Position <= position && position <= word.End + (line.AsSpan(word.End).StartsWith('(') ? 1 : 0);
        var topic = tokens
            .Index()
            .Where(entry => entry.Item.Kind == TokenKind.Name && IsAtPosition(entry.Item))
            .Reverse()
            .SelectMany(entry => Fitting(scope, tokens[..entry.Index]).Concat(All(scope)).Named(entry.Item.Text))
            .FirstOrDefault();
        return topic?.Kind == WordKind.Variable
            ? new(topic.Name, topic.Kind, topic.Usage, Excerpt(scope.Variables[topic.Name]) ?? topic.Summary)
            : topic;
    }

    private static ImmutableArray<Token> TokensOf(string text)
    {
        try
        {
            return Tokenizer.Split(text, ..)[..^1];
        }
        catch (InvalidInputException)
        {
            // A line past the limits gets no help.
            return [];
        }
    }

    private static IEnumerable<HelpTopic> Fitting(Scope scope, ImmutableArray<Token> before)
    {
        before = before is [{ Kind: TokenKind.Name }, { Text: "=" }, .. var value] ? value : before;
        var verbs = before
            .TakeWhile(token => token.Is("(") || scope.VerbNamed(token) is not null)
            .Select(scope.VerbNamed)
            .OfType<Verb>()
            .ToList();
        if (verbs is [{ IsAboutWords: true }])
        {
            return All(scope);
        }

        var startsBody = before.Count(token => !token.Is("(")) == verbs.Count;
        var endsOperand =
            !startsBody
            && before[^1] is var last
            && Clause.StartedBy(last) is null
            && (last.Kind != TokenKind.Sign || last.Text is ")" or "]" or "|" or "!");
        var variables = scope
            .Names.Where(name => !Scope.IsBuiltIn(name))
            .Select(name => new HelpTopic(
                name,
                WordKind.Variable,
                $"{name}: {TypeName(scope.Variables[name])}",
                "A variable."
            ));
        return
        [
            .. endsOperand ? Clauses(verbs) : [],
            .. variables,
            .. startsBody ? Verbs(scope) : [],
            .. Glossary.Functions,
            .. Glossary.Constants,
        ];
    }

    private static string TypeName(object value) =>
        value switch
        {
            Expr => nameof(Expr),
            not MathObject and IEnumerable<MathObject> => "list",
            _ => value.GetType().Name,
        };

    // Writing a value out may compute, and an editor does not wait long.
    private static string? Excerpt(object value)
    {
        try
        {
            using var budget = Budget.Start(new FpsOptions { Timeout = TimeSpan.FromSeconds(2) });
            var text = value switch
            {
                MathObject shown => Presentation.PlainText.Of(
                    shown.Describe().Map(Presentation.HugeNumbers.Abbreviate)
                ),
                IEnumerable<MathObject> list => string.Join('\n', list.Take(5)),
                _ => FormattableString.Invariant($"{value}"),
            };
            return text.Length > MaxValueLength ? $"{text[..MaxValueLength]}…" : text;
        }
        catch (FpsException)
        {
            return null;
        }
    }
}
