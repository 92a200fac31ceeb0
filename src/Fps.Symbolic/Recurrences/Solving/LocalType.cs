using Fps.Algebra;

namespace Fps.Recurrences;

/// <summary>
/// A growth for each singularity and each residue of its places modulo m. It fixes every section of an m-fold solution up to
/// a geometric factor and a polynomial.
/// </summary>
internal sealed record LocalType(int Modulus, ImmutableList<(Singularity Point, ImmutableList<int> Growths)> Parts)
{
    /// <summary>The types in which u(n + m)/u(n) has this degree.</summary>
    public static IEnumerable<LocalType> All(IReadOnlyList<Singularity> singularities, int modulus, int degree)
    {
        return Choose(singularities.Count, degree).Select(parts => new LocalType(modulus, parts));

        IEnumerable<ImmutableList<(Singularity, ImmutableList<int>)>> Choose(int count, int rest)
        {
            Budget.Check();
            int Least(Singularity point) => Math.Max(modulus * point.LeastGrowth, -point.LeadingOrder);
            int Most(Singularity point) => Math.Min(modulus * point.MostGrowth, point.TrailingOrder);
            if (rest < singularities.Take(count).Sum(point => Least(point) * point.Factor.Degree)
                || rest > singularities.Take(count).Sum(point => Most(point) * point.Factor.Degree))
            {
                return [];
            }

            return count == 0 || singularities[count - 1] is not { } last ? [[]]
                : from total in Enumerable.Range(Least(last), Math.Max(Most(last) - Least(last) + 1, 0))
                  from earlier in Choose(count - 1, rest - (total * last.Factor.Degree))
                  from growths in Growths(last, modulus, total, last.LeadingOrder, last.TrailingOrder)
                  select earlier.Add((last, growths));
        }
    }

    /// <summary>The zeros and poles α + place of u(x + offset + m)/u(x + offset), for x ≡ 0 and but for the polynomial, with their orders.</summary>
    public IEnumerable<(Poly Factor, int Place, int Order)> Steps(int offset) =>
        from part in Parts
        from place in Enumerable.Range(part.Point.First - Modulus - offset, part.Point.End - part.Point.First + Modulus)
        let growth = part.Growths[((place % Modulus) + Modulus) % Modulus]
        let change = part.Point.Order(place + offset + Modulus, growth) - part.Point.Order(place + offset, growth)
        where change != 0
        select (part.Point.Factor, place, change);

    /// <summary>That quotient, which is monic.</summary>
    public RationalFunction Ratio(int offset)
    {
        var steps = Steps(offset).ToList();
        Poly Side(int sign) => Poly.Product(steps.Where(step => step.Order * sign > 0)
            .Select(step => step.Factor.Shift(-step.Place).Pow(step.Order * sign)));
        return RationalFunction.Coprime(Side(1), Side(-1));
    }

    /// <summary>The c for which that quotient is a power of x times 1 + c/x + ….</summary>
    public Scalar Exponent(int offset) => Scalar.Sum(Steps(offset).GroupBy(step => step.Factor).Select(group =>
        (group.Sum(step => step.Order) * group.Key[group.Key.Degree - 1]) - (BigInteger)group.Sum(step =>
            (long)step.Order * step.Place * group.Key.Degree)));

    /// <summary>All falls together are paid for by roots of the leading coefficient, and all rises by roots of the trailing one.</summary>
    private static IEnumerable<ImmutableList<int>> Growths(Singularity point, int count, int total, int falls, int rises) =>
        falls < 0 || rises < 0 || total < Math.Max(-falls, count * point.LeastGrowth) || total > Math.Min(rises, count * point.MostGrowth) ? []
        : count == 0 ? [[]]
        : from growth in Enumerable.Range(point.LeastGrowth, point.MostGrowth - point.LeastGrowth + 1)
          from rest in Growths(point, count - 1, total - growth, falls + Math.Min(growth, 0), rises - Math.Max(growth, 0))
          select rest.Add(growth);
}
