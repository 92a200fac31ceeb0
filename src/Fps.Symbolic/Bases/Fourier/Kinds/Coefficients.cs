using Fps.Algebra;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>What is known of the Fourier coefficients of a term: each exact value, and perhaps a closed form or a formula with special functions.</summary>
internal sealed record Coefficients(Func<int, Scalar> Value, TwoSidedForm? Formula = null, SpecialForm? Special = null)
{
    /// <summary>How the values were found, as phrases for a worked solution.</summary>
    public ImmutableArray<string> Methods { get; init; } = [];

    public bool HasFormula => Formula is not null || Special is not null;

    public static Coefficients? Of(TwoSidedForm? formula) => formula is null ? null : new(n => formula[n], formula);

    /// <summary>It is a closed form after all if no special function is left.</summary>
    public static Coefficients Of(SpecialForm special, Func<int, Scalar> value) =>
        special.Upper.Concat(special.Lower).Any(term => term.IsSpecial)
            ? new(value, Special: special)
            : Of(
                new TwoSidedForm(
                    special.Upper.Select(term => term.Factor),
                    special.Lower.Select(term => term.Factor),
                    special.Exceptions,
                    value
                )
            )!;

    /// <summary>Null if any part is unknown.</summary>
    public static Coefficients? Sum(IReadOnlyList<Coefficients?> parts)
    {
        Scalar Value(int n) => Scalar.Sum(parts.Select(part => part!.Value(n)));
        var sum =
            parts.Contains(null) ? null
            : parts.All(part => part!.Formula is not null) ? Of(TwoSidedForm.Sum(parts.Select(part => part!.Formula!)))
            : parts.All(part => part!.HasFormula)
                ? Of(SpecialForm.Sum([.. parts.Select(part => part!.Special ?? SpecialForm.Of(part.Formula!))]), Value)
            : new(Value);
        return sum is null ? null : sum with { Methods = [.. parts.SelectMany(part => part!.Methods).Distinct()] };
    }

    /// <summary>Names the method, unless it found nothing.</summary>
    public Coefficients By(string method) => Formula is { IsZero: true } ? this : this with { Methods = [method] };

    /// <summary>n ↦ c(−n), perhaps with 0 for c(0).</summary>
    public Coefficients Reflect(bool withoutZero = false) =>
        Transform(
            form => new(form.Lower, form.Upper, [0, .. form.Exceptions.Select(n => -n)]),
            n => n == 0 && withoutZero ? 0 : Value(-n)
        );

    /// <summary>For a sequence that is 0 below index 0: the one with c(m) at stride · m + offset, and 0 elsewhere.</summary>
    public Coefficients Spread(int stride, int offset) =>
        stride == 1
            ? this
            : Transform(
                form =>
                    new(
                        [.. form.Upper.Select(term => term.Spread(stride, offset))],
                        [],
                        [.. form.Exceptions.Select(m => (stride * m) + offset)]
                    ),
                n => (n - offset) % stride == 0 ? Value((n - offset) / stride) : 0
            );

    /// <summary>n ↦ factor · c(stride · n).</summary>
    public Coefficients Section(int stride, Scalar factor)
    {
        ImmutableArray<SpecialTerm> Keep(ImmutableArray<SpecialTerm> terms) =>
            [.. terms.SelectMany(term => term.Section(stride)).Select(term => term.Times(factor))];
        return Transform(
            form =>
                new(
                    Keep(form.Upper),
                    Keep(form.Lower),
                    [.. form.Exceptions.Where(n => n % stride == 0).Select(n => n / stride)]
                ),
            n => factor * Value(stride * n)
        );
    }

    /// <summary>The coefficients of the product with a Laurent polynomial in z.</summary>
    public Coefficients Times(RationalFunction laurent)
    {
        var taps = laurent
            .Numerator.Coefficients.Select((c, k) => (Offset: k - laurent.Denominator.Degree, Weight: c))
            .Where(tap => !tap.Weight.IsZero)
            .ToList();
        return taps.Count == 0
            ? Of(TwoSidedForm.Zero)!
            : Of(Formula?.Convolve(taps))
                ?? new(
                    n => Scalar.Sum(taps.Select(tap => tap.Weight * Value(n - tap.Offset))),
                    Special: Special?.Convolve(taps)
                );
    }

    private Coefficients Transform(Func<SpecialForm, SpecialForm> change, Func<int, Scalar> value) =>
        HasFormula ? Of(change(Special ?? SpecialForm.Of(Formula!)), value) : new(value);
}
