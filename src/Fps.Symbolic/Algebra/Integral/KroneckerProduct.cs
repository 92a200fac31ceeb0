namespace Fps.Algebra;

/// <summary>Multiplies long polynomials over Z as two integers, their values at a power of 256 (Kronecker substitution).</summary>
internal static class KroneckerProduct
{
    private const int MinTerms = 10;

    // One product of integers cannot be interrupted, so larger ones are left to the loops that watch the budget.
    private const long MaxBytes = 1 << 19;

    /// <summary>The coefficients of the product; null unless both are long, dense, and have integer coefficients of like size.</summary>
    public static MultiPoly[]? Of(ReadOnlySpan<MultiPoly> a, ReadOnlySpan<MultiPoly> b)
    {
        if (
            Math.Min(a.Length, b.Length) < MinTerms
            || Bits(a) is not long left
            || Bits(b) is not long right
            || Math.Max(left, right) > (3 * Math.Min(left, right)) + 128
        )
        {
            return null;
        }

        var (width, count) = (
            (int)((left + right + int.Log2(Math.Min(a.Length, b.Length)) + 2) / 8) + 1,
            a.Length + b.Length - 1
        );
        if ((long)width * count > MaxBytes)
        {
            return null;
        }

        Budget.Check();
        var bytes = new byte[(width * count) + 1];
        var product = Pack(a, width) * Pack(b, width);
        _ = BigInteger.Abs(product).TryWriteBytes(bytes, out _, isUnsigned: true);

        // A negative coefficient has borrowed 1 from the next.
        var (coefficients, borrow) = (new MultiPoly[count], 0);
        for (var k = 0; k < count; k++)
        {
            var digit = new BigInteger(bytes.AsSpan(k * width, width));
            coefficients[k] = product.Sign < 0 ? -(digit + borrow) : digit + borrow;
            borrow = digit.Sign < 0 ? 1 : 0;
        }

        return coefficients;
    }

    private static long? Bits(ReadOnlySpan<MultiPoly> coefficients)
    {
        var (bits, terms) = (0L, 0);
        foreach (var c in coefficients)
        {
            if (!c.IsConstant)
            {
                return null;
            }

            (bits, terms) = (Math.Max(bits, c.Constant.GetBitLength() + 1), c.IsZero ? terms : terms + 1);
        }

        return terms >= MinTerms && 3 * terms >= coefficients.Length ? bits : null;
    }

    private static BigInteger Pack(ReadOnlySpan<MultiPoly> coefficients, int width)
    {
        var (positive, negative) = (new byte[width * coefficients.Length], new byte[width * coefficients.Length]);
        for (var k = 0; k < coefficients.Length; k++)
        {
            var value = coefficients[k].Constant;
            _ = BigInteger
                .Abs(value)
                .TryWriteBytes(
                    (value.Sign < 0 ? negative : positive).AsSpan(k * width, width),
                    out _,
                    isUnsigned: true
                );
        }

        return new BigInteger(positive, isUnsigned: true) - new BigInteger(negative, isUnsigned: true);
    }
}
