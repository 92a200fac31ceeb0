using Fps.Algebra;

namespace Fps.Sequences;

/// <summary>A sequence over all integers, with a closed form on either side.</summary>
internal sealed class TwoSidedForm
{
    /// <summary>The lower terms give c(−n). The values are needed at the suspects and at poles; elsewhere the terms are right.</summary>
    public TwoSidedForm(
        IEnumerable<HypergeometricTerm> upper,
        IEnumerable<HypergeometricTerm> lower,
        IReadOnlyCollection<int> suspects,
        Func<int, Scalar> value
    )
        : this(
            new ClosedForm(0, upper, suspects, value),
            new ClosedForm(1, lower, suspects.Select(n => -n), n => value(-n))
        ) { }

    public TwoSidedForm(ClosedForm upper, ClosedForm lower) => (Upper, Lower) = (upper, lower);

    public static TwoSidedForm Zero { get; } = new([], [], [], _ => 0);

    /// <summary>c(n), from n = 0.</summary>
    public ClosedForm Upper { get; }

    /// <summary>c(−n), from n = 1.</summary>
    public ClosedForm Lower { get; }

    public IEnumerable<int> Exceptions => Lower.Exceptions.Keys.Reverse().Select(n => -n).Concat(Upper.Exceptions.Keys);

    public bool IsZero => Upper.IsZero && Lower.IsZero;

    public Scalar this[int n] => n >= 0 ? Upper[n] : Lower[-n];

    /// <summary>The sequence Σ r(n) β^n, with one formula on both sides.</summary>
    public static TwoSidedForm Geometric(
        IReadOnlyCollection<(RationalFunction Multiplier, Scalar Base)> terms,
        IReadOnlyCollection<int> suspects,
        Func<int, Scalar> value
    ) =>
        new(
            terms.Select(term => new HypergeometricTerm(term.Multiplier, term.Base)),
            terms.Select(term => new HypergeometricTerm(term.Multiplier.ScaleArgument(-1), term.Base.Inverse())),
            suspects,
            value
        );

    public static TwoSidedForm Sum(IEnumerable<TwoSidedForm> forms) =>
        forms.Where(form => !form.IsZero).ToList() switch
        {
            [] => Zero,
            var all => new(
                ClosedForm.Sum([.. all.Select(form => form.Upper)]),
                ClosedForm.Sum([.. all.Select(form => form.Lower)])
            ),
        };

    public TwoSidedForm Times(Scalar factor) => factor.IsOne ? this : new(Upper.Times(factor), Lower.Times(factor));

    /// <summary>The product with a rational function of n, given the values at its poles.</summary>
    public TwoSidedForm Times(RationalFunction factor, Func<int, Scalar> atPole) =>
        new(
            Upper.Terms.Select(term => term.Times(factor)),
            Lower.Terms.Select(term => term.Times(factor.ScaleArgument(-1))),
            [.. Exceptions, .. RationalRoots.Integers(factor.Denominator)],
            n => factor.Evaluate(n) is { } value ? value * this[n] : atPole(n)
        );

    /// <summary>n ↦ Σ weight · c(n − offset): the coefficients of the product with a Laurent polynomial.</summary>
    public TwoSidedForm Convolve(IReadOnlyCollection<(int Offset, Scalar Weight)> taps)
    {
        var (low, high) = (Math.Min(0, taps.Min(tap => tap.Offset)), Math.Max(0, taps.Max(tap => tap.Offset)));
        return new(
            taps.SelectMany(tap => Upper.Terms.Select(term => term.Shift(-tap.Offset).Times(tap.Weight))),
            taps.SelectMany(tap => Lower.Terms.Select(term => term.Shift(tap.Offset).Times(tap.Weight))),
            [
                .. Enumerable.Range(low, high - low + 1),
                .. taps.SelectMany(tap => Exceptions.Select(n => n + tap.Offset)),
            ],
            n => Scalar.Sum(taps.Select(tap => tap.Weight * this[n - tap.Offset]))
        );
    }

    /// <summary>n ↦ c(−n).</summary>
    public TwoSidedForm Reflect() => new(Lower.Terms, Upper.Terms, [0, .. Exceptions.Select(n => -n)], n => this[-n]);

    /// <summary>The sequence with c(n) at index stride · n, and 0 between.</summary>
    public TwoSidedForm Spread(int stride) =>
        new(
            Upper.Terms.Select(term => term.Spread(stride)),
            Lower.Terms.Select(term => term.Spread(stride)),
            [.. Exceptions.Select(n => n * stride)],
            n => this[n / stride]
        );
}
