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
        Basis = [.. elements.SelectMany((element, owner) => algebra.Span([element]).Select(monomial => (owner, monomial)))];
        var places = Basis.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Denominator = Poly.Lcm(elements.SelectMany(element => element.Terms).Select(term => term.Coefficient.Denominator));
        var drift = algebra.Derive(Denominator) / Denominator;
        Step = Poly.Lcm(Basis.SelectMany(entry => algebra.Derive(entry.Monomial).Terms).Select(term => term.Coefficient.Denominator)
            .Append(drift.Denominator));
        Drift = (drift * Step).Numerator;
        Connection = [.. Basis.Select(entry => algebra.Derive(entry.Monomial).Terms
            .Select(term => (places[(entry.Owner, term.Monomial)], (term.Coefficient * Step).Numerator)).ToImmutableArray())];
        numerators = [[.. Basis.Select(entry => (elements[entry.Owner][entry.Monomial] * Denominator).Numerator)]];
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

    public IEnumerable<Generator> Generators => numerators[0].Concat(Connection.SelectMany(row => row).Select(entry => entry.Weight))
        .Append(Denominator).Append(Step).SelectMany(p => p.Generators).Distinct();

    /// <summary>V_k.</summary>
    public IReadOnlyList<Poly> this[int order]
    {
        get
        {
            while (numerators.Count <= order)
            {
                var (last, decay) = (numerators[^1], Drift + (Derive(Step) * (numerators.Count - 1)));
                var next = Array.ConvertAll(last, p => (Step * Derive(p)) - (decay * p));
                foreach (var (source, row) in Connection.Index())
                {
                    foreach (var (target, weight) in row)
                    {
                        next[target] += weight * last[source];
                    }
                }

                numerators.Add(next);
            }

            return numerators[order];
        }
    }

    private Poly Derive(Poly p) => algebra.Derive(p).Numerator;
}
