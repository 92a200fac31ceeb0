using Fps.Algebra;

namespace Fps.Applications;

/// <summary>The integral of a rational function by Hermite's reduction.</summary>
/// <param name="Rational">Its rational part.</param>
/// <param name="Fractions">What is left to integrate: proper fractions with monic irreducible denominators.</param>
internal sealed record RationalIntegral(RationalFunction Rational, List<(Poly Numerator, Poly Denominator)> Fractions)
{
    public static RationalIntegral Of(RationalFunction integrand)
    {
        var (whole, remainder) = integrand.Numerator.DivRem(integrand.Denominator);
        RationalFunction rational = Poly.Tabulate(whole.Degree + 1, k => k == 0 ? 0 : whole[k - 1] / k);
        List<(Poly, Poly)> fractions = [];
        var factors = integrand.IsPolynomial ? [] : PolyFactoring.Factor(integrand.Denominator, integrand.Generators);
        foreach (var (factor, multiplicity) in factors)
        {
            var power = factor.Pow(multiplicity);
            var numerator = remainder * (integrand.Denominator / power).InverseModulo(power)! % power;
            for (var k = multiplicity - 1; k > 0; k--)
            {
                var slope = factor.Derivative() * (Scalar)k;
                var top = -numerator * slope.InverseModulo(factor)! % factor;
                rational += RationalFunction.Of(top, factor.Pow(k));
                numerator = ((numerator + (top * slope)) / factor) - top.Derivative();
            }

            if (!numerator.IsZero)
            {
                fractions.Add((numerator, factor));
            }
        }

        return new(rational, fractions);
    }

    /// <summary>The residue of a fraction, if it is the same at all its poles; else null.</summary>
    public static Scalar? ResidueOf((Poly Numerator, Poly Denominator) fraction) =>
        RationalFunction.Of(fraction.Numerator, fraction.Denominator.Derivative()).AsConstant;

    /// <summary>The exponential of the integral as a rational function times the exponential of another integral.</summary>
    public (RationalFunction Factor, RationalIntegral Exponent) SplitExponential()
    {
        var factor = RationalFunction.One;
        List<(Poly, Poly)> others = [];
        foreach (var fraction in Fractions)
        {
            if (ResidueOf(fraction)?.AsInt32 is int power)
            {
                Limits.Order.Require(Math.Abs(power));
                factor *= ((RationalFunction)fraction.Denominator).Pow(power);
            }
            else
            {
                others.Add(fraction);
            }
        }

        return (factor, new(Rational, others));
    }
}
