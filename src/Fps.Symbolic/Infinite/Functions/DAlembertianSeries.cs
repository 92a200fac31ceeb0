using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;
using Fps.Recurrences;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>
/// The function of a power series, from its differential equation. Each hyperexponential solution h lowers the order, since y′ − y h′/h
/// satisfies the rest of the equation, and one integration leads back (d'Alembert). The coefficients fix each constant, so all is exact.
/// </summary>
internal sealed class DAlembertianSeries(ConstantField field, SymbolExpr x)
{
    private const int MaxOrder = 8;
    private const int MaxExponent = 100;

    private readonly LiouvillianIntegrator integrator = new(field, x);

    /// <summary>Σ c(n) x^n; null if none is found.</summary>
    public Liouvillian? Solve(TermRecurrence sequence)
    {
        var (left, right) = sequence.Equation();
        return left.Order > MaxOrder
            ? null
            : NoResultException.Attempt(() => Solve(left, right, n => sequence[n], lowest: 0));
    }

    /// <summary>From Σ c(n) x^n, the series Σ r(n) c(n) x^n. The poles of r are integers at which c is 0.</summary>
    public Liouvillian? Weighted(Liouvillian series, RationalFunction weight)
    {
        foreach (var pole in RationalRoots.Integers(weight.Denominator))
        {
            for (
                var count = RationalParticularSolution.Multiplicity(weight.Denominator, Poly.X - pole);
                count > 0;
                count--
            )
            {
                var integrand = series.Times(RationalFunction.Power(-pole - 1));
                if (NoResultException.Attempt(() => integrator.Integral(integrand)) is not { } integral)
                {
                    return null;
                }

                series = integral.Times(RationalFunction.Power(pole));
            }
        }

        var result = Liouvillian.Zero;
        foreach (var coefficient in weight.Numerator.Coefficients.Reverse())
        {
            result = result.Derivative().Times(RationalFunction.X) + series.Times(coefficient);
        }

        return result;
    }

    private static Scalar ProductCoefficient(
        Func<int, Scalar> series,
        int lowest,
        Hyperexponential factor,
        Func<int, Scalar> coefficients,
        int power
    ) =>
        Scalar.Sum(
            Indices
                .Between(lowest, power - factor.Factor.Valuation + 1)
                .Select(j => series(j) * coefficients(power - j))
        );

    /// <summary>The solution that is a Laurent series with these coefficients, of which none lies below the lowest power.</summary>
    private Liouvillian? Solve(OrePoly left, RationalFunction right, Func<int, Scalar> series, int lowest)
    {
        Budget.Check();
        if (left.Order == 0)
        {
            return Liouvillian.Of(right / left[0]);
        }

        if (Solution(left) is not { } h)
        {
            return Rational(left, right, series, lowest);
        }

        var rate = Hyperexponential.Of(h.Rate);
        var rateCoefficients = rate.Coefficients();
        Dictionary<int, Scalar> known = [];
        Scalar Reduced(int n) =>
            known.TryGetValue(n, out var value)
                ? value
                : known[n] =
                    ((n + 1) * series(n + 1))
                    - (rate.Factor.IsZero ? 0 : ProductCoefficient(series, lowest, rate, rateCoefficients, n));
        var (quotient, remainder) = left.DivideRight(new OrePoly(left.Algebra, [-h.Rate, 1]));
        if (!remainder.IsZero)
        {
            throw NoResultException.Fault("a solution does not satisfy its equation");
        }

        var inverse = Hyperexponential.Of(1).Over(h);
        var primitive = quotient.Primitive();
        if (
            Solve(primitive, quotient.UnitTo(primitive).Leading * right, Reduced, lowest - 1) is not { } inner
            || integrator.Integral(inner * Liouvillian.Of(inverse)) is not { } integral
        )
        {
            return null;
        }

        var constant = ProductCoefficient(series, lowest, inverse, inverse.Coefficients(), 0);
        return (integral + Liouvillian.Of(constant)) * Liouvillian.Of(h);
    }

    /// <summary>A hyperexponential solution that is a Laurent series, over the given constants if there is one.</summary>
    private Hyperexponential? Solution(OrePoly left)
    {
        Hyperexponential? AsSeries(RationalFunction rate) =>
            Generator.Closure(rate.Generators).All(generator => field.Tower.Roots.FamilyOf(generator) is null)
            && Hyperexponential.FromRate(field, rate)
                is (var unit, { AsInt32: int order and >= -MaxExponent and <= MaxExponent })
                ? unit.Times(RationalFunction.Power(order))
                : null;
        Hyperexponential? Simplest(IEnumerable<RationalFunction> rates) =>
            rates.OrderBy(rate => rate.Size).Select(AsSeries).FirstOrDefault(solution => solution is not null);
        return Simplest(ExponentialSolutions.Of(field.Tower, left))
            ?? (left.Order > 1 ? Simplest(new HyperexponentialSearch(field.Tower, left).Rates) : null);
    }

    /// <summary>Two solutions are equal if they agree up to the highest exponent at 0.</summary>
    private static Liouvillian? Rational(OrePoly left, RationalFunction right, Func<int, Scalar> series, int lowest)
    {
        var highest = RationalParticularSolution.IntegerExponents(left, Poly.X).Exponents.Append(lowest).Max();
        if (highest > MaxExponent || RationalParticularSolution.Of(left, right) is not { } particular)
        {
            return null;
        }

        var solution = Liouvillian.Of(particular);
        var start = particular.IsZero ? lowest : Math.Min(lowest, particular.Valuation);
        return Indices.Between(start, highest + 1).All(n => solution[n] == (n < lowest ? 0 : series(n)))
            ? solution
            : null;
    }
}
