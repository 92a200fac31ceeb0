namespace Fps.Algebra;

/// <summary>Gauss-Jordan elimination over any exact field.</summary>
internal static class LinearSystem
{
    /// <summary>Brings the rows to reduced echelon form in place, and returns the pivot columns.</summary>
    public static List<int> Reduce<T>(T[][] rows, int columns)
        where T : IField<T>
    {
        var pivots = new List<int>();
        for (var column = 0; column < columns && pivots.Count < rows.Length; column++)
        {
            var top = pivots.Count;
            var candidates = Enumerable.Range(top, rows.Length - top).Where(row => !rows[row][column].IsZero).ToList();
            if (candidates.Count == 0)
            {
                continue;
            }

            var best = candidates.MinBy(row => rows[row][column].Size);
            var inverse = T.One / rows[best][column];
            (rows[best], rows[top]) = (rows[top], Array.ConvertAll(rows[best], entry => entry * inverse));
            foreach (var row in rows.Skip(top + 1))
            {
                Eliminate(row, rows[top], column);
            }

            pivots.Add(column);
        }

        // Going back up last touches only the free columns.
        for (var top = pivots.Count - 1; top > 0; top--)
        {
            foreach (var row in rows.Take(top))
            {
                Eliminate(row, rows[top], pivots[top]);
            }
        }

        return pivots;
    }

    /// <summary>A basis of the solutions of rows · x = 0. Each vector ends in a 1, and later vectors end later.</summary>
    public static List<T[]> NullSpace<T>(IEnumerable<IEnumerable<T>> rows, int columns)
        where T : IField<T>
    {
        T[][] matrix = [.. rows.Select(row => row.ToArray())];
        var pivots = Reduce(matrix, columns);
        return [.. Enumerable.Range(0, columns).Except(pivots).Select(free => Enumerable.Range(0, columns)
            .Select(column => column == free ? T.One : pivots.IndexOf(column) is var row and >= 0 ? -matrix[row][free] : T.Zero).ToArray())];
    }

    /// <summary>A solution of rows · x = right with its free unknowns at 0, or null. Nothing is divided by an entry of the right side.</summary>
    public static T[]? Solve<T>(IEnumerable<IEnumerable<T>> rows, IEnumerable<T> right, int columns)
        where T : IField<T>
    {
        T[][] matrix = [.. rows.Zip(right, (row, value) => row.Append(value).ToArray())];
        var pivots = Reduce(matrix, columns);
        return matrix.Skip(pivots.Count).All(row => row[columns].IsZero)
            ? [.. Enumerable.Range(0, columns).Select(column => pivots.IndexOf(column) is var row and >= 0 ? matrix[row][columns] : T.Zero)]
            : null;
    }

    private static void Eliminate<T>(T[] row, T[] pivotRow, int column)
        where T : IField<T>
    {
        Budget.Check();
        var factor = row[column];
        for (var k = column; k < row.Length && !factor.IsZero; k++)
        {
            row[k] = pivotRow[k].IsZero ? row[k] : row[k] - (factor * pivotRow[k]);
        }
    }
}
