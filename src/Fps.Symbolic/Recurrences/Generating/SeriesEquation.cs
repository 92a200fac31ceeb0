using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;
using Fps.Sequences;

namespace Fps.Recurrences;

/// <summary>A power series Y, known by its coefficients and by a differential equation L Y = r with a rational right side.</summary>
internal sealed class SeriesEquation
{
    // No more coefficients than this are compared.
    private const int MaxExponent = 100;

    private readonly ConstantField field;
    private readonly OrePoly left;
    private readonly RationalFunction right;
    private List<(Hyperexponential Unit, Scalar Order)>? homogeneous;

    private SeriesEquation(ConstantField field, OrePoly left, RationalFunction right, Func<int, Scalar> coefficient)
    {
        this.field = field;
        this.left = left.Primitive();
        this.right = left.UnitTo(this.left).Leading * right;
        Coefficient = coefficient;
    }

    /// <summary>The coefficient of any power, which is 0 for a negative one.</summary>
    public Func<int, Scalar> Coefficient { get; }

    /// <summary>The hyperexponential solutions of L y = 0, each as x^Order · Unit.</summary>
    public IReadOnlyList<(Hyperexponential Unit, Scalar Order)> Homogeneous =>
        homogeneous ??= [
            .. ExponentialSolutions
                .Of(@field.Tower, left)
                .Select(rate => Hyperexponential.FromRate(@field, rate))
                .OfType<(Hyperexponential, Scalar)>(),
        ];

    /// <summary>The equation of Σ c(n) x^n.</summary>
    /// <param name="field">The constants.</param>
    /// <param name="coefficients">The left side of the recurrence of c.</param>
    /// <param name="coefficient">c(n), which is 0 for a negative n.</param>
    /// <param name="regular">An index from which the right side of the recurrence is a series with that denominator.</param>
    /// <param name="denominator">1 if the right side is 0.</param>
    public static SeriesEquation Of(
        ConstantField field,
        IReadOnlyList<Poly> coefficients,
        Func<int, Scalar> coefficient,
        int regular,
        Poly denominator
    )
    {
        var order = coefficients.Count - 1;
        Scalar Image(int power) =>
            Scalar.Sum(coefficients.Select((p, k) => p.Evaluate(power - order) * coefficient(power - order + k)));

        var length = regular + order + denominator.Degree;
        var product = Poly.Tabulate(length - 1, Image) * denominator;
        var right = RationalFunction.Of(new Poly(product.Coefficients.Take(length)), denominator);
        return new(field, MellinTransform.ToDifferential(OreAlgebra.Shift.Of(coefficients)), right, coefficient);
    }

    /// <summary>
    /// The series as a sum of hyperexponential terms; null if none is found. The difference between the two solves L y = 0,
    /// so it is 0 once it has no term at an exponent of L.
    /// </summary>
    public List<Hyperexponential>? Solve()
    {
        if (left.Order == 0)
        {
            return Hyperexponential.Collect([Hyperexponential.Of(right / left[0])]);
        }

        var highest = RationalParticularSolution.IntegerExponents(left, Poly.X).Exponents.Append(-1).Max();
        if (highest > MaxExponent || RationalParticularSolution.Of(left, right) is not { } particular)
        {
            return null;
        }

        var basis = Homogeneous
            .Where(solution => solution.Order.AsInt32 is >= -MaxExponent and <= MaxExponent)
            .Select(solution => solution.Unit.Times(RationalFunction.Power(solution.Order.AsInt32!.Value)))
            .ToList();
        var lowest = basis.Select(term => term.Factor.Valuation).Append(particular.Valuation).Append(0).Min();
        var powers = Indices.Between(lowest, highest + 1).ToList();
        var series = basis.ConvertAll(term => term.Coefficients());
        var known = Hyperexponential.Of(particular).Coefficients();
        var rows = powers.Select(power => series.Select(coefficient => coefficient(power)));
        if (
            LinearSystem.Solve(rows, powers.Select(power => Coefficient(power) - known(power)), basis.Count)
            is not { } weights
        )
        {
            return null;
        }

        if (!left.Apply(particular).Equals(right) || basis.Exists(term => !term.Eigenvalue(left).IsZero))
        {
            throw NoResultException.Fault("a generating function does not satisfy its equation");
        }

        return Hyperexponential.Collect([
            Hyperexponential.Of(particular),
            .. basis.Zip(weights, (term, weight) => term.Times(weight)),
        ]);
    }

    /// <summary>The equation of x (Y′ − rate · Y), one order lower, for the rate of one of the <see cref="Homogeneous"/> solutions.</summary>
    public SeriesEquation Reduce(Hyperexponential unit, Scalar order)
    {
        var scaledRate = order + (RationalFunction.X * unit.Rate);
        var (quotient, remainder) = left.DivideRight(new OrePoly(left.Algebra, [-scaledRate, RationalFunction.X]));
        if (!remainder.IsZero)
        {
            throw NoResultException.Fault("a solution does not satisfy its equation");
        }

        var rate = Hyperexponential.Of(scaledRate).Coefficients();
        return new(field, quotient, right, n => (n * Coefficient(n)) - ProductCoefficient(rate, n));
    }

    /// <summary>A coefficient of the product with another power series.</summary>
    public Scalar ProductCoefficient(Func<int, Scalar> other, int power) =>
        Scalar.Sum(Indices.Between(0, power + 1).Select(k => other(k) * Coefficient(power - k)));

    public Expr Write(string name, SymbolExpr x) =>
        DerivativeExpr.Equation(
            name,
            x,
            left.Polynomials.Select(p => field.Writer.Write(p, x)),
            field.Writer.Write(right, x)
        );
}
