namespace Fps.Hunt;

/// <summary>The condition ∂u/∂n + Rate · u = Data, or u = Data where there is no rate.</summary>
internal sealed record GridEnd(double? Rate, string Data);

/// <summary>One variable of a problem, whose operator is (w u′)′/w. An end without a condition has the weight 0, or is joined to the other.</summary>
internal sealed record GridAxis(
    string Name,
    double From,
    double To,
    Func<double, double> Weight,
    GridEnd? Low,
    GridEnd? High
)
{
    public bool IsPeriodic { get; init; }

    public double Centre(int cell, int cells) => From + ((To - From) * (cell + 0.5) / cells);

    /// <summary>Tells the weight of each cell, and of the data at each end, in the operator at one cell.</summary>
    public void Stencil(int cell, int cells, Action<int, double> ofCell, Action<GridEnd, double> ofEnd)
    {
        var step = (To - From) / cells;
        var centre = Centre(cell, cells);
        var volume = step * (Weight(centre - (step / 2)) + (4 * Weight(centre)) + Weight(centre + (step / 2))) / 6;
        foreach (var (direction, end) in new[] { (-1, Low), (1, High) })
        {
            var area = Weight(centre + (direction * step / 2)) / volume;
            var neighbour = IsPeriodic ? (cell + direction + cells) % cells : cell + direction;
            if (neighbour >= 0 && neighbour < cells)
            {
                ofCell(neighbour, area / step);
                ofCell(cell, -area / step);
            }
            else if (end is not null)
            {
                var share = end.Rate is double rate ? 1 / (1 + (rate * step / 2)) : 2 / step;
                ofEnd(end, area * share);
                ofCell(cell, -area * share * (end.Rate ?? 1));
            }
        }
    }
}

/// <summary>A banded matrix, factored without pivoting.</summary>
internal sealed class BandMatrix(int size, int band)
{
    private readonly double[] entries = new double[size * ((2 * band) + 1)];

    public ref double this[int row, int column] => ref entries[(row * ((2 * band) + 1)) + column - row + band];

    public void Factor()
    {
        for (var pivot = 0; pivot < size; pivot++)
        {
            var last = Math.Min(pivot + band, size - 1);
            for (var row = pivot + 1; row <= last; row++)
            {
                var factor = this[row, pivot] /= this[pivot, pivot];
                for (var column = pivot + 1; column <= last && factor != 0; column++)
                {
                    this[row, column] -= factor * this[pivot, column];
                }
            }
        }
    }

    /// <summary>Overwrites the right side with the solution.</summary>
    public void Solve(double[] values)
    {
        for (var row = 0; row < size; row++)
        {
            for (var column = Math.Max(row - band, 0); column < row; column++)
            {
                values[row] -= this[row, column] * values[column];
            }
        }

        for (var row = size - 1; row >= 0; row--)
        {
            for (var column = row + 1; column <= Math.Min(row + band, size - 1); column++)
            {
                values[row] -= this[row, column] * values[column];
            }

            values[row] /= this[row, row];
        }
    }
}
