using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>Brown's Chinese remaindering of gcd images, confirmed by division.</summary>
internal static class ModularGcd
{
    // Coefficients this many bits short of the modulus have probably stopped changing.
    private const int SpareBits = 10;

    /// <summary>The gcd of two polynomials in the same highest variable, of which the second is primitive in it.</summary>
    public static MultiPoly Of(MultiPoly a, MultiPoly b)
    {
        // The gcd's leading coefficient divides this one, so images scaled to it are images of one polynomial over Z.
        var lead = MultiPolyGcd.Of(a.Leading, b.Leading);
        var layout = new TermLayout(a, b);
        var (termsOfA, termsOfB, termsOfLead) = (layout.Flatten(a), layout.Flatten(b), layout.Flatten(lead));
        var (lifted, modulus, degree) = (MultiPoly.Zero, BigInteger.One, int.MaxValue);
        using var primes = Primes.Large().GetEnumerator();
        while (true)
        {
            Budget.Check();
            primes.MoveNext();
            var field = new PrimeField(primes.Current);
            if (new ZippelGcd(field, termsOfA, termsOfB, termsOfLead).Interpolate() is not { } terms)
            {
                continue;
            }

            var image = layout.Assemble(terms);
            if (image.Variable != a.Variable)
            {
                return MultiPoly.One;
            }

            if (image.Degree > degree)
            {
                continue;
            }

            if (image.Degree < degree)
            {
                (lifted, modulus, degree) = (MultiPoly.Zero, BigInteger.One, image.Degree);
            }

            var inverse = field.Inverse(field.Reduce(modulus));
            lifted += (image - lifted).MapIntegers(c => Reconstruction.Symmetric(field.Multiply(field.Reduce(c), inverse), field.Prime) * modulus);
            modulus *= field.Prime;
            if (lifted.OneNorm() << SpareBits < modulus)
            {
                var candidate = lifted / MultiPolyGcd.Content(lifted);
                if (b.TryDivide(candidate) is not null && a.TryDivide(candidate) is not null)
                {
                    return candidate.WithPositiveLead();
                }
            }
        }
    }
}
