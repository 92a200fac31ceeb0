using Fps.Algebra;

namespace Fps.Constants;

/// <summary>Factors polynomials as far as it helps a reader. The formulas of one answer meet the same polynomials many times.</summary>
internal sealed class ReadableFactors
{
    // Larger polynomials are not worth factoring for the eye.
    private const int MaxFactoredTerms = 200;
    private const int MaxFactoredDegree = 40;

    private readonly Dictionary<MultiPoly, List<(MultiPoly Factor, int Power)>> known = [];

    public (BigInteger Unit, List<(MultiPoly Factor, int Power)> Factors) Of(MultiPoly p)
    {
        if (p.IsConstant)
        {
            return (p.Constant, []);
        }

        var unit = p.IntegerContent() * p.LeadingInteger.Sign;
        p /= unit;
        return (unit, known.TryGetValue(p, out var factors) ? factors : known[p] = OfPrimitive(p));
    }

    private static List<(MultiPoly Factor, int Power)> OfPrimitive(MultiPoly p)
    {
        var terms = p.Terms();
        if (terms is [var only])
        {
            return [.. only.Powers.Select(power => (MultiPoly.Power(power.Variable), power.Exponent))];
        }

        if (p.Degree == 1 && p.Leading.IsConstant)
        {
            return [(p, 1)];
        }

        var ranges = p.HasVariable(variable => variable != p.Variable)
            ? terms
                .SelectMany(term => term.Powers)
                .GroupBy(power => power.Variable, power => power.Exponent)
                .Select(group =>
                    (Variable: group.Key, Low: group.Count() < terms.Count ? 0 : group.Min(), High: group.Max())
                )
                .ToList()
            : [(p.Variable!, p.Valuation, p.Degree)];
        var spans = ranges.ConvertAll(range => range.High - range.Low).FindAll(span => span > 0);
        if (terms.Count > MaxFactoredTerms || spans.Sum() > (spans.Count > 1 ? MaxFactoredDegree : MaxFactoredTerms))
        {
            var powers = ranges
                .Where(range => range.Low > 0)
                .Select(range => (Factor: MultiPoly.Power(range.Variable), Power: range.Low))
                .ToList();
            return [.. powers, (powers.Aggregate(p, (rest, part) => rest / part.Factor.Pow(part.Power)), 1)];
        }

        var merged = new List<(MultiPoly Factor, int Power)>();
        foreach (var (factor, power) in MultiPolyFactoring.Factor(p).Factors)
        {
            // n² − 1 reads better than (n − 1)(n + 1).
            var partner = merged.FindIndex(other =>
                other.Power == power
                && !factor.IsMonomial
                && !other.Factor.IsMonomial
                && (other.Factor * factor).Terms().Count <= Math.Max(2, factor.Terms().Count - 1)
            );
            if (partner < 0)
            {
                merged.Add((factor, power));
            }
            else
            {
                merged[partner] = (merged[partner].Factor * factor, power);
            }
        }

        return merged;
    }
}
