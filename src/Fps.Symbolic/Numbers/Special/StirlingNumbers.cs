namespace Fps.Numbers;

/// <summary>Stirling numbers, row by row from their triangular recurrences (DLMF 26.8.18 and 26.8.22).</summary>
internal static class StirlingNumbers
{
    private const int MaxIndex = 2000;

    // A finite sum walks along a row, or down a column of neighbouring rows, so the first rows are all kept.
    private const int KeptRows = 256;

    private static readonly Triangle FirstKind = new((n, _) => -n);
    private static readonly Triangle SecondKind = new((_, k) => k);

    /// <summary>The signed number s(n, k), for n ≥ 0.</summary>
    public static BigInteger First(int n, int k) => FirstKind.At(n, k);

    /// <summary>The number S(n, k) of partitions of n things into k blocks, for n ≥ 0.</summary>
    public static BigInteger Second(int n, int k) => SecondKind.At(n, k);

    /// <summary>T(n + 1, k) = T(n, k − 1) + weight(n, k) T(n, k).</summary>
    private sealed class Triangle(Func<int, int, int> weight)
    {
        private readonly Lock gate = new();
        private readonly List<BigInteger[]> rows =
        [
            [BigInteger.One],
        ];
        private BigInteger[] latest = [BigInteger.One];

        public BigInteger At(int n, int k)
        {
            if (k < 0 || k > n)
            {
                return BigInteger.Zero;
            }

            if (n > MaxIndex)
            {
                throw new NoResultException($"Stirling numbers are computed up to index {MaxIndex}.");
            }

            return Budget.InTurn(gate, () => Row(n))[k];
        }

        private BigInteger[] Row(int n)
        {
            while (rows.Count <= Math.Min(n, KeptRows))
            {
                rows.Add(Next(rows[^1]));
            }

            if (n < rows.Count)
            {
                return rows[n];
            }

            if (latest.Length > n + 1 || latest.Length < rows.Count)
            {
                latest = rows[^1];
            }

            while (latest.Length <= n)
            {
                latest = Next(latest);
            }

            return latest;
        }

        private BigInteger[] Next(BigInteger[] row)
        {
            Budget.Check();
            var n = row.Length - 1;
            var next = new BigInteger[n + 2];
            for (var k = 0; k <= n; k++)
            {
                next[k] += weight(n, k) * row[k];
                next[k + 1] = row[k];
            }

            return next;
        }
    }
}
