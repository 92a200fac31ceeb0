using System.Text.RegularExpressions;
using Fps.Language;

namespace Fps.Hunt;

/// <summary>A script that differs from a statement in one clause or token.</summary>
/// <param name="Lines">The script, whose last answer counts.</param>
/// <param name="MustBeTold">Whether only a refusal or a warning will do, because nobody could mean what the change reads as.</param>
internal sealed record Mutation(string[] Lines, bool MustBeTold);

/// <summary>Adds a clause or a token to a statement, or takes one away. No change merely spells out a default.</summary>
internal sealed partial class Mutations(Random random)
{
    private static readonly string[] MeaningfulClauses =
    [
        "at 2/7",
        "on [1/5, 4/5]",
        "index j",
        "order 2",
        "terms 23",
        "digits 12",
        "tolerance 1e-3",
        "assuming 7 < a < 8",
    ];

    private static readonly string[] IdleClauses =
    [
        "in w",
        "at w = 2/7",
        "on 1/5 < w < 4/5",
        "assuming w > 1",
        "assuming x > 7",
        "assuming x < 7",
        "assuming n > 2",
        "assuming 2 > 1",
        "order 2 index j",
    ];

    private static readonly string[] StrayTokens =
    [
        "please",
        "about",
        "near",
        "expanded",
        "periodic",
        "quickly",
        "sawtooth",
        "origin",
        "as",
        "delta(x - 1)",
        "H(2x)",
        "E",
        "I",
        "7",
    ];

    private static readonly string[] Defaults = ["at 0", "on [-1, 1]", "ends zero"];

    // These find a period of their own, which may be the interval that was given.
    private static readonly string[] Periodic = ["fourier", "thde", "parseval"];

    /// <summary>The statement with its variable left to the default, perhaps as the subject of another.</summary>
    public string Vary(string statement)
    {
        var plain = statement.Replace(" in x", "", StringComparison.Ordinal);
        return random.Next(12) switch
        {
            0 => $"terms ({plain}) 3",
            1 => $"recurrence ({plain})",
            2 => $"truncate ({plain}) terms 3 on [1/4, 1/2]",
            3 => $"plot ({plain}) terms 2",
            4 => $"evaluate ({plain}) at 1/2",
            _ => plain,
        };
    }

    /// <summary>Null if the statement has no place for the change that was drawn.</summary>
    public Mutation? Of(string statement)
    {
        var verb = VerbTable.All.First(verb => verb.Name == FirstWord(statement));
        var isExpansion = verb.Clauses.Contains(Clause.In);

        // What is made of a series need not depend on every part of its function.
        var isDirect = verb.Clauses.Contains(Clause.Assuming);
        var hasVariable = Variable().IsMatch(statement);
        return random.Next(8) switch
        {
            0 => WithClause(statement, verb, MeaningfulClauses, mustBeTold: false),
            1 or 2 when hasVariable || !isExpansion => WithClause(statement, verb, IdleClauses, mustBeTold: true),
            3 or 4 => WithStrayToken(statement),
            5 when isDirect => Without(
                statement,
                [.. ClausePattern().Matches(statement).Where(clause => Matters(clause.Value.Trim(), verb))]
            ),
            6 when isDirect => Without(statement, Operand().Matches(statement).ToList()),
            7 when hasVariable && !statement.Contains("dsolve", StringComparison.Ordinal) => new(
                ["x = 2", statement],
                MustBeTold: true
            ),
            _ => null,
        };
    }

    private static string FirstWord(string text) => text.Split(' ', '(')[0];

    private static bool Matters(string clause, Verb verb) =>
        !Defaults.Contains(clause) && !(FirstWord(clause) == "on" && Periodic.Contains(verb.Name));

    [GeneratedRegex(@"\bx\b")]
    private static partial Regex Variable();

    [GeneratedRegex(@"(?= (?:at|on|assuming)\b)|$")]
    private static partial Regex EndOfPart();

    // A clause that no bracket encloses, or an initial value.
    [GeneratedRegex(
        @" (?:on \[[^\]]*\](?!\))|at [^ ]+(?= [a-z]|$)|ends \w+|terms \d+|assuming .*$)|, y'*\(-?\d+\) = [^, ]+(?=,|$)"
    )]
    private static partial Regex ClausePattern();

    [GeneratedRegex(@"(?<= .*)\b(?:[a-z]+|[2-9])\b")]
    private static partial Regex Operand();

    /// <summary>The clause is one that the verb takes, and stands in for any that starts with the same word.</summary>
    private Mutation? WithClause(string statement, Verb verb, string[] clauses, bool mustBeTold)
    {
        var taken = Array.FindAll(clauses, clause => verb.Clauses.Any(known => known.Word == FirstWord(clause)));
        if (taken.Length == 0)
        {
            return null;
        }

        var added = OneOf(taken);
        var rest = ClausePattern()
            .Replace(statement, old => FirstWord(old.Value.Trim()) == FirstWord(added) ? "" : old.Value);
        return new([$"{rest} {added}"], mustBeTold);
    }

    private Mutation WithStrayToken(string statement) =>
        new(
            [statement.Insert(OneOf(EndOfPart().Matches(statement)).Index, $" {OneOf(StrayTokens)}")],
            MustBeTold: true
        );

    private Mutation? Without(string statement, List<Match> parts)
    {
        if (parts.Count == 0)
        {
            return null;
        }

        var part = OneOf(parts);
        return new([statement.Remove(part.Index, part.Length)], MustBeTold: false);
    }

    private T OneOf<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
