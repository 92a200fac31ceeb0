using Fps.Applications;
using Fps.Expressions;

namespace Fps.Language;

/// <summary>The right side of a check: a formula with its range, or several as in "4/n for n odd, 0 otherwise".</summary>
internal sealed class AnswerText
{
    private readonly List<(Expr Formula, List<Slice> Range)> cases = [];
    private Expr? forAll;

    public AnswerText(Slice words)
    {
        foreach (var part in words.Split(","))
        {
            Add(part);
        }

        var rangeStart = words.Outermost(token => StartsRange(token) || IsOtherwise(token) || token.Is(","));
        var end = rangeStart.FirstOrDefault(words.Tokens.Length);
        FormulaWords = cases.Count == 1 ? words[..end] : words;
        RangeWords = end < words.Tokens.Length ? words[end..] : null;
        Proposal = Join(words);
    }

    public Proposal Proposal { get; }

    public Slice FormulaWords { get; }

    public Slice? RangeWords { get; }

    private static bool IsWord(Token token, params ReadOnlySpan<string> words) =>
        token.Kind == TokenKind.Name && words.Contains(token.Text.ToLowerInvariant());

    private static bool StartsRange(Token token) => IsWord(token, "for", "if", "when", "where");

    private static bool IsOtherwise(Token token) => IsWord(token, "otherwise", "else", "elsewhere");

    private static bool IsDots(Slice part) =>
        part.Tokens.All(token => token.Text is "." or ".." or "…" or @"\dots" or @"\ldots");

    private static RelationExpr Remainder(Expr index, int modulus, int residue) =>
        RelationExpr.Equal(Expr.Call("mod", index, modulus), ((residue % modulus) + modulus) % modulus);

    private static RelationExpr Parity(Expr index, Token word) => Remainder(index, 2, IsWord(word, "odd") ? 1 : 0);

    private void Add(Slice part)
    {
        if (cases.Count > 0 && IsSecondClaim(part))
        {
            throw part.Error("A check takes one left side. Give each claim a check of its own.");
        }

        var word = part.Outermost(token => StartsRange(token) || IsOtherwise(token)).FirstOrDefault(-1);
        if (cases.Count == 0 && word == 0)
        {
            throw part.Error("A formula is missing before the range.");
        }

        if (cases.Count == 0 || word > 0)
        {
            cases.Add((FormulaOf(word > 0 ? part[..word] : part), []));
        }
        else if (word < 0)
        {
            cases[^1].Range.Add(part);
        }

        if (word < 0)
        {
            return;
        }

        var range = IsOtherwise(part.Tokens[word]) ? part[word..] : part[(word + 1)..];
        cases[^1]
            .Range.Add(
                range.IsEmpty ? throw part[word..].Error("A range such as 'for n >= 1' is needed here.") : range
            );
    }

    private static Expr FormulaOf(Slice words)
    {
        for (var k = 1; k < words.Tokens.Length; k++)
        {
            if (words.Tokens[k - 1].Text is "+" or "-" && IsDots(words[k..(k + 1)]))
            {
                throw words
                    .Tokens[k]
                    .Error("Dots leave the other terms open. Write a sum, as in sum(x^n/n!, n, 0, inf).");
            }
        }

        return words.AsExpression();
    }

    private static bool IsSecondClaim(Slice part) =>
        part.Tokens is [{ Kind: TokenKind.Name } name, var next, ..]
        && !Scope.IsBuiltIn(name.Text)
        && !StartsRange(name)
        && (name.Text.Contains('_') || next.Is("_") || next.Is("("))
        && part.Outermost(token => token.Is("=") || StartsRange(token)).Take(1).Any(k => part.Tokens[k].Is("="));

    private Proposal Join(Slice words)
    {
        var conditions = cases.ConvertAll(entry => ConditionOf(entry.Range));
        var covered = conditions.Contains(ConstantExpr.True) ? null : LogicExpr.Or(conditions);
        if (cases is [var (only, range)])
        {
            return range.Exists(IsRest)
                ? throw words.Error("No case comes before this one, so no index is left out.")
                : new(only) { Condition = covered, ForAll = forAll };
        }

        var formula = new PiecewiseExpr(cases.Select(entry => entry.Formula).Zip(conditions));
        return new(formula)
        {
            Condition = covered,
            Cases = conditions,
            ForAll = forAll,
        };
    }

    private static bool IsRest(Slice part) =>
        part.Tokens is [var word]
            ? IsOtherwise(word)
            : part.Tokens is [var all, var other, { Kind: TokenKind.Name }]
                && IsWord(all, "all")
                && IsWord(other, "other");

    private Expr ConditionOf(List<Slice> parts)
    {
        List<Expr> conditions = [];
        for (var k = 0; k < parts.Count; k++)
        {
            if (IsRest(parts[k]))
            {
                continue;
            }

            var listed = parts.Skip(k + 1).TakeWhile(part => IsDots(part) || IsNumber(part)).ToList();
            var condition = Conjunction(parts[k]);
            conditions.Add(listed.Count == 0 ? condition : WithList(condition, listed));
            k += listed.Count;
        }

        return LogicExpr.And(conditions);
    }

    private static bool IsNumber(Slice part) =>
        part.Tokens is [{ Kind: TokenKind.Number }] or [{ Text: "-" }, { Kind: TokenKind.Number }];

    private Expr Conjunction(Slice part) =>
        part.Has("or") ? Checked(part, part.AsSyntax()) : LogicExpr.And(part.Split("and").Select(Simple));

    /// <summary>One condition, with the words of "all odd n > 1" and "n is even".</summary>
    private Expr Simple(Slice part)
    {
        if (part.Tokens is [_, var verb, var word] && IsWord(verb, "is") && IsWord(word, "odd", "even"))
        {
            return Parity(part[..1].AsExpression(), word);
        }

        var leading = part
            .Tokens.TakeWhile(token =>
                IsWord(token, "all", "every", "each", "any", "odd", "even", "integer", "integers")
            )
            .ToList();
        if (leading.Count == 0 || leading.Count == part.Tokens.Length)
        {
            return Checked(part, leading.Count == 0 ? part.AsSyntax() : 0);
        }

        var rest = part[leading.Count..];
        var letter = rest.Tokens.Length == 1 ? rest.AsExpression() : null;
        if (letter is not (null or SymbolExpr) && letter != ConstantExpr.I)
        {
            throw rest.Error("The index is needed here, as in 'for odd n'.");
        }

        var condition = letter is null ? Checked(rest, rest.AsSyntax()) : ConstantExpr.True;
        var index = letter ?? condition.Symbols().FirstOrDefault() ?? (Expr)ConstantExpr.I;
        var parities = leading
            .Where(token => IsWord(token, "odd", "even"))
            .Select(token => Parity(index, token))
            .ToList();
        if (letter is not null && parities.Count == 0)
        {
            forAll = letter;
        }

        return LogicExpr.And([.. parities, condition]);
    }

    private static Expr Checked(Slice part, Expr condition)
    {
        var isExact = !condition.Has(node => node is RelationExpr { Relation: Relation.Approximately });
        var hasIndex = condition.Has(node => node is SymbolExpr || node == ConstantExpr.I);
        return condition is RelationExpr or LogicExpr && isExact && hasIndex
            ? condition
            : throw part.Error("A range such as 'for n >= 1' or 'for n odd' is needed here.");
    }

    /// <summary>Reads n = 1, 2, 5 and n ≠ 1, −1, and the progression n = 1, 3, 5, ….</summary>
    private static Expr WithList(Expr start, List<Slice> listed)
    {
        if (
            start
            is not RelationExpr
            {
                Relation: Relation.Equal or Relation.NotEqual,
                Right: NumberExpr { Value.AsInt32: int first and > -1_000_000 and < 1_000_000 },
            } relation
        )
        {
            throw listed[0].Error("A list of indices is written as in 'for n = 1, 3, 5, ...'.");
        }

        var index = relation.Left;
        List<int> values = [first, .. listed.TakeWhile(IsNumber).Select(part => part.AsInteger(-1_000_000, 1_000_000))];
        if (values.Count > listed.Count)
        {
            var each = values.Select(value => new RelationExpr(index, relation.Relation, value));
            return relation.Relation == Relation.Equal ? LogicExpr.Or(each) : LogicExpr.And(each);
        }

        var step = values.Count > 1 ? values[1] - first : 0;
        var isEven = values.Index().All(entry => entry.Item == first + ((long)entry.Index * step));
        if (step <= 0 || !isEven || values.Count < listed.Count || relation.Relation != Relation.Equal)
        {
            throw listed[^1].Error("Dots end a list that rises in equal steps, as in 'for n = 1, 3, 5, ...'.");
        }

        var bound = new RelationExpr(index, Relation.GreaterOrEqual, first);
        return step == 1 ? bound : LogicExpr.And([Remainder(index, step, first), bound]);
    }
}
