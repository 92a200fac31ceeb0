using Fps.Numbers;
using Term = (int[] Exponents, ulong Value);
using IntegerTerms = System.Collections.Generic.List<(int[] Exponents, System.Numerics.BigInteger Value)>;

namespace Fps.Algebra;

/// <summary>
/// Zippel's sparse interpolation of a gcd modulo a prime, scaled to a given leading coefficient in variable 0. The other variables
/// are freed one by one, on the assumption that a term which vanishes at a random point is absent; the caller checks the result.
/// </summary>
internal sealed class ZippelGcd(PrimeField field, IntegerTerms a, IntegerTerms b, IntegerTerms lead)
{
    private readonly Term[][] inputs = [Reduce(field, a), Reduce(field, b), Reduce(field, lead)];
    private readonly int variableCount = a[0].Exponents.Length;
    private readonly Random random = new((int)(field.Prime % int.MaxValue));

    /// <summary>The terms in ascending lexicographic order, or null if the prime or a point was seen to be unlucky.</summary>
    public Term[]? Interpolate()
    {
        var anchor = RandomPoint(variableCount);
        var image = Images(anchor, null).First();
        if (image.IsZero)
        {
            return null;
        }

        var terms = Expand((new int[variableCount], 0), 0, image).ToArray();
        for (var variable = 1; variable < variableCount && terms is not null; variable++)
        {
            terms = Free(variable, terms, anchor);
        }

        return terms;
    }

    private static Term[] Reduce(PrimeField field, IntegerTerms terms) =>
        [.. terms.Select(term => (term.Exponents, field.Reduce(term.Value)))];

    private static IEnumerable<Term> Expand(Term term, int variable, ModularPoly coefficient)
    {
        for (var k = 0; k <= coefficient.Degree; k++)
        {
            if (coefficient[k] != 0)
            {
                int[] exponents = [.. term.Exponents];
                exponents[variable] = k;
                yield return (exponents, coefficient[k]);
            }
        }
    }

    // Newton interpolation of every known term's coefficient in one more variable, until a new point changes nothing.
    private Term[]? Free(int variable, Term[] known, ulong[] anchor)
    {
        var degreeBound = inputs[..2].Min(terms => terms.Max(term => term.Exponents[variable]));
        if (degreeBound == 0)
        {
            return known;
        }

        var ratio = RandomPoint(variable);
        var systems = known
            .GroupBy(term => term.Exponents[0])
            .Select(group =>
                (
                    Power: group.Key,
                    System: new VandermondeSystem(field, [.. group.Select(term => Monomial(term, ratio))])
                )
            )
            .ToArray();
        if (systems.Any(part => part.System.IsSingular))
        {
            return null;
        }

        var steps = Array.ConvertAll(inputs, terms => Array.ConvertAll(terms, term => Monomial(term, ratio)));
        var interpolants = Array.ConvertAll(known, term => new ModularPoly(field, [term.Value]));
        var nodes = new ModularPoly(field, [field.Negate(anchor[variable]), 1]);
        for (var changed = true; changed && nodes.Degree <= degreeBound; )
        {
            var node = RandomResidue();
            var images = Images([.. ratio, node, .. anchor.AsSpan(variable + 1)], steps)
                .Take(systems.Max(part => part.System.Size))
                .ToArray();
            var weight = nodes.Evaluate(node);
            if (weight == 0 || images.Any(image => image.Degree != systems[^1].Power))
            {
                return null;
            }

            var basis = nodes * field.Inverse(weight);
            changed = false;
            foreach (
                var (k, value) in systems.SelectMany(part => part.System.Solve(i => images[i][part.Power])).Index()
            )
            {
                var error = field.Subtract(value, interpolants[k].Evaluate(node));
                if (error != 0)
                {
                    interpolants[k] += basis * error;
                    changed = true;
                }
            }

            nodes *= new ModularPoly(field, [field.Negate(node), 1]);
        }

        return [.. known.SelectMany((term, k) => Expand(term, variable, interpolants[k]))];
    }

    // The scaled univariate gcds along a geometric progression of points, in which each term changes by its own fixed step.
    private IEnumerable<ModularPoly> Images(ulong[] start, ulong[][]? steps)
    {
        var values = Array.ConvertAll(inputs, terms =>
            Array.ConvertAll(terms, term => field.Multiply(term.Value, Monomial(term, start)))
        );
        while (true)
        {
            Budget.Check();
            yield return ModularPoly.Gcd(Collect(0), Collect(1)) * Collect(2)[0];
        }

        ModularPoly Collect(int input)
        {
            var (terms, current, step) = (inputs[input], values[input], steps?[input]);
            var sums = new ulong[terms[^1].Exponents[0] + 1];
            for (var k = 0; k < terms.Length; k++)
            {
                ref var sum = ref sums[terms[k].Exponents[0]];
                sum = field.Add(sum, current[k]);
                current[k] = step is null ? current[k] : field.Multiply(current[k], step[k]);
            }

            return new(field, sums);
        }
    }

    // Variable 0, and those beyond the point's length, count as 1.
    private ulong Monomial(Term term, ulong[] point)
    {
        var value = 1UL;
        for (var k = 1; k < point.Length; k++)
        {
            value =
                term.Exponents[k] == 0 ? value : field.Multiply(value, field.Pow(point[k], (ulong)term.Exponents[k]));
        }

        return value;
    }

    private ulong[] RandomPoint(int length) => [.. Enumerable.Range(0, length).Select(_ => RandomResidue())];

    private ulong RandomResidue() => (ulong)random.NextInt64(1, (long)field.Prime);
}
