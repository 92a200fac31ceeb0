using Fps.Algebra;

namespace Fps.Summation;

/// <summary>Solves linear systems for general values of the parameters, and remembers what must not vanish for their ranks to hold.</summary>
internal sealed class GenericSystem
{
    public List<Scalar> Minors { get; } = [];

    /// <summary>As <see cref="LinearSystem.NullSpace"/>. The last column holds the right side, and is left out of the minor.</summary>
    public List<Scalar[]> NullSpace(List<Scalar[]> rows, int columns)
    {
        if (rows.Exists(row => row.SkipLast(1).Any(entry => entry.IsParametric)))
        {
            Minors.Add(LargestMinor(rows, columns - 1));
        }

        return LinearSystem.NullSpace<Scalar>(rows, columns);
    }

    private static Scalar LargestMinor(List<Scalar[]> rows, int columns)
    {
        var minor = Scalar.One;
        for (var column = 0; column < columns; column++)
        {
            Budget.Check();
            if (rows.Where(row => !row[column].IsZero).MinBy(row => row[column].Size) is { } pivot)
            {
                minor *= pivot[column];
                rows =
                [
                    .. rows.Where(row => row != pivot)
                        .Select(row =>
                            row[column] / pivot[column] is { IsZero: false } factor
                                ? [.. row.Zip(pivot, (a, b) => a - (factor * b))]
                                : row
                        ),
                ];
            }
        }

        return minor;
    }
}
