using Fps.Recurrences;

namespace Fps.Language;

internal static class SolveVerb
{
    public static Verb Verb { get; } =
        new(
            "solve",
            "solve recurrence, initial values",
            "Finds a formula for the solution of a linear recurrence.",
            $"solve {RecurrenceText.Example}",
            statement => Read(statement).Solve()
        )
        {
            Clauses = [Clause.Assuming],
        };

    private static Recurrence Read(Statement statement)
    {
        var body = statement.Body;
        if (body.StatementVerb is not null || body.Tokens.Length == 1)
        {
            var recurrence = body.AsValue<Recurrence>("a recurrence");
            return statement[Clause.Assuming] is { } clause
                ? throw clause.Error("This recurrence is already built, so it takes no assumptions.")
                : recurrence;
        }

        statement.Locate(statement[Clause.Assuming], "assuming");
        if (RecurrenceBody.HasValuesAfter(body))
        {
            return RecurrenceBody.WithValues(statement);
        }

        return ReadTyped(statement);
    }

    /// <summary>Reads a body that spells out a recurrence, with any initial values.</summary>
    public static Recurrence ReadTyped(Statement statement)
    {
        var body = statement.Body;
        var text = RecurrenceText.Read(body.Tokens, (part, options, index) =>
            body[part].WithSymbols(index).AsSyntax(options)
        );
        return text.ToRecurrence(statement[Clause.Assuming]?.AsCondition());
    }
}
