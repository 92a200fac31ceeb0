using Fps.Algebra;
using Fps.Local;

namespace Fps.Sequences;

/// <summary>The Taylor coefficients that one pole gives a rational function.</summary>
internal static class PoleTerm
{
    /// <summary>The coefficient of z^n in (z − ρ)^(−k) is (−ρ)^(−k) C(n + k − 1, k − 1) ρ^(−n).</summary>
    public static HypergeometricTerm Of(Scalar root, TruncatedSeries principal)
    {
        var (inverse, weight, weights) = (root.Inverse(), Scalar.One, new List<Scalar>());
        for (var k = 1; k <= -principal.Valuation; k++)
        {
            weight *= -inverse / Math.Max(k - 1, 1);
            weights.Add(principal[-k] * weight);
        }

        // Horner's rule in the basis (n + 1) … (n + k − 1), over one denominator.
        var (common, sum) = (Scalar.CommonDenominator(weights), MultiPoly.Zero);
        for (var k = weights.Count; k >= 1; k--)
        {
            sum =
                (sum * (MultiPoly.Power(Indeterminate.Top) + k))
                + (weights[k - 1].Numerator * (common / weights[k - 1].Denominator));
        }

        return new(Poly.FromIntegral(sum, common), inverse);
    }
}
