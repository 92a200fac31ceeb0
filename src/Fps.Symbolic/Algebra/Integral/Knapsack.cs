using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>
/// Van Hoeij's recombination. The map g → p g'/g turns products into sums and has small coefficients at true factors, so the
/// 0-1 vectors that select those are short vectors of a lattice, which is narrowed by one coefficient at a time.
/// </summary>
internal static class Knapsack
{
    /// <summary>Up to this many modular factors, trying all subsets is quicker.</summary>
    public const int SubsetSearchLimit = 10;

    /// <summary>The length of modulus at which every coefficient is informative.</summary>
    public static long PrecisionFor(MultiPoly p, int factorCount) =>
        factorCount > SubsetSearchLimit ? NoiseBits(p) + SignalBits(factorCount) : 0;

    /// <summary>Partitions the indices of the monic modular factors so that each factor over Z is a union of groups.</summary>
    public static List<int[]> Group(
        MultiPoly p,
        List<MultiPoly> factors,
        BigInteger modulus,
        Func<int[], bool> isFactor
    )
    {
        var count = factors.Count;
        var derivatives = factors.ConvertAll(factor =>
            (Cofactor(p, factor, modulus) * factor.Derivative(p.Variable!)).CoefficientsIn(p.Variable!)
        );
        var shift = (int)Math.Max(NoiseBits(p), modulus.GetBitLength() - SignalBits(count));
        var period = modulus >> shift;

        // Truncation puts an error below 2 (count + 1) in each added column; the selector is weighted to match.
        List<BigInteger[]> basis =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => factors.Select((_, k) => new BigInteger(i == k ? count : 0)).ToArray()),
        ];
        var squaredBound = BigInteger.Pow(count, 3);
        var groups = Groups(basis, count);
        for (var step = 0; step < p.Degree - 1; step++)
        {
            var power = step % 2 == 0 ? p.Degree - 2 - (step / 2) : step / 2;
            var column = derivatives.ConvertAll(c => Integers.Mod(c[power].Constant, modulus) >> shift);
            BigInteger Entry(BigInteger[] row) => column.Select((c, k) => c * row[k]).Aggregate(BigInteger.Add) / count;
            basis =
            [
                [.. new BigInteger[basis[0].Length], period],
                .. basis.Select(row => (BigInteger[])[.. row, Entry(row) % period]),
            ];
            squaredBound += BigInteger.Pow(2 * (count + 1), 2);
            basis = new LatticeReduction(basis).SpanOfShortVectors(squaredBound);
            groups = Groups(basis, count);
            if (groups.Count <= SubsetSearchLimit || (groups.Count <= basis.Count && groups.All(isFactor)))
            {
                break;
            }
        }

        return groups;
    }

    // p g'/g is a sum of p/(x - root), and no coefficient of that exceeds the 1-norm of p.
    private static long NoiseBits(MultiPoly p) => (p.OneNorm() * p.Degree).GetBitLength();

    private static int SignalBits(int factorCount) => (2 * factorCount) + 40;

    private static List<int[]> Groups(List<BigInteger[]> basis, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .GroupBy(k => Enumerable.Range(0, k + 1).First(other => basis.All(row => row[other] == row[k])))
                .Select(group => group.ToArray()),
        ];

    private static MultiPoly Cofactor(MultiPoly p, MultiPoly monic, BigInteger modulus)
    {
        var work = p.Coefficients.ToArray();
        for (var k = p.Degree; k >= monic.Degree; k--)
        {
            Budget.Check();
            work[k] = work[k].Constant % modulus;
            for (var j = 0; j < monic.Degree; j++)
            {
                work[k - monic.Degree + j] -= work[k] * monic[j];
            }
        }

        return MultiPoly.Of(p.Variable!, work[monic.Degree..]);
    }
}
