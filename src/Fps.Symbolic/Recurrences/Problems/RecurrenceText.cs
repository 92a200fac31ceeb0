using Fps.Constants;
using Fps.Expressions;

namespace Fps.Recurrences;

/// <summary>An equation and initial values as they were typed, with the names of the sequence and its index.</summary>
internal sealed record RecurrenceText(
    string Name,
    SymbolExpr Index,
    Expr Equation,
    ImmutableArray<(int Index, Expr Value)> InitialValues
)
{
    public const string Example = "a(n+2) = a(n+1) + a(n), a(0) = 0, a(1) = 1";

    public ImmutableArray<Expr> Assumptions { get; init; } = [];

    /// <summary>The index from which the equation is said to hold, as in "for n >= 2".</summary>
    public int? From { get; init; }

    /// <summary>Reads the parts of a text. The parser is given the tokens of one part, the options, and the name that must stay a symbol.</summary>
    public static RecurrenceText Read(IReadOnlyList<Token> tokens, Func<Range, ParseOptions, string, Expr> parse)
    {
        var (name, indexName) = SequenceNames.Find(tokens);
        var options = new ParseOptions { Sequences = ImmutableHashSet.Create(name) };
        var parts = PartsOf(tokens)
            .Select(part =>
                (
                    Syntax: parse(part.Start..part.End, options, indexName),
                    From: tokens[part.Start].Position,
                    To: tokens[part.End - 1].End
                )
            )
            .ToList();

        // An index that is called i or e would read as the constant in the answer, so it gets another name.
        var typed = Parser.Parse(indexName, ..);
        var index = typed as SymbolExpr ?? SymbolExpr.Fresh(parts.Select(part => part.Syntax), "n", "k");
        Expr Rename(Expr node) => node.Equals(typed) ? index : node.Map(Rename);

        var (equation, first, values) = ((Expr?)null, (int?)null, new List<(int, Expr)>());
        foreach (var (syntax, from, to) in parts)
        {
            InvalidInputException Error(string message) => new(message, from, to - from);
            if (
                first is null
                && syntax is RelationExpr { Relation: Relation.GreaterOrEqual or Relation.Greater } range
                && range.Left == typed
                && range.Right is NumberExpr { Value.AsInt32: int bound }
            )
            {
                first = Limits.CheckedIndex(bound) + (range.Relation == Relation.Greater ? 1 : 0);
            }
            else if (InitialValuesIn(syntax) is var (places, value))
            {
                values.AddRange(
                    places.Select(place =>
                        (
                            place.Value.AsInt32 ?? throw Error("The index of an initial value is a whole number."),
                            value.DependsOn(index)
                                ? throw Error($"An initial value cannot depend on the index {index}.")
                                : value
                        )
                    )
                );
            }
            else if (equation is not null && !HasTerms(syntax) && syntax.DependsOn(index))
            {
                throw Error($"A recurrence takes one range, from a whole number on, as in: for {index} >= 1");
            }
            else if (syntax is not RelationExpr { Relation: Relation.Equal } relation)
            {
                throw Error($"An equation is needed here, as in: {Example}");
            }
            else
            {
                equation = equation is null
                    ? Rename(relation.Left - relation.Right)
                    : throw Error($"An initial value such as {name}(0) = 1 is needed here.");
            }
        }

        RefuseLostBraces(
            tokens,
            $"{name}_{indexName}",
            equation ?? throw new InvalidInputException($"The recurrence is missing. The form is: {Example}")
        );
        return new(name, index, equation, [.. values]) { From = first };
    }

    /// <summary>The recurrence, with a warning for each part of the text that has no effect.</summary>
    public Recurrence ToRecurrence(Expr? assuming)
    {
        List<Warning> warnings = [];
        Expr[] parts = [Equation, .. InitialValues.Select(given => given.Value)];
        var kept = new AssumptionReview(Index, parts, region: null, "n").Kept(assuming, warnings);
        var typed = new TypedRecurrence(this with { Assumptions = kept is null ? [] : [kept] });
        var first = typed.HoldsFrom - typed.Lag;
        if (first > From)
        {
            var used = new RelationExpr(Index, Relation.GreaterOrEqual, first);
            warnings.Add(
                new(
                    "The sequence starts at",
                    typed.TermAt(typed.Start),
                    ", and the equation as typed is used only for",
                    used,
                    "."
                )
            );
        }

        return MathObject.Warned(typed.ToRecurrence(), warnings);
    }

    /// <summary>The recurrence with these initial values too.</summary>
    public Recurrence WithValues(IReadOnlyDictionary<int, Expr> values)
    {
        var completed = this with
        {
            InitialValues = [.. InitialValues, .. values.Select(given => (given.Key, given.Value))],
        };
        return completed.ToRecurrence(Assumptions.IsEmpty ? null : LogicExpr.And(Assumptions));
    }

    public static bool HasTerms(Expr expression) => expression.Has(node => node is IndexedExpr);

    // Textbooks give the range after the equation in brackets, or after "for all".
    private static IEnumerable<(int Start, int End)> PartsOf(IReadOnlyList<Token> tokens)
    {
        foreach (var (start, end) in EquationList.PartsOf(tokens))
        {
            var opening = end - 5;
            if (
                opening > start
                && tokens[opening].Is("(")
                && tokens[opening + 2].Text is ">" or ">="
                && tokens[end - 1].Is(")")
                && tokens[opening].Depth == tokens[start].Depth
                && tokens[opening - 1].End < tokens[opening].Position
            )
            {
                yield return (start, opening);
                yield return (opening, end);
            }
            else
            {
                yield return (
                    tokens[start].Is("all") && end - start > 1 && tokens[start + 1].Kind == TokenKind.Name
                        ? start + 1
                        : start,
                    end
                );
            }
        }
    }

    /// <summary>The indices and the value in a(0) = 1 or a(0) = a(1) = 1; null for anything else.</summary>
    private static (List<NumberExpr> Places, Expr Value)? InitialValuesIn(Expr syntax)
    {
        List<NumberExpr> places = [];
        Expr? value = null;
        foreach (var link in syntax is LogicExpr { IsAnd: true } ? syntax.Children : [syntax])
        {
            if (
                link
                    is not RelationExpr
                    {
                        Relation: Relation.Equal,
                        Left: IndexedExpr { Index: NumberExpr place }
                    } relation
                || (value is not null && value != relation.Left)
            )
            {
                return null;
            }

            places.Add(place);
            value = relation.Right;
        }

        return value is null || HasTerms(value) ? null : (places, value);
    }

    // Read to the letter, a_n+1 = 2 a_n has only the term a_n.
    private static void RefuseLostBraces(IReadOnlyList<Token> tokens, string term, Expr equation)
    {
        if (equation.Nodes().OfType<IndexedExpr>().Distinct().Count() > 1)
        {
            return;
        }

        foreach (var (name, sign, shift) in tokens.Zip(tokens.Skip(1), tokens.Skip(2)))
        {
            if (
                name.Is(term)
                && name.Length == term.Length
                && sign.Text is "+" or "-"
                && sign.Position == name.End
                && shift.Kind == TokenKind.Number
            )
            {
                var meant = $"{term.Insert(term.LastIndexOf('_') + 1, "{")}{sign.Text}{shift.Text}}}";
                throw new InvalidInputException(
                    $"This is ambiguous: write '{meant}' for a shifted term.",
                    name.Position,
                    shift.End - name.Position
                );
            }
        }
    }
}
