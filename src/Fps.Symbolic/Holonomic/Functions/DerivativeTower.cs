using Fps.Algebra;

namespace Fps.Holonomic;

/// <summary>
/// The derivatives of some elements as vectors of polynomials: the k-th is V_k/(D Q^k) in a fixed basis of monomials, so
/// that differentiating needs no gcd. Several elements lie side by side, each in a copy of its own basis.
/// </summary>
internal sealed class DerivativeTower
{
    private readonly List<Poly[]> numerators;
    private readonly FunctionAlgebra algebra;

    public DerivativeTower(FunctionAlgebra algebra, IReadOnlyList<Element> elements)
    {
        this.algebra = algebra;
        var places = new OrderedDictionary<(int Owner, Monomial Monomial), Element>();
        for (var owner = 0; owner < elements.Count; owner++)
        {
            foreach (var monomial in algebra.Span([elements[owner]]))
            {
                places.Add((owner, monomial), algebra.Derive(monomial));
            }
        }

        (Basis, Denominator) = ([.. places.Keys], Poly.Lcm(Denominators(elements)));
        var drift = algebra.Derive(Denominator) / Denominator;
        Step = Poly.Lcm([.. Denominators(places.Values), drift.Denominator]);
        Drift = (drift * Step).Numerator;
        Connection = ImmutableArray.CreateRange(Basis, entry =>
            ImmutableArray.CreateRange(places[entry].Terms, term =>
                (places.IndexOf((entry.Owner, term.Monomial)), (term.Coefficient * Step).Numerator)
            )
        );
        numerators =
        [
            [
                .. ImmutableArray.CreateRange(Basis, entry =>
                    (elements[entry.Owner][entry.Monomial] * Denominator).Numerator
                ),
            ],
        ];
    }

    public ImmutableArray<(int Owner, Monomial Monomial)> Basis { get; }

    /// <summary>D.</summary>
    public Poly Denominator { get; }

    /// <summary>Q.</summary>
    public Poly Step { get; }

    /// <summary>Q times the logarithmic derivative of D.</summary>
    public Poly Drift { get; }

    /// <summary>Q times the derivative of each basis monomial.</summary>
    public ImmutableArray<ImmutableArray<(int Target, Poly Weight)>> Connection { get; }

    public IEnumerable<Generator> Generators => field ??= FindGenerators();

    /// <summary>V_k.</summary>
    public Poly[] this[int order]
    {
        get
        {
            while (numerators.Count <= order)
            {
                var (last, decay) = (numerators[^1], Drift + (Derive(Step) * (numerators.Count - 1)));
                var next = Array.ConvertAll(last, p => (Step * Derive(p)) - (decay * p));
                for (var source = 0; source < last.Length; source++)
                {
                    foreach (var (target, weight) in Connection[source])
                    {
                        next[target] += weight * last[source];
                    }
                }

                numerators.Add(next);
            }

            return numerators[order];
        }
    }

    private static IEnumerable<Poly> Denominators(IEnumerable<Element> elements)
    {
        foreach (var element in elements)
        {
            foreach (var (_, coefficient) in element.Terms)
            {
                yield return coefficient.Denominator;
            }
        }
    }

    private Generator[] FindGenerators()
    {
        List<Poly> all = [.. numerators[0], Denominator, Step];
        foreach (var row in Connection)
        {
            all.AddRange(ImmutableArray.CreateRange(row, entry => entry.Weight).AsSpan());
        }

        return all.TrueForAll(p => p.IsRational) ? [] : [.. all.SelectMany(p => p.Generators).Distinct()];
    }

    private Poly Derive(Poly p) => algebra.Derive(p).Numerator;
}
