using Fps.Expressions;

namespace Fps.Language;

/// <summary>Catches text that is meant as a statement but has no verb, which would otherwise be read as a product of symbols.</summary>
internal static class Misspelling
{
    public static void Refuse(Slice slice)
    {
        if (slice.Tokens is [{ Kind: TokenKind.Name } first, var second, ..] && IsUnknownWord(first.Text, slice.Scope))
        {
            var hasClause = slice.Outermost(token => Clause.StartedBy(token) is not null).Any();
            var isApart = first.End < second.Position;
            if (Nearest(first.Text, slice.Scope) is { } meant && (hasClause || slice.HasOperandAfterFirst()))
            {
                throw first.Error($"Unknown statement '{first.Text}'. Did you mean '{meant}'?");
            }

            if (isApart && slice.HasOperandAfterFirst())
            {
                throw first.Error($"Unknown statement '{first.Text}'. For a product, write '{first.Text}*…'.");
            }
        }

        foreach (var word in slice.Outermost(token => Clause.StartedBy(token) is not null).Select(k => slice.Tokens[k]))
        {
            throw word.Error($"'{word.Text}' belongs to a statement, but no word before it says what to compute.");
        }
    }

    /// <summary>The verb that a word most likely stands for, if any is close.</summary>
    public static string? Nearest(string word, Scope scope) => scope.Verbs
        .Select(verb => (verb.Name, Distance: Difference(word.ToLowerInvariant(), verb.Name)))
        .Where(candidate => word.Length > 2 && candidate.Distance <= (word.Length > 4 ? 2 : 1))
        .OrderBy(candidate => candidate.Distance)
        .Select(candidate => candidate.Name)
        .FirstOrDefault();

    private static bool IsUnknownWord(string name, Scope scope) =>
        name.Length > 2 && name.All(char.IsAsciiLetter) && !scope.Has(name) && !Scope.IsBuiltIn(name)
        && GreekLetters.LetterOf(name) is null && FunctionNames.Unglue(name) is null;

    // The length of the stretch in which two words differ; a swap of neighbours counts as one.
    private static int Difference(string a, string b)
    {
        var head = a.AsSpan().CommonPrefixLength(b);
        var tail = a[head..].Reverse().Zip(b[head..].Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        var (left, right) = (a[head..^tail], b[head..^tail]);
        return left.Length == 2 && left.Reverse().SequenceEqual(right) ? 1 : Math.Max(left.Length, right.Length);
    }
}
