using Fps.Algebra;
using Fps.Constants;

namespace Fps.Recurrences;

/// <summary>
/// Hypergeometric solutions of Σ p_k(n) y(n + k) = 0, whose first and last p_k are not 0 (Petkovšek 1992, van Hoeij 1999).
/// A local type gives the growth at each singularity. One that agrees with an exponent at infinity fixes a solution up to a polynomial.
/// </summary>
internal sealed class HypergeometricSolutions
{
    private readonly ConstantField field;
    private readonly IReadOnlyList<Poly> coefficients;
    private readonly IReadOnlyList<Generator> generators;
    private readonly List<NewtonEdge> edges;
    private readonly List<Solution> found = [];

    private HypergeometricSolutions(ConstantField field, IReadOnlyList<Poly> coefficients)
    {
        var unit = coefficients[^1].Leading.Inverse();
        (this.field, this.coefficients) = (field, [.. coefficients.Select(p => p * unit)]);
        generators = Generator.Closure(this.coefficients.SelectMany(p => p.Generators));
        edges = [.. NewtonEdge.Of(this.coefficients).Where(edge => edge.Slope.IsInteger)];
    }

    private int Order => coefficients.Count - 1;

    /// <summary>The most solutions that can still be missing.</summary>
    private int Room => edges.Sum(edge => edge.Characteristic.Degree) - found.Sum(solution => solution.Count);

    /// <summary>
    /// A basis, in terms of modulus 1. It can lack a solution only if its Gamma factors tell apart the roots of a singularity that
    /// has no form in square roots, and one such root does not suffice to write it.
    /// </summary>
    public static IReadOnlyList<HypergeometricTerm> Of(ConstantField field, IReadOnlyList<Poly> coefficients) =>
        [.. Families(field, coefficients).SelectMany(solution => solution.Combine(field, Poly.One))];

    /// <summary>The same basis, with one entry for each family of conjugates.</summary>
    public static IReadOnlyList<Solution> Families(ConstantField field, IReadOnlyList<Poly> coefficients) => coefficients.Count switch
    {
        1 => [],
        2 => [new([TermOf(RationalFunction.Of(-coefficients[0], coefficients[1]))])],
        _ when coefficients.All(p => p.Degree <= 0) => OfConstantCoefficients(field, new Poly(coefficients.Select(p => p[0]))),
        _ => new HypergeometricSolutions(field, coefficients).Search(),
    };

    /// <summary>A term with this quotient, whose products are not split over the field of its base.</summary>
    public static HypergeometricTerm TermOf(RationalFunction ratio) =>
        HypergeometricTerm.FromRatio(RationalFunction.Coprime(ratio.Numerator.Monic(), ratio.Denominator)) with { Base = ratio.Numerator.Leading };

    private static List<Solution> OfConstantCoefficients(ConstantField field, Poly characteristic) =>
    [
        .. from part in PolyFactoring.Factor(characteristic)
           from root in Solution.RootsOf(field, part.Factor)
           from power in Enumerable.Range(0, part.Multiplicity)
           select new Solution([new(RationalFunction.Power(power), root.Value)], root.Root),
    ];

    /// <summary>The choices of a growth at each singularity that add up to the slope.</summary>
    private static IEnumerable<ImmutableList<int>> LocalTypes(IReadOnlyList<Singularity> singularities, int slope, int count)
    {
        Budget.Check();
        if (slope < singularities.Take(count).Sum(point => point.LeastGrowth * point.Factor.Degree)
            || slope > singularities.Take(count).Sum(point => point.MostGrowth * point.Factor.Degree))
        {
            return [];
        }

        return count == 0 || singularities[count - 1] is not { } last ? [[]]
            : from growth in Enumerable.Range(last.LeastGrowth, Math.Max(last.MostGrowth - last.LeastGrowth + 1, 0))
              from rest in LocalTypes(singularities, slope - (growth * last.Factor.Degree), count - 1)
              select rest.Add(growth);
    }

    private List<Solution> Search()
    {
        if (edges.Count == 0)
        {
            return found;
        }

        var singularities = Singularity.Of(coefficients, generators);
        Search(singularities, [], null, _ => true);

        // Solutions that treat conjugate singularities differently come in twos at least.
        var open = singularities.Where(point => point.Factor.Degree > 1 && point.LeastGrowth < point.MostGrowth).ToList();
        if (Room < 2 || open.Count == 0)
        {
            return found;
        }

        var roots = open.Where(point => point.Factor.Degree <= 2 * Room).SelectMany(point => Solution.RootsOf(field, point.Factor)).ToList();
        var radicals = roots.Where(root => root.Root is null).SelectMany(root => root.Value.Generators).Distinct().ToList();
        var split = SearchOver(singularities, radicals, null);
        foreach (var root in roots.Select(root => root.Root).OfType<Generator>().Where(root => root.Degree <= Room))
        {
            SearchOver(split, [.. radicals, root], root);
        }

        return found;
    }

    /// <summary>Splits the singularities over a larger field, and tries the local types that this makes new.</summary>
    private List<Singularity> SearchOver(IReadOnlyList<Singularity> singularities, List<Generator> extension, Generator? root)
    {
        var parts = singularities.SelectMany((point, origin) => point.LeastGrowth == point.MostGrowth
            ? [(Point: point, Origin: origin)]
            : PolyFactoring.Factor(point.Factor, generators.Concat(extension)).Select(part => (Point: point with { Factor = part.Factor }, Origin: origin))).ToList();
        var split = parts.ConvertAll(part => part.Point);
        Search(split, extension, root, type => Enumerable.Range(1, parts.Count - 1).Any(k => parts[k].Origin == parts[k - 1].Origin && type[k] != type[k - 1]));
        return split;
    }

    private void Search(IReadOnlyList<Singularity> singularities, List<Generator> extension, Generator? family, Func<ImmutableList<int>, bool> isNew)
    {
        foreach (var edge in edges)
        {
            var types = LocalTypes(singularities, edge.Slope.AsInt32!.Value, singularities.Count).Where(isNew)
                .Select(type => singularities.Zip(type, (point, growth) => (Point: point, Growth: growth)).ToList())
                .Select(type => (Growths: type, Exponent: Scalar.Sum(type.Select(part => Exponent(part.Point, part.Growth))))).ToList();
            var bases = from part in types.Count == 0 ? [] : PolyFactoring.Factor(edge.Characteristic, generators.Concat(extension))
                        where family is null || part.Factor.Degree == 1
                        from root in Solution.RootsOf(field, part.Factor)
                        select (root.Value, root.Root, part.Multiplicity);
            foreach (var (value, root, multiplicity) in bases)
            {
                var exponents = PolyFactoring.Factor(edge.Indicial(coefficients, value, multiplicity), extension.Concat(types.SelectMany(type => type.Exponent.Generators)))
                    .Where(part => part.Factor.Degree == 1).Select(part => -part.Factor[0]).ToList();
                foreach (var type in types.Where(type => exponents.Any(exponent => (exponent - type.Exponent).AsRational is { IsInteger: true, Sign: >= 0 })))
                {
                    found.AddRange(OfType(type.Growths, value).Select(term => new Solution([term], family ?? root)));
                }
            }
        }
    }

    /// <summary>The share of a singularity in the coefficient of 1/n in the quotient of consecutive terms.</summary>
    private static Scalar Exponent(Singularity point, int growth) =>
        (growth * point.Factor[point.Factor.Degree - 1]) - Scalar.Sum(point.Steps(growth).Select(step => (Scalar)step.Change * step.Place * point.Factor.Degree));

    private IEnumerable<HypergeometricTerm> OfType(List<(Singularity Point, int Growth)> type, Scalar root)
    {
        var twisted = coefficients.Select((p, k) => p * Poly.Product(
            from part in type
            from place in Enumerable.Range(part.Point.First - Order, part.Point.End - part.Point.First + Order)
            let excess = part.Point.Order(place + k, part.Growth) - Enumerable.Range(place, Order + 1).Min(j => part.Point.Order(j, part.Growth))
            where excess > 0
            select part.Point.Factor.Shift(-place).Pow(excess)) * root.Pow(k));
        var polynomials = PolynomialSolutions.Of([.. twisted], Poly.Zero).Basis;
        if (polynomials.Count == 0)
        {
            return [];
        }

        var term = HypergeometricTerm.FromRatio(RationalFunction.Product(
            type.SelectMany(part => part.Point.Steps(part.Growth).Select(step => ((RationalFunction)part.Point.Factor.Shift(-step.Place)).Pow(step.Change)))));
        return polynomials.Select(polynomial => term.Times(polynomial) with { Base = root });
    }
}
