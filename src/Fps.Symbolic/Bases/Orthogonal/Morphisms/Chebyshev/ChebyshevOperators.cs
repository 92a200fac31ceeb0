using Fps.Algebra;
using Fps.Numbers;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>
/// The operators X = (S + S⁻¹)/2 and I = (S⁻¹ − S)/(2n), which multiply a Chebyshev series by x and integrate it.
/// The denominator of I^i is r(i) = 2^i (n − i + 1) ⋯ (n + i − 1), with r(0) = 1 (Benoit and Salvy 2009).
/// </summary>
internal static class ChebyshevOperators
{
    public static OrePoly X { get; } = Rule.Band((Scalar)Rational.Half, 0, (Scalar)Rational.Half);

    /// <summary>p(X).</summary>
    public static OrePoly Multiplier(Poly p) =>
        p.Coefficients.Reverse().Aggregate(OreAlgebra.Shift.Term(0), (sum, c) => (X * sum) + OreAlgebra.Shift.Term(c));

    /// <summary>r(i) I^i, by Rebillard's formula (Proposition 4); each product of linear factors comes from the one before.</summary>
    public static OrePoly IntegralPower(int i)
    {
        if (i == 0)
        {
            return OreAlgebra.Shift.Term(1);
        }

        var coefficients = Enumerable.Repeat(RationalFunction.Zero, (2 * i) + 1).ToArray();
        var product = Poly.Product(Enumerable.Range(1, i).Select(t => Poly.X + t));
        for (var j = 0; j <= i; j++)
        {
            Budget.Check();
            product = j == 0 ? product : product / (Poly.X + j) * (Poly.X + (j - 1 - i));
            Scalar weight = Integers.Binomial(i, j) * (j % 2 == 0 ? 1 : -1);
            coefficients[2 * j] = product * ((Poly.X + ((2 * j) - i)) * weight) / new Poly([-i * i, 0, 1]);
        }

        return new OrePoly(OreAlgebra.Shift, coefficients, -i);
    }

    /// <summary>r(k) Σ I^i a_i for i from 0 to k, given the terms r(i) I^i a_i.</summary>
    public static OrePoly OverCommonDenominator(IEnumerable<OrePoly> terms) =>
        terms
            .Index()
            .Aggregate(OreAlgebra.Shift.Term(0), (sum, term) => (DenominatorRatio(term.Index) * sum) + term.Item);

    /// <summary>r(i)/r(i − 1).</summary>
    private static Poly DenominatorRatio(int i) => i == 1 ? new([0, 2]) : new([-2 * (i - 1) * (i - 1), 0, 2]);
}
