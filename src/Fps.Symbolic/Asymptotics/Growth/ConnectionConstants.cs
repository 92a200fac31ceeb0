using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>The multiples of some formal solutions in a sequence, with the index and the depth that proved them.</summary>
internal sealed record Connection(ComplexBall[] Constants, int Index, int Depth);

/// <summary>
/// Encloses the multiples of the formal solutions in one sequence. Far terms are matched with the truncated solutions, and
/// <see cref="TailBound"/> bounds all that can change beyond them.
/// </summary>
internal sealed class ConnectionConstants(IReadOnlyList<BirkhoffSolution> solutions, FarTerms terms)
{
    /// <summary>The cofactors are bounded over all sets of columns.</summary>
    public const int MaxOrder = 16;

    private const int MaxIndex = 1 << 17;
    private const int MaxRounds = 5;

    /// <summary>The constants of one class, to so many bits of the sequence's size; null if the bound is out of reach.</summary>
    /// <param name="sides">As for <see cref="TailBound"/>. The constants outside the class mean nothing.</param>
    /// <param name="bits">The accuracy.</param>
    public Connection? Enclose(IReadOnlyList<int> sides, int bits)
    {
        // Initial values that are transcendental are dear at high precision, so a nearer index and more orders serve them better.
        var depth = (bits / (terms.IsAlgebraic ? 5 : 4)) + 8;
        var from = Math.Max((terms.IsAlgebraic ? 24 : 6) * depth, 2 * terms.Regular);
        for (var round = 0; round < MaxRounds; round++, depth += depth / 2)
        {
            // The balls of a series widen with each term, the more so where several solutions share a base.
            var loss = solutions.Max(solution =>
                solution.Ramification * solutions.Count(other => other.Rate.Base == solution.Rate.Base)
            );
            var precision = bits + (4 * (round + 1) * loss * depth) + (32 * solutions.Count);
            var basis = solutions.Select(solution => new TruncatedSolution(solution, depth, precision)).ToList();
            var bound = new TailBound(basis, sides);
            while (from <= MaxIndex && !bound.Applies(from))
            {
                from *= 2;
            }

            foreach (var index in (ReadOnlySpan<int>)[from, 2 * from])
            {
                if (index > MaxIndex || terms.Window(index, precision) is not { } window)
                {
                    return null;
                }

                if (Match(basis, bound, sides, index, window, bits) is { } constants)
                {
                    return new(constants, index, depth);
                }
            }

            from *= 2;
        }

        return null;
    }

    private static ComplexBall[]? Match(
        List<TruncatedSolution> basis,
        TailBound bound,
        IReadOnlyList<int> sides,
        int from,
        ComplexBall[] window,
        int bits
    )
    {
        var precision = basis[0].Value(from, 0).Precision;
        var rows = window
            .Select(
                (value, i) =>
                    basis.Select(solution => solution.Value(from, i)).Append(value.WithPrecision(precision)).ToArray()
            )
            .ToArray();
        var determinant = Eliminate(rows);
        var coordinates = rows.Select((row, j) => row[^1] / row[j]).ToArray();
        var largest = coordinates.Where((_, j) => sides[j] <= 0).Select(x => x.MaxAbs).Aggregate(Magnitude.Max);
        var drift = largest * bound.Drift(from, determinant);
        var error = drift + coordinates.Select(x => x.Error).Aggregate(Magnitude.Max);
        var holdsAbsent = coordinates.Where((_, j) => sides[j] > 0).Any(x => !x.Widen(drift).ContainsZero);
        if (!(error.Scale(bits) < largest) || holdsAbsent)
        {
            return null;
        }

        return
        [
            .. coordinates.Select((x, j) => sides[j] == 0 ? x.Widen(drift) / basis[j].ScaleAt(from) : x.Widen(drift)),
        ];
    }

    /// <summary>Makes the matrix diagonal, with its right side, and returns the determinant up to its sign.</summary>
    public static ComplexBall Eliminate(ComplexBall[][] rows)
    {
        ComplexBall determinant = 1;
        for (var column = 0; column < rows.Length; column++)
        {
            Budget.Check();
            var pivot = Enumerable
                .Range(column, rows.Length - column)
                .MaxBy(i => rows[i][column].Abs().MinAbs.Exponent);
            (rows[column], rows[pivot]) = (rows[pivot], rows[column]);
            var top = rows[column];
            determinant *= top[column];
            foreach (var row in rows.Where(row => row != top))
            {
                var factor = row[column] / top[column];
                for (var j = column + 1; j < row.Length; j++)
                {
                    row[j] -= factor * top[j];
                }
            }
        }

        return determinant;
    }
}
