using Fps.Algebra;

namespace Fps.Operators;

/// <summary>
/// A rational solution of a differential equation L y = r. The indicial equation at each singularity bounds the order of
/// the pole there, and that at infinity the degree .
/// </summary>
internal static class RationalParticularSolution
{
    private const int MaxDegree = 100;

    /// <summary>Null if there is none, or if its numerator might have a degree above <see cref="MaxDegree"/>.</summary>
    /// <param name="equation">L, with polynomial coefficients.</param>
    /// <param name="rightSide">r.</param>
    public static RationalFunction? Of(OrePoly equation, RationalFunction rightSide)
    {
        if (rightSide.IsZero)
        {
            return RationalFunction.Zero;
        }

        var denominator = Poly.One;
        foreach (var (singularity, _) in PolyFactoring.Factor(equation.Leading.Numerator * rightSide.Denominator))
        {
            var (exponents, drop) = IntegerExponents(equation, singularity);
            var forced =
                Multiplicity(rightSide.Numerator, singularity)
                - Multiplicity(rightSide.Denominator, singularity)
                - drop;
            var depth = -exponents.Append(forced).Append(0).Min();
            if (depth > MaxDegree)
            {
                return null;
            }

            denominator *= singularity.Pow(depth);
        }

        var degree = denominator.Degree + DegreeBound(equation, rightSide);
        if (degree is < 0 or > MaxDegree)
        {
            return null;
        }

        var forNumerator = equation * equation.Algebra.Term(RationalFunction.Of(1, denominator));
        var cleared = forNumerator.Primitive();
        var image = forNumerator.UnitTo(cleared).Leading * rightSide;
        var numerator = image.IsPolynomial ? PolynomialSolution(cleared, image.Numerator, degree) : null;
        return numerator is null ? null : RationalFunction.Of(numerator, denominator);
    }

    /// <summary>
    /// The integer roots of the indicial equation at the roots of an irreducible polynomial. The operator adds the drop
    /// to the order of any other power of that polynomial.
    /// </summary>
    public static (IReadOnlyList<int> Exponents, int Drop) IntegerExponents(OrePoly equation, Poly singularity)
    {
        var parts = equation
            .Polynomials.Index()
            .Where(entry => !entry.Item.IsZero)
            .Select(entry =>
                (Order: entry.Index, Coefficient: entry.Item, Vanishing: Multiplicity(entry.Item, singularity))
            )
            .ToList();
        var drop = parts.Min(part => part.Vanishing - part.Order);

        // The indicial polynomial has its coefficients modulo the singularity, so an integer is a root of each coordinate.
        var coordinates = Enumerable.Repeat(Poly.Zero, singularity.Degree).ToArray();
        foreach (var (order, coefficient, vanishing) in parts.Where(part => part.Vanishing - part.Order == drop))
        {
            var weight = coefficient / singularity.Pow(vanishing) * singularity.Derivative().Pow(order) % singularity;
            for (var k = 0; k < coordinates.Length; k++)
            {
                coordinates[k] += Falling(order) * weight[k];
            }
        }

        return (RationalRoots.Integers(coordinates.Where(p => !p.IsZero).Aggregate(Poly.Gcd)), drop);
    }

    /// <summary>How often a polynomial that is not 0 is divided by another.</summary>
    public static int Multiplicity(Poly polynomial, Poly divisor)
    {
        var count = 0;
        while (polynomial.DivRem(divisor) is (var quotient, { IsZero: true }))
        {
            polynomial = quotient;
            count++;
        }

        return count;
    }

    private static int DegreeBound(OrePoly equation, RationalFunction rightSide)
    {
        var parts = equation.Polynomials.Index().Where(entry => !entry.Item.IsZero).ToList();
        var rise = parts.Max(entry => entry.Item.Degree - entry.Index);
        var indicial = Poly.Sum(parts.Select(entry => Falling(entry.Index) * entry.Item[entry.Index + rise]));
        return RationalRoots.Integers(indicial).Append(rightSide.Degree - rise).Max();
    }

    private static Poly Falling(int count) => Poly.Product(Enumerable.Range(0, count).Select(k => Poly.X - k));

    private static Poly? PolynomialSolution(OrePoly equation, Poly rightSide, int degree)
    {
        var images = Enumerable
            .Range(0, degree + 1)
            .Select(k => equation.Apply(RationalFunction.Power(k)).Numerator)
            .ToList();
        var powers = Enumerable.Range(0, images.Append(rightSide).Max(image => image.Degree) + 1).ToList();
        var rows = powers.Select(power => images.Select(image => image[power]));
        return LinearSystem.Solve(rows, powers.Select(power => rightSide[power]), degree + 1) is { } solution
            ? new Poly(solution)
            : null;
    }
}
