using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Local;

/// <summary>
/// A sum Σ c X^r with r ≥ 0 that grows faster than ln X, and so stands in an exponential. The coefficients may hold ln X.
/// </summary>
internal sealed class LargeExponent
{
    /// <summary>Adds up the coefficients of equal powers.</summary>
    public LargeExponent(IEnumerable<(Rational Power, Scalar Coefficient)> terms) =>
        Terms = [
            .. terms
                .GroupBy(term => term.Power)
                .Select(group => (Power: group.Key, Coefficient: Scalar.Sum(group.Select(term => term.Coefficient))))
                .Where(term => !term.Coefficient.IsZero)
                .OrderByDescending(term => term.Power),
        ];

    public static LargeExponent Zero { get; } = new([]);

    /// <summary>The highest power comes first.</summary>
    public ImmutableArray<(Rational Power, Scalar Coefficient)> Terms { get; }

    public bool IsZero => Terms.IsEmpty;

    public LargeExponent Real => Map(RealPart);

    public LargeExponent Imaginary => Map(ImaginaryPart);

    /// <summary>A value whose parts are not known is taken whole. Its sign then stays undecided.</summary>
    public static Scalar RealPart(Scalar value) => value.IsReal ? value : value.Parts()?.Re ?? value;

    public static Scalar ImaginaryPart(Scalar value) => value.IsReal ? 0 : value.Parts()?.Im ?? 0;

    public LargeExponent Plus(LargeExponent other) => other.IsZero ? this : new(Terms.Concat(other.Terms));

    public LargeExponent Times(Scalar factor) => Map(coefficient => coefficient * factor);

    public bool IsSame(LargeExponent other) => Terms.SequenceEqual(other.Terms);

    private LargeExponent Map(Func<Scalar, Scalar> change) =>
        new(Terms.Select(term => (term.Power, change(term.Coefficient))));
}

/// <summary>
/// exp(Exponent + i Phase) X^Power · Amplitude as X tends to infinity. The amplitude has a Puiseux series in 1/X, which may
/// diverge. A sum of such terms is a transseries.
/// </summary>
internal sealed record TransTerm(LargeExponent Exponent, Scalar Power, Expr Amplitude)
{
    /// <summary>A real constant that is kept out of the amplitude, so that a wave can be written as cos(X − π/4).</summary>
    public Scalar Phase { get; init; } = 0;

    /// <summary>Whether it stands for an unknown function of at most its size, up to powers of ln X.</summary>
    public bool IsBound { get; init; }

    /// <summary>Whether it has a Puiseux series by itself.</summary>
    public bool IsPlain => !IsBound && Exponent.IsZero && Power.IsRational && Phase.IsZero;

    public bool Oscillates => !Exponent.Imaginary.IsZero || !LargeExponent.ImaginaryPart(Power).IsZero;

    public static TransTerm Of(Expr amplitude) => new(LargeExponent.Zero, 0, amplitude);
}
