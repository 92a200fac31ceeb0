using System.Collections.Concurrent;

namespace Fps.Numbers;

/// <summary>Bernoulli and Euler numbers, from tables of tangent and secant numbers (Brent and Harvey, 2011).</summary>
internal static class ZigzagNumbers
{
    private const int MaxIndex = 8000;

    private static readonly ConcurrentDictionary<int, Rational[]> BernoulliTables = new();
    private static readonly ConcurrentDictionary<int, BigInteger[]> SecantTables = new();

    /// <summary>B(n), with B(1) = -1/2.</summary>
    public static Rational Bernoulli(int n) =>
        n == 0 ? 1
        : n == 1 ? -Rational.Half
        : n % 2 == 1 ? 0
        : BernoulliTables.GetOrAdd(TableSize(n), EvenBernoulli)[(n / 2) - 1];

    public static BigInteger Euler(int n) =>
        n % 2 == 1 ? 0 : (n % 4 == 0 ? 1 : -1) * SecantTables.GetOrAdd(TableSize(n), size => Triangle(size, 1))[n / 2];

    private static int TableSize(int n) =>
        n <= MaxIndex
            ? (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max((n / 2) + 1, 32))
            : throw new NoResultException($"Bernoulli and Euler numbers are computed up to index {MaxIndex}.");

    private static Rational[] EvenBernoulli(int size) =>
        [
            .. Triangle(size, 2)
                .Select(
                    (tangent, k) =>
                    {
                        var power = BigInteger.One << ((2 * k) + 2);
                        return new Rational((k % 2 == 0 ? 2 : -2) * (k + 1) * tangent, power * (power - 1));
                    }
                ),
        ];

    // An offset of 1 gives the secant numbers 1, 1, 5, 61, and 2 the tangent numbers 1, 2, 16, 272.
    private static BigInteger[] Triangle(int size, int offset)
    {
        var row = new BigInteger[size];
        row[0] = 1;
        for (var k = 1; k < size; k++)
        {
            row[k] = k * row[k - 1];
        }

        for (var k = 1; k < size; k++)
        {
            Budget.Check();
            for (var j = k; j < size; j++)
            {
                row[j] = ((j - k) * row[j - 1]) + ((j - k + offset) * row[j]);
            }
        }

        return row;
    }
}
