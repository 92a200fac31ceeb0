using Fps.Algebra;
using Fps.Constants;

namespace Fps.Recurrences;

/// <summary>
/// Terms of modulus m among whose combinations the m-fold solutions are. They come from the local types of the recurrence itself,
/// since the recurrence of a section has a degree that grows with the square of the order.
/// </summary>
internal static class SectionCandidates
{
    /// <summary>One list for each local type over the field of the coefficients that survives the tests modulo a prime.</summary>
    public static IEnumerable<List<Solution>> Of(ConstantField field, IReadOnlyList<Poly> coefficients, IReadOnlyList<Singularity> singularities, NewtonEdge edge, int modulus)
    {
        var degree = (edge.Slope * modulus).AsInt32!.Value;
        var types = LocalType.All(singularities, modulus, degree);
        if (!types.Any())
        {
            yield break;
        }

        foreach (var (leading, root) in PolyFactoring.Factor(edge.Powers(modulus)).SelectMany(part => Solution.RootsOf(field, part.Factor)))
        {
            var image = new ModularRecurrence(coefficients, singularities, modulus, leading);
            var exponents = image.Exponents(edge.Slope);
            foreach (var type in exponents.Count == 0 ? [] : types)
            {
                // With n = x + offset, the quotient of Γ(n)^slope n^d over m steps is x^degree (1 + (degree · (offset + (m − 1)/2) + m·d)/x + …).
                var reaches = Enumerable.Range(0, modulus)
                    .Select(offset => image.SmallValues(exponents, ((Scalar)degree * ((2 * offset) + modulus - 1) / 2) - type.Exponent(offset)).Where(reach => reach >= 0).ToList()).ToList();
                var degrees = reaches.ConvertAll(reach => reach.Count == 0 ? -1 : reach.Max() / modulus);
                if (reaches.SelectMany(reach => reach).Any(reach => reach % modulus == 0) && image.MayHave(type, degrees))
                {
                    yield return
                    [
                        .. from offset in Enumerable.Range(0, modulus)
                           let term = HypergeometricSolutions.TermOf(type.Ratio(offset).ScaleArgument(modulus) * leading).Spread(modulus, offset)
                           from power in Enumerable.Range(0, degrees[offset] + 1)
                           select new Solution([term with { Multiplier = term.Multiplier * RationalFunction.Power(power) }], root),
                    ];
                }
            }
        }
    }
}
