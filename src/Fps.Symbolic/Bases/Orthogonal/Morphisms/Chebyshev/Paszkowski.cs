using Fps.Algebra;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>Algorithm 2 of Benoit and Salvy 2009: with L = Σ ∂^i q_i, the image of L is I^(−k) Σ I^i q_(k−i)(X).</summary>
internal static class Paszkowski
{
    public static OreFraction Image(IReadOnlyList<Poly> equation)
    {
        var terms = Enumerable
            .Reverse(GeneralAlgorithm.WithDerivativesFirst(equation))
            .Select((q, i) => ChebyshevOperators.IntegralPower(i) * ChebyshevOperators.Multiplier(q));
        return new(
            ChebyshevOperators.IntegralPower(equation.Count - 1),
            ChebyshevOperators.OverCommonDenominator(terms)
        );
    }
}
