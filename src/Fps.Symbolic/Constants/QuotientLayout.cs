using Fps.Algebra;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>Arranges a quotient of integer polynomials as expressions: in factors, and term by term.</summary>
internal sealed class QuotientLayout(Func<Indeterminate, Expr> name, Func<Indeterminate, bool> isStandIn)
{
    // Larger polynomials are not worth factoring for the eye.
    private const int MaxFactoredTerms = 200;
    private const int MaxFactoredDegree = 40;

    // A function value is taken out of at least so many terms.
    private const int MinCollected = 3;

    public IEnumerable<Expr> Candidates(MultiPoly top, MultiPoly bottom)
    {
        if (top.IsZero)
        {
            yield return 0;
            yield break;
        }

        var common = MultiPolyGcd.Of(top, bottom);
        (top, bottom) = (top / common, bottom / common);
        var ((aboveUnit, above), (belowUnit, below)) = (Factor(top), Factor(bottom));
        var unit = new Rational(aboveUnit, belowUnit);
        yield return Factored(unit, [.. above, .. below.Select(part => (part.Factor, -part.Power))]);

        // A polynomial keeps whole coefficients, and −1 − √3 is not written for −(1 + √3).
        if (!top.IsMonomial && bottom.IsMonomial && (top.Variable != Indeterminate.Top || bottom.Variable == Indeterminate.Top)
            && top.Terms().Any(term => term.Coefficient.Sign == bottom.LeadingInteger.Sign))
        {
            var (scale, powers) = bottom.Terms().Single();
            yield return Sum(top, term =>
                Monomial(new Rational(term.Coefficient, scale), term.Powers.Concat(powers.Select(p => (p.Variable, -p.Exponent)))));
        }
    }

    /// <summary>A factor that follows the last divisor would be set beside the fraction, not in it.</summary>
    public static Expr DivisorsLast(Expr product) => product is ProductExpr
        ? Expr.Product(product.Children.OrderBy(factor => factor is PowerExpr { Exponent: NumberExpr { Value.Sign: < 0 } }))
        : product;

    private static (BigInteger Unit, List<(MultiPoly Factor, int Power)> Factors) Factor(MultiPoly p)
    {
        var terms = p.Terms().ToList();
        var ranges = terms.SelectMany(term => term.Powers).GroupBy(power => power.Variable, power => power.Exponent)
            .Select(group => (Variable: group.Key, Low: group.Count() < terms.Count ? 0 : group.Min(), High: group.Max())).ToList();
        var spans = ranges.Select(range => range.High - range.Low).Where(span => span > 0).ToList();
        if (terms.Count > MaxFactoredTerms || spans.Sum() > (spans.Count > 1 ? MaxFactoredDegree : MaxFactoredTerms))
        {
            var unit = p.IntegerContent() * p.LeadingInteger.Sign;
            var powers = ranges.Where(range => range.Low > 0).Select(range => (Factor: MultiPoly.Power(range.Variable), Power: range.Low)).ToList();
            return (unit, [.. powers, (powers.Aggregate(p / unit, (rest, part) => rest / part.Factor.Pow(part.Power)), 1)]);
        }

        var (content, factors) = MultiPolyFactoring.Factor(p);
        var merged = new List<(MultiPoly Factor, int Power)>();
        foreach (var (factor, power) in factors)
        {
            // n² − 1 reads better than (n − 1)(n + 1).
            var partner = merged.FindIndex(other => other.Power == power && !factor.IsMonomial && !other.Factor.IsMonomial
                && (other.Factor * factor).Terms().Count() <= Math.Max(2, factor.Terms().Count() - 1));
            if (partner < 0)
            {
                merged.Add((factor, power));
            }
            else
            {
                merged[partner] = (merged[partner].Factor * factor, power);
            }
        }

        return (content, merged);
    }

    /// <summary>Whether it is like 1 − in, which begins with its real part.</summary>
    private static bool IsImaginaryInTop(MultiPoly p) => p.Variable == Indeterminate.Top && p.Degree == 1 && p.Leading.IsMonomial
        && p.Leading.Variables().Contains(Generator.I) && !p.Coefficients[0].IsZero && !p.Coefficients[0].Variables().Contains(Generator.I);

    /// <summary>Whether its negation reads as well: a constant, or a difference such as n² − a².</summary>
    private static bool MayBeNegated(MultiPoly p) => p.Terms().Any(term => term.Coefficient.Sign < 0) && (p.Variable != Indeterminate.Top
        || (p.Terms().Count() == 2 && !IsImaginaryInTop(p)
            && p.Coefficients[0].Variables().Any(variable => variable is Generator { IsParametric: true })));

    private static Expr Sum(MultiPoly p, Func<(BigInteger Coefficient, ImmutableArray<(Indeterminate Variable, int Exponent)> Powers), Expr> write)
    {
        // Falling powers of the variable; then real before imaginary, and 2 + √3 but π² − 6.
        var terms = p.Terms().Reverse()
            .OrderByDescending(term => term.Powers.FirstOrDefault(power => power.Variable == Indeterminate.Top).Exponent)
            .ThenBy(term => term.Powers.Any(power => power.Variable == Generator.I))
            .ThenBy(term => term.Powers.Count(power => power.Variable is Generator { IsRadical: true }))
            .ToList();
        if (IsImaginaryInTop(p))
        {
            terms.Reverse();
        }

        var lead = terms.FindIndex(term => term.Coefficient.Sign > 0);
        if (lead > 0 && (terms.Count == 2 || p.Variable != Indeterminate.Top) && terms[lead].Powers.All(power => power.Variable != Generator.I))
        {
            terms = [terms[lead], .. terms.Where((_, k) => k != lead)];
        }

        return Expr.Sum(terms.Select(write));
    }

    private Expr Factored(Rational unit, List<(MultiPoly Factor, int Power)> factors)
    {
        foreach (var (k, (factor, power)) in factors.Index().ToList())
        {
            if (IsImaginaryInTop(factor) && factor.Coefficients[0].LeadingInteger.Sign < 0)
            {
                (unit, factors[k]) = (power % 2 == 0 ? unit : -unit, (-factor, power));
            }
        }

        // 2 − √3 rather than −(√3 − 2).
        var flipped = unit.Sign > 0 ? -1 : factors.FindIndex(part => part.Power % 2 != 0 && MayBeNegated(part.Factor));
        if (flipped >= 0)
        {
            (unit, factors[flipped]) = (-unit, (-factors[flipped].Factor, factors[flipped].Power));
        }

        var monomial = Monomial(unit, factors.Where(part => part.Factor.IsMonomial).Select(part => (part.Factor.Variable!, part.Power)));
        var sums = factors.Where(part => !part.Factor.IsMonomial).OrderBy(part => part.Factor.Variable == Indeterminate.Top)
            .Select(part => Polynomial(part.Factor).Pow(part.Power));
        return DivisorsLast(Expr.Product(sums.Prepend(monomial)));
    }

    /// <summary>Multiplied out, or collected by powers of the commonest function value.</summary>
    private Expr Polynomial(MultiPoly p)
    {
        var expanded = Sum(p, term => Monomial(term.Coefficient, term.Powers));
        var commonest = p.Terms().SelectMany(term => term.Powers).Select(power => power.Variable).Where(IsFunctionValue)
            .CountBy(variable => variable).Where(entry => entry.Value >= MinCollected).OrderByDescending(entry => entry.Value).ToList();
        if (commonest is not [var (value, _), ..])
        {
            return expanded;
        }

        var parts = p.CoefficientsIn(value).Index().Where(part => !part.Item.IsZero).Reverse().Select(part =>
        {
            var (unit, factors) = Factor(part.Item);
            var product = Factored(unit, [(MultiPoly.Power(value), part.Index), .. factors]);
            return -product is SumExpr negated ? negated.Map(term => -term) : product;
        });
        return ConstantWriter.Shortest(expanded, Expr.Sum(parts));
    }

    private Expr Monomial(Rational coefficient, IEnumerable<(Indeterminate Variable, int Exponent)> powers)
    {
        var (factors, radicand) = (new List<Expr>(), BigInteger.One);
        var combined = powers.GroupBy(power => power.Variable, power => power.Exponent).ToDictionary(group => group.Key, group => group.Sum());
        foreach (var (variable, exponent) in combined.OrderBy(power => Place(power.Key)).ThenBy(power => power.Key.Rank).ToList())
        {
            if (variable is Generator { Degree: 2, IsRadical: true, IsReal: true, Relation: [{ IsConstant: true } square, _] } && exponent == 1)
            {
                var shared = BigInteger.GreatestCommonDivisor(radicand, square.Constant);
                (coefficient, radicand) = (coefficient * shared, radicand * -square.Constant / (shared * shared));
            }
            else
            {
                factors.Add(name(variable).Pow(exponent));
            }
        }

        // 2/√3 rather than 2√3/3; but √2/2 stays.
        var isBelow = (coefficient.Denominator % radicand).IsZero && radicand > 2;
        var radical = Expr.Number(radicand).Sqrt().Pow(isBelow ? -1 : 1);
        return DivisorsLast(Expr.Product([Expr.Number(isBelow ? coefficient * radicand : coefficient), radical, .. MergePowers(factors)]));
    }

    /// <summary>√π/π is 1/√π.</summary>
    private static IEnumerable<Expr> MergePowers(List<Expr> factors) => factors
        .GroupBy(factor => factor is PowerExpr power ? power.Base : factor, factor => factor is PowerExpr power ? power.Exponent : 1)
        .Select(group => group.Key is ConstantExpr { Name: "e" } && Expr.Sum(group) is NumberExpr { Value.IsOne: true }
            ? group.Key
            : group.Key.Pow(Expr.Sum(group)));

    private bool IsFunctionValue(Indeterminate variable) => variable != Indeterminate.Top && (isStandIn(variable) || name(variable) is CallExpr);

    /// <summary>The order of factors: i, π, radicals, parameters, the variable, function values.</summary>
    private int Place(Indeterminate variable) => variable == Generator.I ? 1 : variable == Generator.Pi ? 2
        : variable == Indeterminate.Top ? 4
        : IsFunctionValue(variable) ? 5
        : name(variable) is SymbolExpr or BinderExpr ? 3 : 0;
}
