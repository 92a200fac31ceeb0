namespace Fps.Numbers;

/// <summary>Gaussian elimination over a prime field.</summary>
internal static class ModularMatrix
{
    /// <summary>
    /// Brings the rows to reduced row echelon form in place, zero rows last. Row k then has its pivot in <c>Columns[k]</c> and
    /// stems from the original row <c>Rows[k]</c>. Those original rows are the earliest ones that span the row space.
    /// </summary>
    public static (int[] Columns, int[] Rows) Reduce(PrimeField field, ulong[][] rows)
    {
        var origins = Enumerable.Range(0, rows.Length).ToArray();
        List<int> columns = [];
        for (var column = 0; columns.Count < rows.Length && column < rows[0].Length; column++)
        {
            Budget.Check();
            var rank = columns.Count;
            var found = rank;
            while (found < rows.Length && rows[found][column] == 0)
            {
                found++;
            }

            if (found == rows.Length)
            {
                continue;
            }

            MoveUp(rows, found, rank);
            MoveUp(origins, found, rank);
            var pivot = rows[rank].AsSpan(column);
            var inverse = field.Inverse(pivot[0]);
            foreach (ref var entry in pivot)
            {
                entry = field.Multiply(entry, inverse);
            }

            Eliminate(field, rows.AsSpan(rank + 1), pivot, column);
            columns.Add(column);
        }

        for (var k = columns.Count - 1; k > 0; k--)
        {
            Budget.Check();
            Eliminate(field, rows.AsSpan(0, k), rows[k].AsSpan(columns[k]), columns[k]);
        }

        return ([.. columns], origins[..columns.Count]);
    }

    /// <summary>
    /// A basis of the vectors that every row annihilates: one for each column without a pivot, ascending, with 1 in that column
    /// and 0 in the other such columns. The rows are left as they are.
    /// </summary>
    public static ulong[][] NullSpace(PrimeField field, ulong[][] rows, int columnCount)
    {
        var reduced = Array.ConvertAll(rows, row => (ulong[])row.Clone());
        var pivots = Reduce(field, reduced).Columns;
        return
        [
            .. Enumerable
                .Range(0, columnCount)
                .Except(pivots)
                .Select(free =>
                {
                    var vector = new ulong[columnCount];
                    vector[free] = 1;
                    for (var k = 0; k < pivots.Length; k++)
                    {
                        vector[pivots[k]] = field.Negate(reduced[k][free]);
                    }

                    return vector;
                }),
        ];
    }

    private static void Eliminate(PrimeField field, ReadOnlySpan<ulong[]> rows, ReadOnlySpan<ulong> pivot, int column)
    {
        // On the way back up, a pivot row is zero in all later pivot columns, which are often most of the row.
        var tail = pivot[1..].TrimStart(0UL);
        var start = column + pivot.Length - tail.Length;
        foreach (var row in rows)
        {
            field.AddMultiple(row.AsSpan(start), tail, field.Negate(row[column]));
            row[column] = 0;
        }
    }

    private static void MoveUp<T>(T[] items, int from, int to)
    {
        var item = items[from];
        Array.Copy(items, to, items, to + 1, from - to);
        items[to] = item;
    }
}
