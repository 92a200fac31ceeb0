using Fps.Expressions;

namespace Fps.Language;

internal static class CheckVerb
{
    public static Verb Verb { get; } =
        new(
            "check",
            "check s [a_n | b_n] = formula [for n >= k]",
            "Says whether a formula for the coefficients is right, and names the slip if it is not.",
            "check (fourier t on [-pi, pi]) b_n = 2 (-1)^(n + 1)/n",
            Run
        );

    private static CheckResult Run(Statement statement)
    {
        var body = statement.Body;
        var sign = body.Outermost(token => token.Is("=")).FirstOrDefault(-1);
        if (sign < 1 || sign == body.Tokens.Length - 1)
        {
            throw body.Error($"The form is: {Verb.Usage}");
        }

        var length = Math.Clamp(body.GroupLength, 1, sign);
        var (subject, which, claim) = (body[..length].AsValue(), body[length..sign], body[(sign + 1)..]);
        var index =
            (subject as Series)?.Index as SymbolExpr
            ?? (subject as Sequence)?.Recurrence.Index
            ?? throw body[..length].Error("A series or a solved recurrence is needed here.");
        var word = claim
            .Outermost(token => token.Text.Equals("for", StringComparison.OrdinalIgnoreCase))
            .FirstOrDefault(claim.Tokens.Length);
        var range = word < claim.Tokens.Length ? claim[word..] : null;
        var (formula, from) = (
            claim[..word].WithSymbols(index.Name).AsExpression(),
            range is null ? null : (int?)FirstIndex(range, index)
        );
        statement.Locate(claim[..word], "formula");
        statement.Locate(range, "from");

        var letter = which.IsEmpty ? null : which.Tokens[0].Text.Split('_')[0];
        return (subject, letter) switch
        {
            (FourierSeries series, "a") => series.CheckCosine(formula, from),
            (FourierSeries series, "b") => series.CheckSine(formula, from),
            (Series series, _) when letter is null or "c" || letter == series.Letter => series.Check(formula, from),
            (Sequence sequence, _) when letter is null || letter == sequence.Recurrence.Name => sequence.Check(
                formula,
                from
            ),
            _ => throw which.Error($"There are no coefficients '{letter}' here."),
        };
    }

    private static int FirstIndex(Slice range, SymbolExpr index) =>
        (range.Tokens.Length > 1 ? range[1..].WithSymbols(index.Name).AsSyntax() : null)
            is RelationExpr
            {
                Relation: Relation.GreaterOrEqual or Relation.Greater,
                Right: NumberExpr { Value.AsInt32: int bound and > -1_000_000 and < 1_000_000 },
            } relation
        && relation.Left.Equals(index)
            ? bound + (relation.Relation == Relation.Greater ? 1 : 0)
            : throw range.Error($"A range such as 'for {index} >= 1' is needed here.");
}
