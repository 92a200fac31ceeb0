using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>Brown's Chinese remaindering of gcd images, confirmed by division.</summary>
internal static class ModularGcd
{
    // Coefficients this many bits short of the modulus have probably stopped changing.
    private const int SpareBits = 10;

    // From this degree and length of coefficients on, dividing modulo many primes beats long division.
    private const int LongDegree = 64;
    private const int LongBits = 256;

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

            lifted = Combine(lifted, modulus, image, field);
            modulus *= field.Prime;
            if (lifted.OneNorm() << SpareBits < modulus)
            {
                var candidate = lifted / MultiPolyGcd.Content(lifted);
                if (Divides(candidate, b) && Divides(candidate, a))
                {
                    return candidate.WithPositiveLead();
                }
            }
        }
    }

    /// <summary>Whether a primitive polynomial divides another one.</summary>
    public static bool Divides(MultiPoly divisor, MultiPoly dividend)
    {
        var isLong =
            Math.Min(divisor.Degree, dividend.Degree - divisor.Degree) >= LongDegree
            && divisor.OneNorm().GetBitLength() >= LongBits;
        if (
            !isLong
            || divisor.Variable != dividend.Variable
            || !divisor.Coefficients.Concat(dividend.Coefficients).All(c => c.IsConstant)
        )
        {
            return dividend.TryDivide(divisor) is not null;
        }

        var (quotient, modulus) = (MultiPoly.Zero, BigInteger.One);
        var (divisorNorm, dividendNorm) = (divisor.OneNorm(), dividend.OneNorm());
        foreach (
            var field in Primes
                .Large()
                .Select(prime => new PrimeField(prime))
                .Where(field => field.Reduce(divisor.LeadingInteger) != 0)
        )
        {
            var (image, remainder) = dividend.ToModular(field).DivRem(divisor.ToModular(field));
            if (!remainder.IsZero)
            {
                return false;
            }

            quotient = Combine(quotient, modulus, image.ToIntegral(divisor.Variable!), field);
            modulus *= field.Prime;

            // dividend - quotient · divisor is a multiple of the modulus, and so zero once it is known to be smaller.
            if (dividendNorm + (quotient.OneNorm() * divisorNorm) < modulus)
            {
                break;
            }
        }

        return true;
    }

    // Chinese remaindering to the residues of least magnitude.
    private static MultiPoly Combine(MultiPoly lifted, BigInteger modulus, MultiPoly image, PrimeField field)
    {
        var inverse = field.Inverse(field.Reduce(modulus));
        return lifted
            + (image - lifted).MapIntegers(c =>
                Reconstruction.Symmetric(field.Multiply(field.Reduce(c), inverse), field.Prime) * modulus
            );
    }
}
