using Fps.Algebra;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>Algorithm 1 of Benoit and Salvy 2009: Horner's rule, whose fractions come out in lowest terms.</summary>
internal static class Lewanowicz
{
    public static OreFraction Image(IReadOnlyList<Poly> equation)
    {
        // d/dx is difference⁻¹ · 2n.
        var (difference, twice) = (Rule.Band(1, 0, -1), OreAlgebra.Shift.Term(2 * RationalFunction.X));
        OreFraction pair = ChebyshevOperators.Multiplier(equation[^1]);
        foreach (var p in equation.Reverse().Skip(1))
        {
            var cofactor = difference.AnnihilatorOfImage(pair.Numerator);
            var (denominator, numerator) = new OreFraction(
                cofactor * pair.Denominator,
                (cofactor * pair.Numerator).DivideRight(difference).Quotient
            ).Primitive();
            pair = new(denominator, (numerator * twice) + (denominator * ChebyshevOperators.Multiplier(p)));
        }

        return pair;
    }
}
