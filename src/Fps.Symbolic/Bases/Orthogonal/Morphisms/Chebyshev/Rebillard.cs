using Fps.Algebra;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>
/// Algorithm 3 of Benoit and Salvy 2009: the image of L is I^(−k) Σ p_(k−i)(X_k) I^i, where X_k = I^k X I^(−k) is
/// ((n + k) S + (n − k) S⁻¹)/(2n). Taking the sum by Horner's rule in X_k keeps it over the one denominator r(k).
/// </summary>
internal static class Rebillard
{
    public static OreFraction Image(IReadOnlyList<Poly> equation)
    {
        var (k, n) = (equation.Count - 1, RationalFunction.X);
        var powers = Enumerable.Range(0, k + 1).Select(ChebyshevOperators.IntegralPower).ToList();

        // r(k) X_k r(k)⁻¹ is this band over 2n, and the division is exact.
        var band = k == 0 ? Rule.Band(n, 0, n) : Rule.Band(n + (k - 1), 0, n - (k - 1));
        var sum = OreAlgebra.Shift.Term(0);
        for (var j = equation.Max(p => p.Degree); j >= 0; j--)
        {
            var part = ChebyshevOperators.OverCommonDenominator(
                powers.Select((power, i) => equation[k - i][j] * power)
            );
            sum = (band * sum).Map(c => c.Numerator / Poly.Monomial(2, 1)) + part;
        }

        return new(powers[k], sum);
    }
}
