using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Reads the parts of a boundary problem, in any order: the equation, conditions, ranges, values of parameters and remarks.</summary>
internal sealed partial class PdeReader
{
    private const int MaxVariables = 4;

    private readonly IReadOnlyList<Token> tokens;
    private readonly Func<Range, ParseOptions, Expr> parse;
    private readonly Partials partials;
    private readonly ParseOptions options;
    private readonly List<TypedRelation> equations = [];
    private readonly List<Expr> inequalities = [];
    private readonly List<(SymbolExpr Symbol, Expr Value, TypedRelation Place)> values = [];
    private readonly List<Expr?> boundedAt = [];
    private readonly List<(SymbolExpr Variable, Expr Point)?> bounded = [];
    private readonly List<(TypedRelation Value, SymbolExpr Variable, Expr Point)> limits = [];
    private readonly List<Warning> warnings = [];
    private bool isPeriodic;

    private PdeReader(IReadOnlyList<Token> tokens, Func<Range, ParseOptions, Expr> parse)
    {
        this.tokens = tokens;
        this.parse = parse;
        partials = new Partials(PdeWords.UnknownOf(tokens));
        options = new ParseOptions { Partials = partials };
    }

    /// <summary>Reads the parts between commas.</summary>
    /// <param name="tokens">The words.</param>
    /// <param name="parse">Is given the tokens of one part, the options, and the names that must stay symbols.</param>
    /// <param name="hasValue">Whether a name stands for a formula.</param>
    /// <param name="further">Reads the inequalities that were given apart, with those names as symbols.</param>
    public static PdeText Read(
        IReadOnlyList<Token> tokens,
        Func<Range, ParseOptions, IEnumerable<string>, Expr> parse,
        Func<string, bool> hasValue,
        Func<ImmutableArray<SymbolExpr>, IEnumerable<Expr>> further
    )
    {
        var functions = PdeWords.GeneralFunctions(tokens).Where(name => !hasValue(name)).ToHashSet();
        PdeText ReadWith(List<string> symbols) =>
            new PdeReader(tokens, (part, options) => parse(part, options with { Functions = functions }, symbols)).Read(
                further
            );

        // Only the derivatives show which names are the variables, and no value may be put for those.
        var usual = PdeWords.LoneArguments(tokens).ToList();
        var text = ReadWith(usual);
        var names = text.Variables.Select(variable => variable.Name).ToList();
        return names.Where(hasValue).ToHashSet().SetEquals(usual.Where(hasValue)) ? text : ReadWith(names);
    }

    private static bool IsInfinite(Expr point) => point.Has(node => node == ConstantExpr.Infinity);

    private PdeText Read(Func<ImmutableArray<SymbolExpr>, IEnumerable<Expr>> further)
    {
        foreach (var (start, end) in EquationList.PartsOf(tokens))
        {
            ReadPart(start, end);
        }

        var all = equations.ConvertAll(typed => typed with { Relation = (RelationExpr)WithValues(typed.Relation) });
        var equation = TheEquation(all);
        all.Remove(equation);
        var points = all.SelectMany(condition => partials.In(condition.Relation)).ToList();
        equation = equation with { Relation = (RelationExpr)WithLaplacian(equation.Relation, points) };
        var variables = InOrder(equation, all);
        RequireUseOfValues(variables);
        all.AddRange(limits.Select(limit => AtLimit(limit.Value, limit.Variable, limit.Point, variables)));
        bounded.AddRange(boundedAt.Select(point => BoundedPoint(point, variables)));
        inequalities.AddRange(
            further(variables).SelectMany(part => part is LogicExpr { IsAnd: true } ? part.Children : [part])
        );
        var isRange = inequalities.Select(WithValues).ToLookup(inequality => variables.Any(inequality.DependsOn));
        return new(partials, variables, equation, [.. all])
        {
            Ranges =
            [
                .. isRange[true]
                    .Select(range =>
                        range as RelationExpr
                        ?? throw new InvalidInputException($"{range} is not the range of a variable.")
                    ),
            ],
            Assumptions = [.. isRange[false]],
            Bounded = [.. bounded],
            IsPeriodic = isPeriodic,
            Warnings = [.. warnings],
        };
    }

    private void ReadPart(int start, int end)
    {
        var place = new TypedRelation(
            RelationExpr.Equal(0, 0),
            tokens[start].Position,
            tokens[end - 1].End - tokens[start].Position
        );
        var words = Enumerable.Range(start, end - start).Where(k => tokens[k].Depth == tokens[start].Depth).ToList();
        var limit =
            words.Find(k => tokens[k].Is("as")) is var word && word > start ? ReadLimit(word + 1, end, place) : null;
        end = limit is null ? end : word;
        if (tokens[end - 1].Text is "bounded" or "finite" or "periodic")
        {
            ReadRemark(start, end, limit, place);
        }
        else if (limit is var (variable, point))
        {
            var (before, after) = ArrowIn(start, end)
                ?? throw place.Error("A limit is written as in: u -> 0 as y -> inf");
            var relation = RelationExpr.Equal(parse(start..before, options), parse(after..end, options));
            limits.Add((place with { Relation = relation }, variable, point));
        }
        else
        {
            ReadRelations(parse(start..end, options), place);
        }
    }

    private (int Before, int After)? ArrowIn(int start, int end)
    {
        for (var k = start + 1; k < end - 1; k++)
        {
            var length =
                tokens[k].Text is "→" or @"\to" or @"\rightarrow" or "=" ? 1
                : tokens[k].Is("-") && tokens[k + 1].Is(">") ? 2
                : 0;
            if (length > 0 && k + length < end)
            {
                return (k, k + length);
            }
        }

        return null;
    }

    private (SymbolExpr Variable, Expr Point)? ReadLimit(int start, int end, TypedRelation place) =>
        ArrowIn(start, end) is var (before, after) && before == start + 1 && tokens[start].Kind == TokenKind.Name
            ? (new SymbolExpr(tokens[start].Text), parse(after..end, options))
            : throw place.Error("A limit is written as in: u -> 0 as y -> inf");

    /// <summary>Reads the like of "u bounded" and "u(0, t) is finite".</summary>
    private void ReadRemark(int start, int end, (SymbolExpr, Expr)? limit, TypedRelation place)
    {
        var last = end - 1 > start && tokens[end - 2].Text is "is" or "stays" or "remains" ? end - 2 : end - 1;
        var subject = last == start ? partials.Of([]) : parse(start..last, options);
        var unknown = UnknownIn(subject)
            ?? throw place.Error($"Only {partials.Unknown} itself can be called {tokens[end - 1].Text}.");
        if (tokens[end - 1].Is("periodic"))
        {
            isPeriodic = true;
        }
        else if (limit is not null)
        {
            bounded.Add(limit);
        }
        else
        {
            boundedAt.Add(unknown.Argument as ListExpr);
        }
    }

    private DerivativeExpr? UnknownIn(Expr subject) =>
        (subject is CallExpr { Name: "abs" } ? subject.Children[0] : subject) is DerivativeExpr unknown
        && unknown.Name == partials.Unknown
            ? unknown
            : null;

    private void ReadRelations(Expr part, TypedRelation place)
    {
        var links = part is LogicExpr { IsAnd: true } ? part.Children : [part];
        if (links.Any(link => link is not RelationExpr))
        {
            throw place.Error($"An equation or a condition is needed here, as in: {PdeText.Example}");
        }

        var relations = links.Cast<RelationExpr>().ToList();
        if (
            relations is [{ Relation: Relation.Less } bound]
            && bound.Right == ConstantExpr.Infinity
            && UnknownIn(bound.Left) is { } unknown
        )
        {
            boundedAt.Add(unknown.Argument as ListExpr);
        }
        else if (relations.TrueForAll(link => link.Relation == Relation.Equal))
        {
            ReadChain([relations[0].Left, .. relations.Select(link => link.Right)], place);
        }
        else
        {
            inequalities.AddRange(
                part.Has(partials.IsOwn)
                    ? throw place.Error($"A condition on {partials.Unknown} is an equation.")
                    : relations
            );
        }
    }

    /// <summary>In u(0, t) = u(L, t) = 0, each member is equal to the one that is known.</summary>
    private void ReadChain(List<Expr> members, TypedRelation place)
    {
        if (!members.Exists(member => member.Has(partials.IsOwn)))
        {
            var named = members[..^1].OfType<SymbolExpr>().ToList();
            values.AddRange(
                named.Count == members.Count - 1
                    ? named.Select(symbol => (symbol, members[^1], place))
                    : throw place.Error($"This equation does not hold {partials.Unknown}.")
            );
            return;
        }

        var known =
            members.FindLastIndex(member => !member.Has(partials.IsOwn)) is >= 0 and var k && members.Count > 2
                ? k
                : members.Count - 1;
        equations.AddRange(
            members
                .Where((_, j) => j != known)
                .Select(member => place with { Relation = RelationExpr.Equal(member, members[known]) })
        );
    }

    private void RequireUseOfValues(ImmutableArray<SymbolExpr> variables)
    {
        var formulas = equations
            .Concat(limits.Select(limit => limit.Value))
            .Select(typed => typed.Relation)
            .Concat(inequalities)
            .ToList();
        foreach (var (k, (symbol, value, place)) in values.Index())
        {
            var isUsed = formulas
                .Concat(values.Take(k).Select(earlier => earlier.Value))
                .Any(formula => formula.DependsOn(symbol));
            var isRepeated =
                values.Take(k + 1).Any(earlier => value.DependsOn(earlier.Symbol))
                || values.Take(k).Any(earlier => earlier.Symbol == symbol);
            if (!isUsed || isRepeated || variables.Contains(symbol))
            {
                throw place.Error(
                    $"This is no condition on {partials.Unknown}, and gives no value to a parameter that is still open."
                );
            }
        }
    }

    private Expr WithValues(Expr formula) =>
        values.Aggregate(formula, (result, entry) => result.Replace(entry.Symbol, entry.Value));
}
