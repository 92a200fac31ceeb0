using Fps.Algebra;

namespace Fps.Operators;

/// <summary>Between operators on c(n) and on Σ c(n) z^n over all integers: n is θ = z d/dz, and S is 1/z. All coefficients are polynomials.</summary>
internal static class MellinTransform
{
    /// <summary>The q_l of Σ z^l q_l(θ), which is the image times the power of z that makes l start at 0.</summary>
    public static ImmutableArray<Poly> ThetaParts(OrePoly recurrence) =>
        [
            .. Enumerable
                .Range(0, recurrence.Order + 1)
                .Select(l => recurrence[recurrence.Highest - l].Numerator.Shift(l - recurrence.Highest)),
        ];

    /// <summary>The same operator in d/dz.</summary>
    public static OrePoly ToDifferential(OrePoly recurrence)
    {
        var parts = ThetaParts(recurrence);
        return OreAlgebra
            .Euler.Of(
                Enumerable
                    .Range(0, parts.Max(part => part.Degree) + 1)
                    .Select(k => new Poly(parts.Select(part => part[k])))
            )
            .Substitute(a => a, OreAlgebra.Derivation.Term(RationalFunction.X, 1));
    }

    /// <summary>The image of Σ a_k(z) θ^k.</summary>
    public static OrePoly ToRecurrence(params IReadOnlyList<Poly> coefficients) =>
        OrePoly.Tabulate(OreAlgebra.Shift, -coefficients.Max(a => a.Degree), 0, k =>
            new Poly(coefficients.Select(a => a[-k])).Shift(k)
        );
}
