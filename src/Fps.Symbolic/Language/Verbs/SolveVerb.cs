using Fps.Applications;
using Fps.Recurrences;

namespace Fps.Language;

internal static class SolveVerb
{
    public static Verb Verb { get; } =
        new(
            "solve",
            "solve recurrence, initial values",
            "Finds a formula for the solution of a recurrence, or of a linear system of them.",
            $"solve {RecurrenceText.Example}",
            Solve
        )
        {
            Clauses = [Clause.Assuming],
        };

    /// <summary>Reads a body that spells out a linear recurrence, with any initial values.</summary>
    public static Recurrence ReadTyped(Statement statement) =>
        ReadRules(statement.Body).Single().ToRecurrence(statement[Clause.Assuming]?.AsCondition());

    private static MathObject Solve(Statement statement)
    {
        var body = statement.Body;
        if (body.StatementVerb is not null || body.Tokens.Length == 1)
        {
            var recurrence = body.AsValue() switch
            {
                Recurrence built => built,
                Sequence sequence => sequence.Recurrence,
                _ => body.AsValue<Recurrence>("a recurrence"),
            };
            return statement[Clause.Assuming] is { } clause
                ? throw clause.Error("This recurrence is already built, so it takes no assumptions.")
                : recurrence.Solve();
        }

        statement.Locate(statement[Clause.Assuming], "assuming");
        return RecurrenceBody.HasValuesAfter(body)
            ? RecurrenceBody.WithValues(statement).Solve()
            : RecurrenceKinds.Solve(ReadRules(body), statement[Clause.Assuming]?.AsCondition());
    }

    private static RecurrenceRules ReadRules(Slice body) =>
        RuleReader.Read(body.Tokens, (part, options, index) => body[part].WithSymbols(index).AsSyntax(options));
}
