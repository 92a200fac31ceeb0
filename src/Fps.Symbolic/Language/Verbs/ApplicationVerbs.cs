namespace Fps.Language;

/// <summary>The statements that put a Fourier series to use.</summary>
internal static class ApplicationVerbs
{
    public static Verb Parseval { get; } = new(
        "parseval",
        "parseval f on [a, b]",
        "The exact integral of |f|², or of f·conj(g) for two functions, and the numerical series that it sums.",
        "parseval t on [-pi, pi]",
        statement =>
        {
            var (functions, interval) = (Functions(statement, most: 2), statement[Clause.On]?.AsInterval());
            return Fps.Parseval.OfProduct(functions[0], functions[^1], interval?.Lower, interval?.Upper, statement.Variable, Assumptions(statement));
        })
    {
        Clauses = [Clause.On, Clause.In, Clause.Assuming],
    };

    public static Verb Evaluate { get; } = new(
        "evaluate",
        "evaluate s at p",
        "The numerical series that a Fourier series becomes at a point, with its exact sum.",
        "evaluate fourier t^2 on [-pi, pi] at pi",
        statement =>
        {
            statement.Locate(statement[Clause.At], "point");
            return NumericalSeries.At(statement.Body.AsValue<Series>("a series"), statement.Require(Clause.At).AsExpression());
        })
    {
        Clauses = [Clause.At],
    };

    private static ImmutableArray<Expr> Functions(Statement statement, int most) => statement.Body.Split(",") is var parts && parts.Length <= most
        ? [.. parts.Select(part => part.AsExpression())]
        : throw parts[most].Error("This is one function too many.");

    /// <summary>Also makes errors about the interval and the assumptions point at their clauses.</summary>
    private static Expr? Assumptions(Statement statement)
    {
        statement.Locate(statement[Clause.On], "from");
        statement.Locate(statement[Clause.Assuming], "assuming");
        return statement[Clause.Assuming]?.AsCondition();
    }
}
