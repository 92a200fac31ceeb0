using Fps.Algebra;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>Rational solutions of Σ p_k(n) y(n + k) = g(n), through a universal denominator (Abramov 1995). The first and last p_k are not 0.</summary>
internal static class RationalSolutions
{
    /// <summary>A basis for the right side 0.</summary>
    public static IReadOnlyList<RationalFunction> Of(IReadOnlyList<Poly> coefficients) =>
        Of(coefficients, RationalFunction.Zero).Basis;

    /// <summary>One solution, if there is any, and a basis for the right side 0.</summary>
    public static (RationalFunction? Particular, IReadOnlyList<RationalFunction> Basis) Of(
        IReadOnlyList<Poly> coefficients,
        RationalFunction rightSide
    )
    {
        if (coefficients.Count == 1)
        {
            return (rightSide / coefficients[0], []);
        }

        var denominator = UniversalDenominator(
            coefficients[0] * rightSide.Denominator,
            coefficients[^1] * rightSide.Denominator,
            coefficients.Count - 1
        );
        var shifted = coefficients.Select((_, k) => denominator.Shift(k)).ToList();
        var common = Poly.Lcm([.. shifted, rightSide.Denominator]);
        var (particular, basis) = PolynomialSolutions.Of(
            [.. coefficients.Select((p, k) => p * (common / shifted[k]))],
            rightSide.Numerator * (common / rightSide.Denominator)
        );
        return (
            particular is null ? null : RationalFunction.Of(particular, denominator),
            [.. basis.Select(top => RationalFunction.Of(top, denominator))]
        );
    }

    /// <summary>A solution that is a rational multiple of the right side, a term of modulus 1; null if there is none.</summary>
    public static HypergeometricTerm? SimilarTo(IReadOnlyList<Poly> coefficients, HypergeometricTerm rightSide)
    {
        var (ratio, order) = (rightSide.KernelRatio, coefficients.Count - 1);
        Poly Span(Poly factor, int from, int to) =>
            Poly.Product(Enumerable.Range(from, to - from).Select(k => factor.Shift(k)));
        var twisted = coefficients
            .Select((p, k) => p * Span(ratio.Numerator, 0, k) * Span(ratio.Denominator, k, order))
            .ToList();
        return Of(twisted, rightSide.Multiplier * Span(ratio.Denominator, 0, order)).Particular is { } multiplier
            ? rightSide with
            {
                Multiplier = multiplier,
            }
            : null;
    }

    /// <summary>Going up, a pole can deepen only past a root of the leading coefficient; going down, only at one of the trailing coefficient.</summary>
    private static Poly UniversalDenominator(Poly trailing, Poly leading, int order)
    {
        (trailing, leading, var denominator) = (trailing.Monic(), leading.Monic(), Poly.One);
        if (trailing.IsOne || leading.IsOne)
        {
            return denominator;
        }

        foreach (var points in ShiftClass.Of(trailing, leading, [.. trailing.Generators.Union(leading.Generators)]))
        {
            var (fromBelow, fromAbove) = (0, points.Trailing.Values.Sum());
            for (var place = points.First; place <= points.Last; place++)
            {
                fromBelow += points.Leading.GetValueOrDefault(place - order);
                if (Math.Min(fromBelow, fromAbove) is > 0 and var depth)
                {
                    denominator *= Budget.Checked(points.Factor.Shift(-place).Pow(depth));
                }

                fromAbove -= points.Trailing.GetValueOrDefault(place);
            }
        }

        return denominator;
    }
}
