using Fps.Expressions;

namespace Fps.Language;

/// <summary>What a verb sees of <c>verb(arguments) body clause clause …</c>.</summary>
internal sealed class Statement
{
    private readonly Verb verb;
    private readonly Slice whole;
    private readonly Slice body;
    private readonly Dictionary<Clause, Slice> clauses;
    private readonly Dictionary<string, Slice> parameters = [];

    private Statement(Verb verb, Slice whole, IEnumerable<Slice> arguments, Slice body, Dictionary<Clause, Slice> clauses)
    {
        Variable = clauses.GetValueOrDefault(Clause.In)?.AsSymbol();
        string[] symbols = Variable is null ? [] : [Variable.Name];
        (this.verb, this.whole, this.body) = (verb, whole, body.WithSymbols(symbols));
        this.clauses = clauses.ToDictionary(pair => pair.Key, pair => pair.Value.WithSymbols(symbols));
        Arguments = [.. arguments];
    }

    public ImmutableArray<Slice> Arguments { get; }

    /// <summary>The variable named by "in z".</summary>
    public SymbolExpr? Variable { get; }

    public Scope Scope => whole.Scope;

    public bool HasBody => !body.IsEmpty;

    public Slice Body => HasBody ? body : throw whole.Tokens[0].Error($"Something must follow '{verb.Name}', as in: {verb.Example}");

    /// <summary>The text after the word of a clause, or null if the statement lacks it.</summary>
    public Slice? this[Clause clause] => clauses.GetValueOrDefault(clause);

    /// <summary>Splits a slice that starts with the verb.</summary>
    public static Statement Read(Verb verb, Slice whole)
    {
        if (whole.Tokens.TakeWhile(token => token.Is("(") || whole.Scope.VerbNamed(token) is not null).Skip(Limits.Nesting.Most).Any())
        {
            throw whole.Error(Limits.Nesting.Message);
        }

        var (arguments, rest) = ReadArguments(verb, whole);
        Misspelling.RefuseClause(verb, rest);
        var starts = verb.IsAboutWords ? [] : ClauseStarts(verb, rest);
        var clauses = new Dictionary<Clause, Slice>();
        foreach (var (start, end) in starts.Zip([.. starts.Skip(1), rest.Tokens.Length]))
        {
            var word = rest.Tokens[start];
            var clause = Clause.StartedBy(word)!;
            var fault = !verb.Clauses.Contains(clause) ? $"'{verb.Name}' takes no '{clause.Word}'. Its form is: {verb.Usage}"
                : end == start + 1 ? $"Something must follow '{clause.Word}', as in: {clause.Example}"
                : clauses.ContainsKey(clause) ? $"'{clause.Word}' is given twice."
                : null;
            clauses[clause] = fault is null ? rest[(start + 1)..end] : throw word.Error(fault);
        }

        return new Statement(verb, whole, arguments, rest[..starts.FirstOrDefault(rest.Tokens.Length)], clauses);
    }

    public Slice Require(Clause clause) =>
        this[clause] ?? throw whole.Error($"'{verb.Name}' needs '{clause.Word}', as in: {verb.Name} … {clause.Example}");

    /// <summary>Makes an error about these parameters of the engine point at a slice. Any other points at the body.</summary>
    public void Locate(Slice? slice, params ReadOnlySpan<string> parameterNames)
    {
        foreach (var name in parameterNames)
        {
            parameters[name] = slice ?? whole;
        }
    }

    public object Run()
    {
        try
        {
            Budget.Check();
            return verb.Run(this);
        }
        catch (InvalidInputException error) when (error.Position is null)
        {
            throw (parameters.GetValueOrDefault(error.Argument ?? "") ?? (HasBody ? body : whole)).Error(error.Message);
        }
    }

    // Where the arguments are optional, a space tells laguerre (1 + x)^2 from laguerre(1/2) x.
    private static (ImmutableArray<Slice> Arguments, Slice Remainder) ReadArguments(Verb verb, Slice whole)
    {
        var (word, rest) = (whole.Tokens[0], whole[1..]);
        var (least, most) = verb.ArgumentCount;
        var length = most > 0 && rest.Tokens is [{ Text: "(" } opening, ..] && (least > 0 || opening.Position == word.End) ? rest.GroupLength : 0;
        var arguments = length > 2 ? rest[1..(length - 1)].Split(",") : [];
        return arguments.Length >= least && arguments.Length <= most
            ? (arguments, rest[length..])
            : throw whole[..(length + 1)].Error($"'{verb.Name}' has the wrong number of arguments. Its form is: {verb.Usage}");
    }

    // A body that is itself a statement keeps its clauses, up to the first that only this verb can take.
    private static int[] ClauseStarts(Verb verb, Slice rest)
    {
        var starts = rest.Outermost(token => Clause.StartedBy(token) is not null);
        if (rest.LeadingVerb() is not { } inner)
        {
            return [.. starts];
        }

        var open = inner.Clauses.ToHashSet();
        return [.. starts.Where(k => k > 0)
            .SkipWhile(k => Clause.StartedBy(rest.Tokens[k]) is { } clause && (open.Remove(clause) || !verb.Clauses.Contains(clause)))];
    }
}
