using Fps.Algebra;

namespace Fps.Recurrences;

/// <summary>The least left multiple Σ q_j(n) S^(mj) of a recurrence operator. It is the recurrence of every section k ↦ c(mk + residue).</summary>
internal sealed class SectionRecurrence
{
    private readonly IReadOnlyList<Poly> original;
    private readonly int modulus;
    private readonly List<Poly> multiple;

    public SectionRecurrence(IReadOnlyList<Poly> coefficients, int modulus)
    {
        (original, this.modulus) = (coefficients, modulus);
        multiple = Stride(coefficients) % modulus == 0 ? [.. coefficients.Where((_, k) => k % modulus == 0)] : Eliminate(coefficients, modulus);
    }

    /// <summary>The gcd of the shifts that occur.</summary>
    public static int Stride(IReadOnlyList<Poly> coefficients) => new Poly(coefficients.Select(p => p.IsZero ? Scalar.Zero : Scalar.One)).Stride;

    /// <summary>The coefficients for one section, as polynomials in k.</summary>
    public IReadOnlyList<Poly> Coefficients(int residue) => multiple.ConvertAll(q => q.Shift(residue).ScaleArgument(modulus));

    /// <summary>The right side of the multiple, given that of the original recurrence, as terms of this modulus.</summary>
    public ImmutableArray<HypergeometricTerm> RightSide(IReadOnlyCollection<HypergeometricTerm> terms)
    {
        var order = original.Count - 1;
        var rest = Enumerable.Range(0, ((multiple.Count - 1) * modulus) + 1).Select(k => k % modulus == 0 ? multiple[k / modulus] : RationalFunction.Zero).ToArray();
        var images = new List<HypergeometricTerm>();
        for (var shift = rest.Length - 1 - order; shift >= 0; shift--)
        {
            var weight = rest[shift + order] / original[order].Shift(shift);
            for (var k = 0; k < order; k++)
            {
                rest[shift + k] -= weight * original[k].Shift(shift);
            }

            images.AddRange(terms.Select(term => term.Shift(shift).Times(weight)));
        }

        return HypergeometricTerm.Merge(images.SelectMany(term => term.Refine(modulus)));
    }

    /// <summary>Writes c(n), c(n + m), c(n + 2m), … in c(n), …, c(n + r − 1), and takes their first dependence.</summary>
    private static List<Poly> Eliminate(IReadOnlyList<Poly> coefficients, int modulus)
    {
        var order = coefficients.Count - 1;
        var places = Enumerable.Range(0, order).ToList();
        var tail = places.ConvertAll(k => RationalFunction.Of(-coefficients[k], coefficients[order]));
        List<List<RationalFunction>> shifts = [places.ConvertAll(k => k == 0 ? RationalFunction.One : RationalFunction.Zero)];
        while (shifts.Count <= order * modulus)
        {
            var next = shifts[^1].ConvertAll(entry => entry.Shift(1));
            shifts.Add(places.ConvertAll(k => (next[^1] * tail[k]) + (k == 0 ? RationalFunction.Zero : next[k - 1])));
        }

        var relation = LinearSystem.NullSpace(places.Select(k => Enumerable.Range(0, order + 1).Select(j => shifts[j * modulus][k])), order + 1)[0];
        var common = Poly.Lcm(relation.Select(entry => entry.Denominator));
        return [.. relation.Take(Array.FindLastIndex(relation, entry => !entry.IsZero) + 1).Select(entry => entry.Numerator * (common / entry.Denominator))];
    }
}
