using Fps.Bases;

namespace Fps.Language;

/// <summary>The statements about a function near a point. Each also takes a differential equation with initial values in its place.</summary>
internal static class PowerVerbs
{
    public static Verb Series { get; } =
        new(
            "series",
            "series f at p",
            "The power series of a function, or of the solution of a differential equation.",
            "series asin(x)^2",
            statement =>
            {
                statement.Locate(statement[Clause.Index], "index");
                var (index, order) = (
                    statement[Clause.Index]?.AsSymbol(),
                    statement[Clause.Order]?.AsInteger(least: -int.MaxValue)
                );
                var series = Given(statement) is { } equation
                    ? equation.ToSeries(index)
                    : Fps.Series.Power(
                        statement.Body.AsExpression(),
                        statement[Clause.At]?.AsExpression(),
                        statement.Variable,
                        Assumptions(statement),
                        index
                    );
                Budget.Stage = "adding up the terms";
                return order is int last ? series.PartialSum(last) : series;
            }
        )
        {
            Clauses = [Clause.At, Clause.In, Clause.Assuming, Clause.Index, Clause.Order],
        };

    public static Verb Equation { get; } =
        new(
            "de",
            "de f",
            "The linear differential equation of least order of a function, with initial values.",
            "de exp(x) asin(x)",
            statement =>
                Given(statement)
                ?? DifferentialEquation.Of(
                    statement.Body.AsExpression(),
                    statement[Clause.At]?.AsExpression(),
                    statement.Variable,
                    Assumptions(statement)
                )
        )
        {
            Clauses = [Clause.At, Clause.In, Clause.Assuming],
        };

    private static Expr? Assumptions(Statement statement) => statement[Clause.Assuming]?.AsCondition();

    /// <summary>The equation that the body spells out, names or computes; null if the body is a function.</summary>
    private static DifferentialEquation? Given(Statement statement)
    {
        var body = statement.Body;
        statement.Locate(statement[Clause.At], "at");
        statement.Locate(statement[Clause.Assuming], "assuming");
        var isValue =
            body.LeadingVerb() == Equation
            || (
                body.Tokens is [var only]
                && body.Scope.Has(only.Text)
                && body.Scope.ValueOf(only) is DifferentialEquation
            );
        if (!isValue && TypedEquation.NameIn(body.Tokens) is null)
        {
            return null;
        }

        return (statement[Clause.At] ?? (isValue ? statement[Clause.Assuming] : null)) is { } clause
                ? throw clause.Error("The equation and its initial values already settle this.")
            : isValue ? body.AsValue<DifferentialEquation>("a function or a differential equation")
            : DifferentialEquation.Read(
                body.Tokens,
                (part, options) => body[part].AsSyntax(options),
                statement.Variable,
                Assumptions(statement)
            );
    }
}
