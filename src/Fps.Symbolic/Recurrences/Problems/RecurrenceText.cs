using Fps.Expressions;

namespace Fps.Recurrences;

/// <summary>An equation and initial values as they were typed, with the names of the sequence and its index.</summary>
internal sealed record RecurrenceText(string Name, SymbolExpr Index, Expr Equation, ImmutableArray<(int Index, Expr Value)> InitialValues)
{
    public const string Example = "a(n+2) = a(n+1) + a(n), a(0) = 0, a(1) = 1";

    public ImmutableArray<Expr> Assumptions { get; init; } = [];

    /// <summary>Reads parts between commas. The parser is given the tokens of one part, the options, and the name that must stay a symbol.</summary>
    public static RecurrenceText Read(IReadOnlyList<Token> tokens, Func<Range, ParseOptions, string, Expr> parse)
    {
        var (name, indexName) = FindNames(tokens);
        var options = new ParseOptions { Sequences = ImmutableHashSet.Create(name) };
        int[] cuts = [-1, .. Enumerable.Range(0, tokens.Count).Where(k => tokens[k].Is(",") && tokens[k].Depth == tokens[0].Depth), tokens.Count];
        var parts = cuts.Zip(cuts.Skip(1), (before, after) => before + 1 < after
            ? (Syntax: parse((before + 1)..after, options, indexName), From: tokens[before + 1].Position, To: tokens[after - 1].End)
            : throw tokens[Math.Max(before, 0)].Error("Something is missing beside this ','.")).ToList();

        // An index that is called i or e would read as the constant in the answer, so it gets another name.
        var typed = Parser.Parse(indexName, ..);
        var index = typed as SymbolExpr ?? SymbolExpr.Fresh(parts.Select(part => part.Syntax), "n", "k");
        Expr Rename(Expr node) => node.Equals(typed) ? index : node.Map(Rename);

        var (equation, values) = ((Expr?)null, new List<(int, Expr)>());
        foreach (var (syntax, from, to) in parts)
        {
            InvalidInputException Error(string message) => new(message, from, to - from);
            if (syntax is not RelationExpr { Relation: Relation.Equal } relation)
            {
                throw Error($"An equation is needed here, as in: {Example}");
            }

            if (relation.Left is IndexedExpr { Index: NumberExpr place } && !HasTerms(relation.Right))
            {
                values.Add((place.Value.AsInt32 ?? throw Error("The index of an initial value is a whole number."),
                    relation.Right.DependsOn(index) ? throw Error($"An initial value cannot depend on the index {index}.") : relation.Right));
            }
            else
            {
                equation = equation is null
                    ? Rename(relation.Left - relation.Right)
                    : throw Error($"An initial value such as {name}(0) = 1 is needed here.");
            }
        }

        return new(name, index, equation ?? throw new InvalidInputException($"The recurrence is missing. The form is: {Example}"), [.. values]);
    }

    public static bool HasTerms(Expr expression) => expression.Nodes().Any(node => node is IndexedExpr);

    /// <summary>The sequence is the name that starts an initial value, or else the one that most often has an index.</summary>
    private static (string Name, string Index) FindNames(IReadOnlyList<Token> tokens)
    {
        var names = Enumerable.Range(0, tokens.Count).Where(k => tokens[k].Kind == TokenKind.Name).ToList();
        var uses = names.Select(k => (Place: k, Name: tokens[k].Text.Split('_')[0], Subscript: Subscript(tokens, k)))
            .Where(use => use.Subscript.Count > 0).ToList();
        var bare = names.Except(uses.Select(use => use.Place)).Select(k => tokens[k].Text).ToHashSet();
        var indexed = uses.Select(use => (use.Name, Index: use.Subscript.Find(word => char.IsLetter(word[0]) && !FunctionNames.Contains(word))))
            .Where(use => use.Index is not null && use.Index != use.Name).GroupBy(use => use.Name, use => use.Index!);
        var best = indexed.OrderByDescending(group =>
            uses.Exists(use => use.Name == group.Key && use.Subscript.TrueForAll(word => !char.IsLetter(word[0]))
                && (use.Place == 0 || tokens[use.Place - 1].Is(",")) && !FunctionNames.Contains(use.Name)))
            .ThenBy(group => FunctionNames.Contains(group.Key) && GreekLetters.LetterOf(group.Key) is null)
            .ThenBy(group => bare.Contains(group.Key))
            .ThenByDescending(group => group.Count()).FirstOrDefault();
        if (best is null || (FunctionNames.Contains(best.Key) && GreekLetters.LetterOf(best.Key) is null))
        {
            throw new InvalidInputException($"No sequence with an index occurs here. The form is: {Example}");
        }

        // To read b(n − 1) as a product would quietly solve another problem.
        var index = best.First();
        var others = uses.Where(use => use.Name != best.Key && use.Name != index && use.Subscript[0] == index && !FunctionNames.Contains(use.Name)
            && !bare.Contains(use.Name) && Parser.ConstantNamed(use.Name) is null);
        return others.ToList() is [var second, ..]
            ? throw tokens[second.Place].Error(
                $"'{second.Name}' looks like a second sequence, and Fps solves for one. For a product, write '{second.Name}*(…)'.")
            : (best.Key, index);
    }

    /// <summary>The words of the index after a name, as in a(n+1), a[n+1], a_{n+1} and a_n.</summary>
    private static List<string> Subscript(IReadOnlyList<Token> tokens, int place)
    {
        if (tokens[place].Text.Split('_', 2) is [_, { Length: > 0 } attached])
        {
            return [attached];
        }

        Budget.Check();
        var rest = Enumerable.Range(place + 1, tokens.Count - place - 1).Select(k => tokens[k]).SkipWhile(token => token.Is("_"));
        return rest.FirstOrDefault().Text is "(" or "[" or "{"
            ? [.. rest.Skip(1).TakeWhile(token => token.Depth > tokens[place].Depth).Select(token => token.Text)]
            : [];
    }
}
