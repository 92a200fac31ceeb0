using Fps.Guessing;

namespace Fps.Language;

internal static class GuessVerb
{
    public const string Name = "guess";

    public static Verb Verb { get; } =
        new(
            Name,
            "guess terms [from first index]",
            "Conjectures a recurrence and a formula from the first terms of a sequence, and predicts the next.",
            "guess 1, 1, 2, 5, 14, 42, 132, 429",
            statement =>
            {
                var given = GivenTermsReader.Read(statement.Body);
                return GuessProblem.Solve(given.Terms, given.First ?? 0);
            }
        )
        {
            IsLater = true,
            TakesList = true,
        };
}
