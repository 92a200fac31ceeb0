using Fps.Algebra;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>The image of a differential operator for any family, by Horner's rule on pairs (Benoit 2011).</summary>
internal static class GeneralAlgorithm
{
    /// <summary>The unreduced pair. The outer rule runs over the generator that has a denominator, so the inner ones need no fractions.</summary>
    public static OreFraction Image(OreFraction x, OreFraction derivative, IReadOnlyList<Poly> equation) =>
        derivative.Denominator.Order > 0
            ? Pairs.Horner(derivative, WithDerivativesFirst(equation).Select(q => Pairs.Evaluate(q, x)))
            : Pairs.Horner(
                x,
                Enumerable
                    .Range(0, equation.Max(p => p.Degree) + 1)
                    .Select(j => Pairs.Evaluate(new Poly(equation.Select(p => p[j])), derivative))
            );

    /// <summary>The q_i with Σ p_i ∂^i = Σ ∂^i q_i, from p ∂^i = Σ (−1)^j binomial(i, j) ∂^(i−j) p^(j).</summary>
    public static Poly[] WithDerivativesFirst(IReadOnlyList<Poly> equation)
    {
        Poly[] result = [.. equation];
        for (var i = 1; i < equation.Count; i++)
        {
            Budget.Check();
            var term = equation[i];
            for (var j = 1; j <= Math.Min(i, equation[i].Degree); j++)
            {
                term = term.Derivative() * ((Scalar)(j - i - 1) / j);
                result[i - j] += term;
            }
        }

        return result;
    }
}
