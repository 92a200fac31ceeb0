using Fps.Algebra;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

// Rational functions and their logarithms, whose factors are brought to the form 1 + c tᵐ.
internal sealed partial class PowerLesson
{
    // 1 + t + t² and the like are completed to 1 ± tᵐ up to this degree.
    private const int MaxCompletedDegree = 8;
    private const int MaxMultiplicity = 6;

    /// <summary>The c and m of a multiple of 1 + c tᵐ; null for any other polynomial.</summary>
    private (Scalar Factor, int Degree)? AsBinomial(Poly polynomial)
    {
        if (polynomial.Degree < 1 || polynomial[0].IsZero || polynomial.Stride != polynomial.Degree)
        {
            return null;
        }

        divisors.Add(polynomial[0]);
        return (polynomial.Leading / polynomial[0], polynomial.Degree);
    }

    /// <summary>The factors of a polynomial that is not 0 at 0, each as 1 + c tᵐ; null if one has no such real form.</summary>
    private List<(Poly Factor, int Multiplicity)>? BinomialFactors(Poly polynomial)
    {
        List<(Poly Factor, int Multiplicity)> factors = [];
        foreach (var (factor, multiplicity) in PolyFactoring.Factor(polynomial))
        {
            if (AsBinomial(factor) is not null)
            {
                factors.Add((factor, multiplicity));
            }
            else if (factor is { Degree: 2, IsRational: true } && field.WeakSign(factor.QuadraticDiscriminant) > 0)
            {
                factors.AddRange(field.Tower.Roots.OfIrreducible(factor).Select(root => (Poly.X - root, multiplicity)));
            }
            else
            {
                return null;
            }
        }

        return factors.ConvertAll(part => (part.Factor * part.Factor[0].Inverse(), part.Multiplicity));
    }

    private HandSeries? OfRational(Expr function, RationalFunction rational)
    {
        var denominator = rational.Denominator.TimesPower(-rational.Denominator.Valuation);
        var parts = denominator.Squarefree();
        if (denominator.Degree > MaxDegree || parts.Any(part => part.Multiplicity > MaxMultiplicity))
        {
            return null;
        }

        if (
            parts is [var (only, power)]
            && AsBinomial(only) is not null
            && (rational.Numerator.IsMonomial || only.Degree > 1)
        )
        {
            var factor = only * only[0].Inverse();
            return OfFraction(
                function,
                rational * factor.Pow(power),
                factor,
                power,
                "Write the denominator so that it starts with 1:"
            );
        }

        if (BinomialFactors(denominator) is { } factors)
        {
            return ByPartialFractions(function, rational, factors);
        }

        var completions = Enumerable
            .Range(3, MaxCompletedDegree - 2)
            .SelectMany(m => new[] { 1 - Poly.Monomial(1, m), 1 + Poly.Monomial(1, m) });
        return completions.FirstOrDefault(binomial => (binomial % denominator).IsZero) is { } completed
            ? OfFraction(
                function,
                rational * completed,
                completed,
                1,
                "Expand the fraction, so that its denominator has two terms:"
            )
            : null;
    }

    private HandSeries? ByPartialFractions(
        Expr function,
        RationalFunction rational,
        List<(Poly Factor, int Multiplicity)> factors
    )
    {
        List<(Poly Numerator, Poly Factor, int Power)> fractions = [];
        var rest = rational;
        foreach (var (factor, multiplicity) in factors)
        {
            var modulus = factor.Pow(multiplicity);
            var numerator = rational.Numerator * (rational.Denominator / modulus).InverseModulo(modulus)! % modulus;
            rest -= RationalFunction.Of(numerator, modulus);
            for (var power = multiplicity; power > 0; power--)
            {
                (numerator, var digit) = numerator.DivRem(factor);
                if (!digit.IsZero)
                {
                    fractions.Add((digit, factor, power));
                    divisors.AddRange(digit.Coefficients.Select(c => Scalar.Of(c.Denominator)));
                }
            }
        }

        var written = fractions.ConvertAll(part => Fraction(part.Numerator, part.Factor, part.Power));
        sheet
            .Add("partial fractions", "Split into partial fractions, with denominators that start with 1:")
            .Show(RelationExpr.Equal(function, Ascending(rest) + Expr.Sum(written)));
        List<HandSeries> parts = [new(rest, [])];
        foreach (var (part, formula) in fractions.Zip(written))
        {
            parts.Add(Multiplied(formula, Geometric(part.Factor, part.Power), part.Numerator)!);
        }

        return Added(function, parts);
    }

    private HandSeries? OfFraction(Expr function, RationalFunction numerator, Poly factor, int power, string sentence)
    {
        var written = Fraction(numerator, factor, power);
        if (written.ToString() != function.ToString())
        {
            sheet.Add("rewriting", sentence).Show(RelationExpr.Equal(function, written));
        }

        return Multiplied(function, Geometric(factor, power), numerator);
    }

    private Expr Fraction(RationalFunction numerator, Poly factor, int power) =>
        Ascending(numerator) * Ascending(factor).Pow(-power);

    /// <summary>The series of a negative power of 1 + c tᵐ.</summary>
    private HandSeries Geometric(Poly factor, int power)
    {
        var known = KnownSeries.Geometric(power, n);
        if (power > 1 && recalled.Add(known.Function(u)))
        {
            Recall(KnownSeries.Geometric(1, n), u);
            var order = power - 1;
            var falling = Expr.Product(Enumerable.Range(0, order).Select(j => n - j));
            var derivative = new BinderExpr(Binder.Sum, [falling * u.Pow(n - order), n, order, ConstantExpr.Infinity]);
            var factorial = Expr.Number(Integers.Factorial(order));
            var times = order switch
            {
                1 => "",
                2 => " twice",
                _ => FormattableString.Invariant($" {order} times"),
            };
            sheet
                .Add(
                    "termwise differentiation",
                    $"Differentiate the geometric series{times} term by term, and shift the index:"
                )
                .Show([RelationExpr.Equal(factorial * known.Function(u), derivative), .. Range(known, u)])
                .Show(RelationExpr.Equal(known.Function(u), known.Sum.Write(field, u)));
        }

        return Substituted(known, -factor.Leading, factor.Degree);
    }

    /// <summary>The logarithm of a function that is positive at 0, as a sum over its factors; null if they are of no use.</summary>
    private Expr? SplitLogarithm(RationalFunction argument)
    {
        if (
            argument.Evaluate(0) is not { IsZero: false } start
            || field.WeakSign(start) is not > 0
            || FactorsOf(argument.Numerator) is not { } above
            || FactorsOf(argument.Denominator) is not { } below
        )
        {
            return null;
        }

        Expr Logarithms(List<(Poly Factor, int Multiplicity)> factors, int sign) =>
            Expr.Sum(factors.Select(part => sign * part.Multiplicity * Expr.Log(Ascending(part.Factor))));
        return field.Write(field.Log(start)) + Logarithms(above, 1) + Logarithms(below, -1);

        List<(Poly Factor, int Multiplicity)>? FactorsOf(Poly polynomial) =>
            polynomial.Degree == 0 ? []
            : AsBinomial(polynomial) is null ? BinomialFactors(polynomial)
            : [(polynomial * polynomial[0].Inverse(), 1)];
    }
}
