using System.Globalization;

namespace Fps.Numbers;

/// <summary>
/// Operations on integers that honour the budget. A single call into <see cref="BigInteger"/> cannot be interrupted,
/// so long operands are cut into parts that take a few hundredths of a second.
/// </summary>
internal static class LongArithmetic
{
    private const int UncheckedBits = 1 << 11;
    private const int DirectProductBits = 1 << 20;
    private const int DirectGcdBits = 1 << 17;

    public static BigInteger Multiply(BigInteger a, BigInteger b)
    {
        // A change of sign shares the digits.
        if (BigInteger.Abs(a).IsOne || BigInteger.Abs(b).IsOne)
        {
            var (unit, other) = BigInteger.Abs(a).IsOne ? (a, b) : (b, a);
            return unit.IsOne ? other : -other;
        }

        var bits = a.GetBitLength() + b.GetBitLength();
        return bits < UncheckedBits ? a * b : MultiplyLong(a, b, bits);
    }

    public static BigInteger Pow(BigInteger value, int exponent)
    {
        if (value.GetBitLength() * exponent < DirectProductBits || BigInteger.Abs(value).IsOne)
        {
            return BigInteger.Pow(value, exponent);
        }

        Limits.RequireWorkingBits(BigInteger.Log(BigInteger.Abs(value), 2) * exponent);
        var half = Pow(value, exponent / 2);
        return Multiply(Multiply(half, half), exponent % 2 == 0 ? 1 : value);
    }

    public static BigInteger Gcd(BigInteger a, BigInteger b)
    {
        var (first, second) = (a.GetBitLength(), b.GetBitLength());
        return Math.Max(first, second) < 63 ? Integers.Gcd((long)a, (long)b)
            : a.IsOne || b.IsOne ? BigInteger.One
            : first + second < UncheckedBits ? BigInteger.GreatestCommonDivisor(a, b)
            : GcdLong(BigInteger.Abs(a), BigInteger.Abs(b));
    }

    /// <summary>The quotient, or null if there is a remainder.</summary>
    public static BigInteger? TryDivide(BigInteger value, BigInteger divisor)
    {
        const int WordBits = 32;
        if (!value.IsZero && Twos(divisor) is > 0 and var twos && (twos >= WordBits || divisor.IsPowerOfTwo))
        {
            return Twos(value) < twos ? null : TryDivide(value >> twos, divisor >> twos);
        }

        var (quotient, remainder) = divisor.IsOne ? (value, 0) : BigInteger.DivRem(value, divisor);
        return remainder.IsZero ? quotient : null;
    }

    /// <summary>The decimal digits, by halving; the library takes quadratic time.</summary>
    public static string ToText(BigInteger value)
    {
        const int DirectDigits = 2000;
        if (Integers.AsInt32(value) is int word)
        {
            return word.ToString(CultureInfo.InvariantCulture);
        }

        var digits = (int)(value.GetBitLength() * Math.Log10(2));
        if (digits <= DirectDigits)
        {
            return value.ToString(CultureInfo.InvariantCulture);
        }

        List<BigInteger> powers = [BigInteger.Pow(10, DirectDigits)];
        while (DirectDigits << powers.Count <= digits)
        {
            powers.Add(Multiply(powers[^1], powers[^1]));
        }

        string Padded(BigInteger part, int level)
        {
            Budget.Check();
            if (level < 0)
            {
                return part.ToString(CultureInfo.InvariantCulture).PadLeft(DirectDigits, '0');
            }

            var (high, low) = BigInteger.DivRem(part, powers[level]);
            return Padded(high, level - 1) + Padded(low, level - 1);
        }

        return (value.Sign < 0 ? "-" : "") + Padded(BigInteger.Abs(value), powers.Count - 1).TrimStart('0');
    }

    // Powers of two, which (2π)^k and factorials are full of, come off by a shift.
    private static int Twos(BigInteger value) => value.IsZero ? 0 : (int)BigInteger.TrailingZeroCount(value);

    private static BigInteger MultiplyLong(BigInteger a, BigInteger b, long bits)
    {
        Budget.Check();
        Limits.RequireWorkingBits(bits);
        if (Math.Min(a.GetBitLength(), b.GetBitLength()) < UncheckedBits)
        {
            return a * b;
        }

        if (Twos(a) is var left && Twos(b) is var right && left + right > UncheckedBits)
        {
            return Multiply(a >> left, b >> right) << (left + right);
        }

        if (bits < DirectProductBits)
        {
            return a * b;
        }

        // One level of Karatsuba's method.
        var cut = (int)(Math.Max(a.GetBitLength(), b.GetBitLength()) / 2);
        var mask = (BigInteger.One << cut) - 1;
        var (x, y) = (BigInteger.Abs(a), BigInteger.Abs(b));
        var (high, low) = (Multiply(x >> cut, y >> cut), Multiply(x & mask, y & mask));
        var middle = Multiply((x >> cut) + (x & mask), (y >> cut) + (y & mask)) - high - low;
        return ((((high << cut) + middle) << cut) + low) * (a.Sign * b.Sign);
    }

    private static BigInteger GcdLong(BigInteger a, BigInteger b)
    {
        Budget.Check();
        (a, b) = a < b ? (b, a) : (a, b);
        if (b.IsPowerOfTwo || (b > uint.MaxValue && (a.IsEven || b.IsEven)))
        {
            var (left, right) = (Twos(a), Twos(b));
            return (b.IsPowerOfTwo ? 1 : Gcd(a >> left, b >> right)) << Math.Min(left, right);
        }

        while (b.GetBitLength() > DirectGcdBits)
        {
            var (first, second) = Halve(a, b);
            (a, b) = second.Value.IsZero ? (first.Value, 0) : (second.Value, first.Value % second.Value);
        }

        return BigInteger.GreatestCommonDivisor(a, b);
    }

    /// <summary>
    /// Euclid's algorithm on a ≥ b ≥ 0 until half of the bits are gone, with the quotients found from leading parts (Schönhage 1971).
    /// A wrong quotient does no harm, since every step is unimodular.
    /// </summary>
    private static (Combination First, Combination Second) Halve(BigInteger a, BigInteger b)
    {
        const int DirectBits = 128;
        var (first, second) = (new Combination(a, 1, 0), new Combination(b, 0, 1));
        var half = (a.GetBitLength() / 2) + 1;
        while (second.Value.GetBitLength() > half)
        {
            Budget.Check();
            var size = first.Value.GetBitLength();
            var kept = Math.Min(2 * (size - half), half);
            if (kept > DirectBits)
            {
                var (upper, lower) = Halve(first.Value >> (int)(size - kept), second.Value >> (int)(size - kept));
                (upper, lower) = (upper.Of(first, second), lower.Of(first, second));
                (upper, lower) = upper.Value < lower.Value ? (lower, upper) : (upper, lower);
                (first, second) = upper.Value <= first.Value ? (upper, lower) : (first, second);
            }

            if (second.Value.GetBitLength() > half)
            {
                var (quotient, remainder) = BigInteger.DivRem(first.Value, second.Value);
                (first, second) = (
                    second,
                    new(remainder, first.U - Multiply(quotient, second.U), first.V - Multiply(quotient, second.V))
                );
            }
        }

        return (first, second);
    }

    /// <summary>A number with the multiples U and V of two others that add up to it.</summary>
    private readonly record struct Combination(BigInteger Value, BigInteger U, BigInteger V)
    {
        /// <summary>The same multiples of two other numbers, or their negation if that is positive.</summary>
        public Combination Of(Combination a, Combination b)
        {
            var (value, u, v) = (Mix(a.Value, b.Value), Mix(a.U, b.U), Mix(a.V, b.V));
            return value.Sign < 0 ? new(-value, -u, -v) : new(value, u, v);
        }

        private BigInteger Mix(BigInteger a, BigInteger b) => Multiply(U, a) + Multiply(V, b);
    }
}
