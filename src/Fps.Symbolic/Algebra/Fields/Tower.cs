using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>The field of constants of one computation, which grows as numbers are adjoined. It is not thread-safe.</summary>
internal sealed class Tower
{
    private int transcendentals = 1;
    private int algebraics = 1;

    public Tower()
    {
        Signs = new Signs();
        Radicals = new Radicals(this);
        Roots = new ExactRoots(this);
    }

    public Signs Signs { get; }

    public Radicals Radicals { get; }

    public ExactRoots Roots { get; }

    public int NextTranscendentalRank() => transcendentals++;

    public int NextAlgebraicRank() => Generator.FirstAlgebraicRank + algebraics++;

    /// <summary>Adjoins a real parameter. Numerical work uses the sample, which must satisfy every assumption.</summary>
    public Generator AddParameter(Rational sample) =>
        new(NextTranscendentalRank(), precision => ComplexBall.From(sample, precision))
        {
            IsParametric = true,
            IsReal = true,
            IsCertain = true,
        };
}
