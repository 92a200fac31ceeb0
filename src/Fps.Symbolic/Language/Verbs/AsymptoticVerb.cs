namespace Fps.Language;

internal static class AsymptoticVerb
{
    public static Verb Verb { get; } =
        new(
            "asymptotic",
            "asymptotic f at inf order m",
            "The asymptotic expansion of a function, or the growth of a sequence or of the coefficients of a series.",
            "asymptotic erfc(x) at inf order 6",
            Run
        )
        {
            Clauses = [Clause.At, Clause.Order, Clause.In, Clause.Assuming, Clause.Digits],
            Variables = ["x", "t", "z", "n"],
            IsLater = true,
        };

    private static AsymptoticExpansion Run(Statement statement)
    {
        statement.Locate(statement[Clause.At], "at");
        statement.Locate(statement[Clause.Order], "order");
        statement.Locate(statement[Clause.Assuming], "assuming");
        statement.Locate(statement[Clause.Digits], "digits");
        var options = new AsymptoticOptions
        {
            At = statement[Clause.At]?.AsExpression(),
            Order = statement[Clause.Order]?.AsInteger(least: 1),
            Variable = statement.Variable,
            Assuming = statement[Clause.Assuming]?.AsCondition(),
            Digits = statement[Clause.Digits]?.AsInteger(least: 1),
        };

        return GrowthVerbs.Of(statement, options) ?? AsymptoticExpansion.Of(statement.Body.AsExpression(), options);
    }
}
