using Fps.Algebra;

namespace Fps.Holonomic;

/// <summary>Σ p_μ(τ) exp(μτ) with τ = iωt: the functions that an operator with constant coefficients annihilates.</summary>
internal sealed class ExponentialPolynomial(IEnumerable<(Scalar Rate, Poly Amplitude)> terms)
{
    public ImmutableArray<(Scalar Rate, Poly Amplitude)> Terms { get; } =
    [
        .. terms
            .GroupBy(term => term.Rate, term => term.Amplitude)
            .Select(group => (group.Key, Sum: Poly.Sum(group)))
            .Where(term => !term.Sum.IsZero),
    ];

    /// <summary>The least such operator, as a polynomial in θ.</summary>
    public static Poly Annihilator(IEnumerable<ExponentialPolynomial> functions) =>
        Poly.Product(
            functions
                .SelectMany(function => function.Terms)
                .GroupBy(term => term.Rate, term => term.Amplitude.Degree)
                .Select(group => (Poly.X - group.Key).Pow(group.Max() + 1))
        );

    /// <summary>Splits off the terms of an element that are of this kind.</summary>
    public static (ExponentialPolynomial Part, Element Others) Split(TrigonometricAlgebra algebra, Element element)
    {
        var kinds = element.Terms.ToLookup(term =>
            algebra.IsExponential(term.Monomial) && term.Coefficient.Denominator.IsMonomial
        );
        var terms = kinds[true]
            .SelectMany(term =>
                term.Coefficient.Numerator.Coefficients.Select((c, k) => (Weight: c, Power: k))
                    .Where(part => !part.Weight.IsZero)
                    .Select(part =>
                        (
                            term.Monomial.ExponentOf(algebra.Wave) + (part.Power - term.Coefficient.Denominator.Degree),
                            Poly.Monomial(part.Weight, term.Monomial.ExponentOf(algebra.Phase).AsInt32!.Value)
                        )
                    )
            );
        return (new ExponentialPolynomial(terms), new Element(kinds[false]));
    }
}
