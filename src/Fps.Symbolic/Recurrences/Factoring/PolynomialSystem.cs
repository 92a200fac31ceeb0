using Fps.Algebra;
using Terms = System.Collections.Generic.SortedDictionary<string, Fps.Algebra.Scalar>;

namespace Fps.Recurrences;

/// <summary>
/// The points of projective space at which some quadratic forms vanish, by lexicographic Gröbner bases (Buchberger 1965).
/// A monomial is a string with one character for each exponent, so that strings sort as monomials do.
/// </summary>
internal sealed class PolynomialSystem
{
    private readonly Tower tower;

    /// <summary>Each form is given by the coefficients of its products x_j x_k.</summary>
    public PolynomialSystem(Tower tower, int unknowns, IEnumerable<IEnumerable<(int J, int K, Scalar Weight)>> forms)
    {
        this.tower = tower;
        var equations = forms
            .Select(form =>
                Collect(
                    form.Select(term =>
                        (
                            string.Concat(
                                Enumerable
                                    .Range(0, unknowns)
                                    .Select(k => (char)((k == term.J ? 1 : 0) + (k == term.K ? 1 : 0)))
                            ),
                            term.Weight
                        )
                    )
                )
            )
            .ToList();

        // The last coordinate that is not 0 is taken to be 1. Chart by chart, the search ends at the first infinite family.
        for (var last = 0; last < unknowns && !IsInfinite; last++)
        {
            ImmutableList<Scalar> tail = [1, .. Enumerable.Repeat(Scalar.Zero, unknowns - last - 1)];
            Solve(tail.Reverse().Aggregate(equations, Substitute), last, tail);
        }
    }

    /// <summary>All the points, or at least one if they are infinitely many.</summary>
    public List<ImmutableList<Scalar>> Points { get; } = [];

    public bool IsInfinite { get; private set; }

    private static Terms Collect(IEnumerable<(string Monomial, Scalar Weight)> terms)
    {
        Budget.Check();
        var sum = new Terms(Comparer<string>.Create((a, b) => string.CompareOrdinal(b, a)));
        foreach (var group in terms.GroupBy(term => term.Monomial, term => term.Weight))
        {
            if (Scalar.Sum(group) is { IsZero: false } weight)
            {
                sum[group.Key] = weight;
            }
        }

        return sum;
    }

    private static string Lead(Terms p) => p.Keys.First();

    private static string Lcm(string a, string b) => string.Concat(a.Zip(b, (j, k) => j > k ? j : k));

    /// <summary>The multiple of p that starts with the given term.</summary>
    private static IEnumerable<(string, Scalar)> Raise(Terms p, string monomial, Scalar weight)
    {
        var (lead, factor) = (Lead(p), weight / p[Lead(p)]);
        return p.Select(term =>
            (
                string.Concat(term.Key.Select((exponent, k) => (char)(exponent + monomial[k] - lead[k]))),
                term.Value * factor
            )
        );
    }

    /// <summary>Puts a value for the last unknown.</summary>
    private static List<Terms> Substitute(List<Terms> equations, Scalar value) =>
        equations.ConvertAll(p => Collect(p.Select(term => (term.Key[..^1], term.Value * value.Pow(term.Key[^1])))));

    private static Terms Reduce(Terms p, List<Terms> basis)
    {
        for (var done = 0; done < p.Count; )
        {
            var (monomial, weight) = p.ElementAt(done);
            if (basis.Find(q => Lcm(Lead(q), monomial) == monomial) is { } divisor)
            {
                p = Collect(p.Select(term => (term.Key, term.Value)).Concat(Raise(divisor, monomial, -weight)));
            }
            else
            {
                done++;
            }
        }

        return p;
    }

    private static List<Terms> Groebner(List<Terms> equations)
    {
        var (basis, pending) = (new List<Terms>(), new PriorityQueue<Terms, int>(equations.Select(p => (p, 0))));
        while (pending.TryDequeue(out var next, out _))
        {
            if (Reduce(next, basis) is not { Count: > 0 } p)
            {
                continue;
            }

            foreach (var q in basis.Where(q => Lead(p).Zip(Lead(q)).Any(pair => pair.First > 0 && pair.Second > 0)))
            {
                var common = Lcm(Lead(p), Lead(q));
                pending.Enqueue(
                    Collect(Raise(p, common, 1).Concat(Raise(q, common, -1))),
                    common.Sum(exponent => exponent)
                );
            }

            basis.Add(p);
        }

        return basis;
    }

    private void Solve(List<Terms> equations, int unknowns, ImmutableList<Scalar> tail)
    {
        var basis = Groebner(equations);
        if (basis.Exists(p => Lead(p).All(exponent => exponent == 0)))
        {
            return;
        }

        if (unknowns == 0)
        {
            Points.Add(tail);
            return;
        }

        // Without an equation in the last unknown alone, all but finitely many values of it lead to a point.
        var own = basis
            .Where(p => Lead(p).SkipLast(1).All(exponent => exponent == 0))
            .Select(p => Poly.Sum(p.Select(term => Poly.Monomial(term.Value, term.Key[^1]))))
            .Aggregate(Poly.Zero, Poly.Gcd);
        var known = Points.Count;
        IsInfinite |= own.IsZero;
        var values = own.IsZero
            ? Enumerable.Range(0, int.MaxValue).TakeWhile(_ => Points.Count == known).Select(k => (Scalar)k)
            : PolyFactoring
                .Factor(own, tail.SelectMany(value => value.Generators))
                .SelectMany(part => tower.Roots.OfIrreducible(part.Factor));
        foreach (var value in values)
        {
            Solve(Substitute(basis, value), unknowns - 1, tail.Insert(0, value));
        }
    }
}
