namespace Fps.Hunt;

/// <summary>The families of problems that have a million seeds of their own, so that a new one moves no other seed.</summary>
internal static class Families
{
    public const int Size = 1_000_000;

    private static readonly Dictionary<int, Func<int, Random, Problem>> ByFirstSeed = new()
    {
        [5_000_000] = NarrowFeatures.Of,
        [7_000_000] = InfiniteSeriesProblem.Of,
        [13_000_000] = SeparationFamily.Of,
        [10_000_000] = ImplicitFamily.Of,
        [8_000_000] = FrobeniusProblem.Of,
        [6_000_000] = FiniteSumProblem.Of,
        [9_000_000] = ComplexProblems.Of,
        [14_000_000] = RuleProblem.Of,
        [11_000_000] = GuessTrial.Of,
        [12_000_000] = GrowthTrial.Of,
    };

    /// <summary>The problem of a seed; null if the seed is in no family.</summary>
    public static Problem? Of(int seed, Random random) =>
        ByFirstSeed.TryGetValue(seed - (seed % Size), out var draw) ? draw(seed, random) : null;
}
