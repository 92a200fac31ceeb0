namespace Fps.Algebra;

/// <summary>A variable of a <see cref="MultiPoly"/>. Variables that meet in one polynomial have different ranks.</summary>
internal class Indeterminate(int rank)
{
    /// <summary>Outranks every other variable; it stands for the variable of a univariate polynomial.</summary>
    public static Indeterminate Top { get; } = new(int.MaxValue);

    public int Rank => rank;
}
