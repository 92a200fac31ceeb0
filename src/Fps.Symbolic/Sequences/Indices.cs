namespace Fps.Sequences;

internal static class Indices
{
    /// <summary>The integers from one up to another, which is left out; none if the end does not lie beyond.</summary>
    public static IEnumerable<int> Between(int from, int end) => Enumerable.Range(from, Math.Max(end - from, 0));
}
