namespace Fps.Applications;

/// <summary>The indices Step · j + Offset for From ≤ j &lt; To, which lead away from 0.</summary>
internal readonly record struct Stretch(int Step, int Offset, long From, long To)
{
    public const long Endless = long.MaxValue;

    /// <summary>No index beyond this is looked at.</summary>
    public const int Horizon = 1_000_000_000;

    public bool IsEndless => To == Endless;

    public long Count => IsEndless ? Endless : To - From;

    public long At(long j) => (Step * j) + Offset;

    /// <summary>One stretch for each residue, on each side of 0.</summary>
    public static IEnumerable<Stretch> Classes(int modulus)
    {
        for (var residue = 0; residue < modulus; residue++)
        {
            yield return new(modulus, residue, 0, Endless);
            yield return new(-modulus, -residue - 1, 0, Endless);
        }
    }

    public IEnumerable<int> Indices()
    {
        for (var j = From; j < To && Math.Abs(At(j)) <= Horizon; j++)
        {
            yield return (int)At(j);
        }
    }
}
