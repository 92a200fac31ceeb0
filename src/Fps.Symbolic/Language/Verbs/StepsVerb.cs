using Fps.Applications;

namespace Fps.Language;

internal static class StepsVerb
{
    public static Verb Verb { get; } =
        new(
            "steps",
            "steps s",
            "A worked solution, by hand where a hand method applies; steps(holonomic) shows the route that Fps itself took.",
            "steps fourier abs(t) on [-pi, pi]",
            Run
        )
        {
            ArgumentWord = "holonomic",
        };

    private static Derivation Run(Statement statement)
    {
        var value = statement.Body.AsValue();
        var steps = statement.Arguments.IsEmpty ? ResultSteps.Of(value) : ResultSteps.RecordedOf(value);
        return steps ?? statement.Body.AsValue<Derivation>("a computed result");
    }
}
