namespace Fps.Algebra;

/// <summary>The LLL algorithm in de Weger's all-integer form, on independent rows that it changes in place.</summary>
internal sealed class LatticeReduction(List<BigInteger[]> rows)
{
    // gram[k] is the Gram determinant of the first k rows, and lambda[k][j] is gram[j + 1] times a Gram-Schmidt coefficient.
    private readonly BigInteger[] gram = [1, .. new BigInteger[rows.Count]];
    private readonly BigInteger[][] lambda = [.. rows.Select(_ => new BigInteger[rows.Count])];
    private int known;

    /// <summary>A reduced basis of a sublattice that holds every vector whose squared length is within the bound.</summary>
    public List<BigInteger[]> SpanOfShortVectors(BigInteger squaredBound)
    {
        Orthogonalize();
        for (var k = 1; k < rows.Count; )
        {
            Budget.Check();
            if (k == known)
            {
                Orthogonalize();
            }

            SizeReduce(k, k - 1);
            var swapped = (gram[k + 1] * gram[k - 1]) + (lambda[k][k - 1] * lambda[k][k - 1]);
            if (4 * swapped < 3 * gram[k] * gram[k])
            {
                Swap(k, swapped / gram[k]);
                k = Math.Max(1, k - 1);
                continue;
            }

            for (var j = k - 2; j >= 0; j--)
            {
                SizeReduce(k, j);
            }

            k++;
        }

        // A vector that involves the last row is at least as long as that row's orthogonal part.
        var count = rows.Count;
        while (count > 0 && gram[count] > squaredBound * gram[count - 1])
        {
            count--;
        }

        return rows[..count];
    }

    private void Orthogonalize()
    {
        var k = known++;
        for (var j = 0; j <= k; j++)
        {
            var value = rows[k].Zip(rows[j], BigInteger.Multiply).Aggregate(BigInteger.Add);
            for (var i = 0; i < j; i++)
            {
                value = ((gram[i + 1] * value) - (lambda[k][i] * lambda[j][i])) / gram[i];
            }

            (j < k ? ref lambda[k][j] : ref gram[k + 1]) = value;
        }
    }

    private void SizeReduce(int k, int j)
    {
        var half = gram[j + 1] >> 1;
        if (BigInteger.Abs(lambda[k][j]) <= half)
        {
            return;
        }

        var multiple = (BigInteger.Abs(lambda[k][j]) + half) / gram[j + 1] * lambda[k][j].Sign;
        for (var i = 0; i < rows[k].Length; i++)
        {
            rows[k][i] -= multiple * rows[j][i];
        }

        lambda[k][j] -= multiple * gram[j + 1];
        for (var i = 0; i < j; i++)
        {
            lambda[k][i] -= multiple * lambda[j][i];
        }
    }

    private void Swap(int k, BigInteger newGram)
    {
        var coupling = lambda[k][k - 1];
        (rows[k], rows[k - 1]) = (rows[k - 1], rows[k]);
        (lambda[k], lambda[k - 1]) = (lambda[k - 1], lambda[k]);
        lambda[k][k - 1] = coupling;
        for (var i = k + 1; i < known; i++)
        {
            var old = lambda[i][k];
            lambda[i][k] = ((gram[k + 1] * lambda[i][k - 1]) - (coupling * old)) / gram[k];
            lambda[i][k - 1] = ((newGram * old) + (coupling * lambda[i][k])) / gram[k + 1];
        }

        gram[k] = newGram;
    }
}
