using Fps.Algebra;
using Fps.Recurrences;

namespace Fps.Expansions;

/// <summary>What is known of the Fourier coefficients of a term: each exact value, and a formula if there is one.</summary>
internal sealed record Coefficients(Func<int, Scalar> Value, TwoSidedForm? Formula = null)
{
    public static Coefficients Of(TwoSidedForm formula) => new(n => formula[n], formula);

    /// <summary>Null if any part is unknown.</summary>
    public static Coefficients? Sum(IReadOnlyList<Coefficients?> parts) => parts.Contains(null) ? null
        : parts.All(part => part!.Formula is not null) ? Of(TwoSidedForm.Sum(parts.Select(part => part!.Formula!)))
        : new(n => Scalar.Sum(parts.Select(part => part!.Value(n))));
}
