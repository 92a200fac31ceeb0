using Fps.Algebra;
using Fps.Recurrences;

namespace Fps.Expansions;

/// <summary>What is known of the Fourier coefficients of a term: each exact value, and perhaps a closed form or a formula with special functions.</summary>
internal sealed record Coefficients(Func<int, Scalar> Value, TwoSidedForm? Formula = null, SpecialForm? Special = null)
{
    public bool HasFormula => Formula is not null || Special is not null;

    public static Coefficients? Of(TwoSidedForm? formula) => formula is null ? null : new(n => formula[n], formula);

    /// <summary>It is a closed form after all if no special function is left.</summary>
    public static Coefficients Of(SpecialForm special, Func<int, Scalar> value) => special.Upper.Concat(special.Lower).Any(term => term.IsSpecial)
        ? new(value, Special: special)
        : Of(new TwoSidedForm(special.Upper.Select(term => term.Factor), special.Lower.Select(term => term.Factor), special.Exceptions, value))!;

    /// <summary>Null if any part is unknown.</summary>
    public static Coefficients? Sum(IReadOnlyList<Coefficients?> parts)
    {
        Scalar Value(int n) => Scalar.Sum(parts.Select(part => part!.Value(n)));
        return parts.Contains(null) ? null
            : parts.All(part => part!.Formula is not null) ? Of(TwoSidedForm.Sum(parts.Select(part => part!.Formula!)))
            : parts.All(part => part!.HasFormula) ? Of(SpecialForm.Sum([.. parts.Select(part => part!.Special ?? SpecialForm.Of(part.Formula!))]), Value)
            : new(Value);
    }

    /// <summary>The coefficients of the product with a Laurent polynomial in z.</summary>
    public Coefficients Times(RationalFunction laurent)
    {
        var taps = laurent.Numerator.Coefficients.Select((c, k) => (Offset: k - laurent.Denominator.Degree, Weight: c)).Where(tap => !tap.Weight.IsZero).ToList();
        return taps.Count == 0 ? Of(TwoSidedForm.Zero)!
            : Of(Formula?.Convolve(taps)) ?? new(n => Scalar.Sum(taps.Select(tap => tap.Weight * Value(n - tap.Offset))), Special: Special?.Convolve(taps));
    }
}
