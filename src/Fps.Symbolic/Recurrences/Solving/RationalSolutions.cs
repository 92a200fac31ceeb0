using Fps.Algebra;

namespace Fps.Recurrences;

/// <summary>Rational solutions of Σ p_k(n) y(n + k) = g(n), through a universal denominator (Abramov 1995). The first and last p_k are not 0.</summary>
internal static class RationalSolutions
{
    /// <summary>A basis for the right side 0.</summary>
    public static IReadOnlyList<RationalFunction> Of(IReadOnlyList<Poly> coefficients) => Of(coefficients, RationalFunction.Zero).Basis;

    /// <summary>One solution, if there is any, and a basis for the right side 0.</summary>
    public static (RationalFunction? Particular, IReadOnlyList<RationalFunction> Basis) Of(IReadOnlyList<Poly> coefficients, RationalFunction rightSide)
    {
        if (coefficients.Count == 1)
        {
            return (rightSide / coefficients[0], []);
        }

        var denominator = UniversalDenominator(coefficients[0] * rightSide.Denominator, coefficients[^1] * rightSide.Denominator, coefficients.Count - 1);
        var shifted = coefficients.Select((_, k) => denominator.Shift(k)).ToList();
        var common = Poly.Lcm([.. shifted, rightSide.Denominator]);
        var (particular, basis) = PolynomialSolutions.Of(
            [.. coefficients.Select((p, k) => p * (common / shifted[k]))], rightSide.Numerator * (common / rightSide.Denominator));
        return (particular is null
            ? null
            : RationalFunction.Of(particular, denominator), [.. basis.Select(top => RationalFunction.Of(top, denominator))]);
    }

    /// <summary>A solution that is a rational multiple of the right side, a term of modulus 1; null if there is none.</summary>
    public static HypergeometricTerm? SimilarTo(IReadOnlyList<Poly> coefficients, HypergeometricTerm rightSide)
    {
        var (ratio, order) = (rightSide.KernelRatio, coefficients.Count - 1);
        Poly Span(Poly factor, int from, int to) => Poly.Product(Enumerable.Range(from, to - from).Select(k => factor.Shift(k)));
        var twisted = coefficients.Select((p, k) => p * Span(ratio.Numerator, 0, k) * Span(ratio.Denominator, k, order)).ToList();
        return Of(twisted, rightSide.Multiplier * Span(ratio.Denominator, 0, order)).Particular is { } multiplier
            ? rightSide with { Multiplier = multiplier }
            : null;
    }

    /// <summary>Going up, a pole can deepen only past a root of the leading coefficient; going down, only at one of the trailing coefficient.</summary>
    private static Poly UniversalDenominator(Poly trailing, Poly leading, int order)
    {
        (trailing, leading) = (trailing.Monic(), leading.Monic());
        return Poly.Product(
            from points in ShiftClass.Of(trailing, leading, [.. trailing.Generators.Union(leading.Generators)])
            where points.Leading.Count > 0 && points.Trailing.Count > 0
            let first = points.Leading.Min(point => point.Key) + order
            from place in Enumerable.Range(first, Math.Max(points.Trailing.Max(point => point.Key) - first + 1, 0))
            let fromBelow = points.Leading.Where(point => point.Key + order <= place).Sum(point => point.Sum())
            let fromAbove = points.Trailing.Where(point => point.Key >= place).Sum(point => point.Sum())
            select points.Factor.Shift(-place).Pow(Math.Min(fromBelow, fromAbove)));
    }
}
