namespace Fps.Language;

/// <summary>The statements that look at a series.</summary>
internal static class SeriesVerbs
{
    public static Verb Recurrence { get; } =
        new(
            "recurrence",
            "recurrence s",
            "The recurrence of the coefficients of a series, with its range and initial values.",
            "recurrence fourier 1/(2 + cos t) on [0, 2pi]",
            statement =>
                statement.Body.AsValue() switch
                {
                    PowerSeries { QuadraticRecurrence: { } quadratic } => quadratic,
                    DifferentialEquation equation => equation.ToRecurrence(),
                    Series series => series.Recurrence
                        ?? throw new NoResultException("Fps finds no linear recurrence for these coefficients."),
                    Thde equation => equation.ToRecurrence(),
                    FourierSolution solution => solution.Recurrence
                        ?? throw new NoResultException(
                            "The recurrence involves values at the ends that were not given."
                        ),
                    Sequence sequence => sequence.Recurrence,
                    _ => statement.Body.AsValue<Recurrence>("a series or an equation"),
                }
        );

    public static Verb Steps { get; } =
        new(
            "steps",
            "steps s",
            "The steps that were taken to a series, a recurrence or its solution.",
            "steps fourier abs(t) on [-pi, pi]",
            statement =>
                statement.Body.AsValue() switch
                {
                    Series series => series.Steps,
                    Sequence sequence => sequence.Steps,
                    Recurrence recurrence => recurrence.Steps,
                    _ => statement.Body.AsValue<Series>("a series, a recurrence or its solution").Steps,
                }
        );

    public static Verb Plot { get; } =
        new(
            "plot",
            "plot s terms 1, 3, 10",
            "A function with the partial sums of its series, their error, and the size of the coefficients; or several series compared.",
            "plot fourier t on [-pi, pi] terms 1, 3, 10",
            statement =>
            {
                statement.Locate(statement[Clause.Terms], "lastIndices", "lastIndex");
                if (NumberVerbs.Comparison(statement) is { } comparison)
                {
                    return comparison;
                }

                var value = statement.Body.AsValue();
                return ApplicationVerbs.PlotOf(value, statement)
                    ?? (value as Series ?? statement.Body.AsValue<Series>("a series")).Plot([
                        .. statement[Clause.Terms]?.AsIntegers() ?? [],
                    ]);
            }
        )
        {
            Clauses = [Clause.Terms, Clause.At, Clause.On],
        };
}
