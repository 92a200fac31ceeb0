using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>Factors modulo a well-chosen prime, lifts the factors and recombines them (Zassenhaus).</summary>
internal static class UnivariateFactoring
{
    private const int PrimesToCompare = 5;
    private const int FewFactors = 4;

    /// <summary>The factors of a primitive squarefree polynomial in one variable with a positive leading coefficient.</summary>
    public static List<MultiPoly> Factor(MultiPoly p)
    {
        var images = SquarefreeImages(p);
        var best = images.First();
        var factors = Split(best);
        if (factors.Count == 1)
        {
            return [p];
        }

        // Factors with small coefficients show without any lifting.
        var unlifted = new Recombination(
            p,
            factors.ConvertAll(factor => factor.ToIntegral(p.Variable!)),
            best.Field.Prime
        );
        unlifted.RemoveSingles();
        if (unlifted.Found.Count > 0)
        {
            return unlifted.Rest.IsOne
                ? unlifted.Found
                : [.. unlifted.Found, .. MultiPolyFactoring.Irreducibles(unlifted.Rest)];
        }

        var (count, degrees) = (factors.Count, SubsetSums(factors.Select(factor => factor.Degree)));
        foreach (var image in count > FewFactors ? images.Take(PrimesToCompare).Skip(1) : [])
        {
            var pattern = image.FactorDegrees();
            degrees &= SubsetSums(pattern);
            if (degrees == (BigInteger.One << p.Degree) + 1)
            {
                return [p];
            }

            (best, count) = pattern.Count < count ? (image, pattern.Count) : (best, count);
        }

        var bits = Math.Max(FactorBits(p), Knapsack.PrecisionFor(p, count));
        var (lifted, modulus) = Lift(p, count < factors.Count ? Split(best) : factors, bits);
        return new Recombination(p, lifted, modulus).Complete(degrees);
    }

    // Mignotte's bound, with a sign bit, on a factor that is scaled to the leading coefficient of p.
    private static long FactorBits(MultiPoly p) => p.OneNorm().GetBitLength() + p.Degree + 1;

    private static List<ModularPoly> Split(ModularPoly image) => [.. image.Factor().Select(part => part.Factor)];

    private static BigInteger SubsetSums(IEnumerable<int> degrees) =>
        degrees.Aggregate(BigInteger.One, (sums, degree) => sums | (sums << degree));

    // A longer prime makes splitting dearer and lifting cheaper, so its length follows the precision needed.
    private static IEnumerable<ModularPoly> SquarefreeImages(MultiPoly p)
    {
        for (var candidate = (1UL << (int)Math.Clamp(FactorBits(p) / 4, 7, 48)) + 1; ; candidate += 2)
        {
            Budget.Check();
            if (
                Primes.IsPrime(candidate)
                && p.ToModular(new(candidate)) is var image
                && image.Degree == p.Degree
                && image.IsSquarefree
            )
            {
                yield return image;
            }
        }
    }

    // Linear Hensel lifting of all monic factors at once, to a modulus above 2^bits.
    private static (List<MultiPoly> Factors, BigInteger Modulus) Lift(MultiPoly p, List<ModularPoly> images, long bits)
    {
        var (field, variable) = (images[0].Field, p.Variable!);
        var fractions = new PartialFractions(images);
        var scale = field.Inverse(field.Reduce(p.LeadingInteger));
        var factors = images.ConvertAll(image => image.ToIntegral(variable));
        BigInteger modulus = field.Prime;
        for (; modulus.GetBitLength() <= bits; modulus *= field.Prime)
        {
            var next = modulus * field.Prime;
            var product = factors.Aggregate(p.Leading, (partial, factor) =>
                (partial * factor).MapIntegers(c => c % next)
            );
            var error = ((p - product) / modulus).ToModular(field) * scale;
            foreach (var (k, correction) in fractions.Numerators(error).Index())
            {
                factors[k] += correction.ToIntegral(variable) * modulus;
            }
        }

        return (factors, modulus);
    }
}
