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
            if (SimplestRow(rows, top, column) is not int best)
            {
                continue;
            }

            var inverse = T.One / rows[best][column];
            (rows[best], rows[top]) = (rows[top], Array.ConvertAll(rows[best], entry => entry * inverse));
            foreach (var row in rows.AsSpan(top + 1))
            {
                Eliminate(row, rows[top], column);
            }

            pivots.Add(column);
        }

        // Going back up last touches only the free columns.
        for (var top = pivots.Count - 1; top > 0; top--)
        {
            foreach (var row in rows.AsSpan(0, top))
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
        List<T[]> basis = [];
        for (var free = 0; free < columns; free++)
        {
            if (!pivots.Contains(free))
            {
                basis.Add(Scatter(pivots, columns, row => -matrix[row][free]));
                basis[^1][free] = T.One;
            }
        }

        return basis;
    }

    /// <summary>A solution of rows · x = right with its free unknowns at 0, or null. Nothing is divided by an entry of the right side.</summary>
    public static T[]? Solve<T>(IEnumerable<IEnumerable<T>> rows, IEnumerable<T> right, int columns)
        where T : IField<T>
    {
        T[][] matrix = [.. rows.Zip(right, (row, value) => (T[])[.. row, value])];
        var pivots = Reduce(matrix, columns);
        return Array.FindIndex(matrix, pivots.Count, row => !row[columns].IsZero) < 0
            ? Scatter(pivots, columns, row => matrix[row][columns])
            : null;
    }

    /// <summary>The vector that has the value of each row in its pivot column, and 0 elsewhere.</summary>
    private static T[] Scatter<T>(List<int> pivots, int columns, Func<int, T> valueOfRow)
        where T : IField<T>
    {
        var vector = new T[columns];
        Array.Fill(vector, T.Zero);
        for (var row = 0; row < pivots.Count; row++)
        {
            vector[pivots[row]] = valueOfRow(row);
        }

        return vector;
    }

    /// <summary>The row from the top on whose entry in a column is the smallest but 0.</summary>
    private static int? SimplestRow<T>(T[][] rows, int top, int column)
        where T : IField<T>
    {
        var (best, least) = ((int?)null, long.MaxValue);
        for (var row = top; row < rows.Length; row++)
        {
            if (!rows[row][column].IsZero && rows[row][column].Size is var size && size < least)
            {
                (best, least) = (row, size);
            }
        }

        return best;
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
