namespace Fps.Numbers;

/// <summary>Sequences of primes, and primality tests.</summary>
internal static class Primes
{
    private const ulong Step = 8 * 3 * 5 * 7 * 11 * 13;

    private static readonly Link FirstLarge = new(((1UL << 62) / Step * Step) + 1);

    // No composite below 2^64 is a strong pseudoprime to all of these.
    private static ReadOnlySpan<byte> Witnesses => [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

    /// <summary>The 62-bit primes that are 1 modulo 8·3·5·7·11·13, descending. Modulo each, -1 and the primes up to 13 are squares.</summary>
    public static IEnumerable<ulong> Large()
    {
        for (var link = FirstLarge; ; link = link.Next)
        {
            yield return link.Prime;
        }
    }

    /// <summary>2, 3, 5, 7, and so on without end.</summary>
    public static IEnumerable<ulong> Small()
    {
        yield return 2;
        for (var n = 3UL; ; n += 2)
        {
            if (IsPrime(n))
            {
                yield return n;
            }
        }
    }

    /// <summary>The Miller-Rabin test with twelve bases: a proof below 2^64, strong evidence above.</summary>
    public static bool IsPrime(BigInteger n)
    {
        if (n < 2)
        {
            return false;
        }

        foreach (var witness in Witnesses)
        {
            if ((n % witness).IsZero)
            {
                return n == (int)witness;
            }
        }

        if (n < 41 * 41)
        {
            return true;
        }

        var twos = (int)BigInteger.TrailingZeroCount(n - 1);
        foreach (var witness in Witnesses)
        {
            Budget.Check();
            var power = PowMod(witness, n >> twos, n);
            var passes = power.IsOne || power == n - 1;
            for (var k = 1; k < twos && !passes; k++)
            {
                power = power * power % n;
                passes = power == n - 1;
            }

            if (!passes)
            {
                return false;
            }
        }

        return true;
    }

    private static BigInteger PowMod(ulong value, BigInteger exponent, BigInteger modulus) =>
        modulus < 1L << 62
            ? new PrimeField((ulong)modulus).Pow(value, (ulong)exponent)
            : BigInteger.ModPow(value, exponent, modulus);

    // Threads that race to extend the list compute equal links, so it needs no lock.
    private sealed class Link
    {
        public Link(ulong start)
        {
            Prime = start;
            while (!IsPrime(Prime))
            {
                Prime -= Step;
            }
        }

        public ulong Prime { get; }

        public Link Next => field ??= new Link(Prime - Step);
    }
}
