namespace Fps.Numbers;

/// <summary>Recovers integers and fractions from their residues.</summary>
internal static class Reconstruction
{
    /// <summary>The number in [0, modulus · p) congruent to a residue in [0, modulus) and to an image modulo a new prime p.</summary>
    public static BigInteger Combine(BigInteger residue, BigInteger modulus, ulong image, PrimeField field)
    {
        Span<BigInteger> residues = [residue];
        Combine(residues, modulus, [image], field);
        return residues[0];
    }

    /// <summary>Chinese remaindering of many residues in place, at the cost of one inversion.</summary>
    public static void Combine(
        Span<BigInteger> residues,
        BigInteger modulus,
        ReadOnlySpan<ulong> images,
        PrimeField field
    )
    {
        var inverse = field.Inverse(field.Reduce(modulus));
        for (var k = 0; k < residues.Length; k++)
        {
            residues[k] += modulus * field.Multiply(field.Subtract(images[k], field.Reduce(residues[k])), inverse);
        }
    }

    /// <summary>The representative in (-modulus/2, modulus/2].</summary>
    public static BigInteger Symmetric(BigInteger residue, BigInteger modulus)
    {
        var value = Integers.Mod(residue, modulus);
        return value > modulus >> 1 ? value - modulus : value;
    }

    /// <summary>An integer multiple of the vector of fractions that has these residues, if they are short enough to be found.</summary>
    public static BigInteger[]? ToIntegers(BigInteger[] residues, BigInteger modulus)
    {
        // The entries share most of their denominators.
        var common = BigInteger.One;
        foreach (var residue in residues)
        {
            if (
                ToRational(Integers.Mod(residue * common, modulus), modulus) is not { } fraction
                || common * common > modulus
            )
            {
                return null;
            }

            common *= fraction.Denominator;
        }

        return Array.ConvertAll(residues, residue => Symmetric(residue * common, modulus));
    }

    /// <summary>The only fraction congruent to the residue with both parts below √(modulus/2), if there is one (Wang).</summary>
    public static Rational? ToRational(BigInteger residue, BigInteger modulus)
    {
        var bound = Integers.Root((modulus - 1) / 2, 2);
        var (r, nextR, t, nextT) = (modulus, Integers.Mod(residue, modulus), BigInteger.Zero, BigInteger.One);
        while (nextR > bound)
        {
            Budget.Check();
            var (quotient, remainder) = BigInteger.DivRem(r, nextR);
            (r, nextR, t, nextT) = (nextR, remainder, nextT, t - (quotient * nextT));
        }

        return BigInteger.Abs(nextT) <= bound && BigInteger.GreatestCommonDivisor(nextR, nextT).IsOne
            ? Rational.Reduced(nextR * nextT.Sign, BigInteger.Abs(nextT))
            : null;
    }
}
