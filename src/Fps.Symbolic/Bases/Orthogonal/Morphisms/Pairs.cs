using Fps.Algebra;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>
/// Pairs of recurrence operators (Benoit 2011): the fraction Q⁻¹P says that P · c(f) = Q · c(Lf). These operations do not
/// reduce, and need no common multiple where one of the two operators that meet is a single term.
/// </summary>
internal static class Pairs
{
    /// <summary>The pair of a product of differential operators.</summary>
    public static OreFraction Compose(OreFraction outer, OreFraction inner) =>
        inner.Denominator.Order == 0 ? outer with { Numerator = outer.Numerator * Whole(inner) }
        : outer.Numerator.Order == 0 ? inner with { Denominator = inner.Denominator * Whole(outer.Inverse()) }
        : outer * inner;

    public static OreFraction Add(OreFraction a, OreFraction b) =>
        b.Denominator.Order == 0 ? a with { Numerator = a.Numerator + (a.Denominator * Whole(b)) } : a + b;

    /// <summary>Σ generator^i · coefficients[i].</summary>
    public static OreFraction Horner(OreFraction generator, IEnumerable<OreFraction> coefficients) =>
        coefficients.Reverse().Aggregate((sum, coefficient) => Add(Compose(generator, sum), coefficient));

    /// <summary>The value of a polynomial at a pair.</summary>
    public static OreFraction Evaluate(Poly polynomial, OreFraction at) =>
        Horner(
            at,
            polynomial.Coefficients.DefaultIfEmpty(Scalar.Zero).Select(c => (OreFraction)OreAlgebra.Shift.Term(c))
        );

    private static OrePoly Whole(OreFraction pair) =>
        pair.Denominator.UnitTo(OreAlgebra.Shift.Term(1)) * pair.Numerator;
}
