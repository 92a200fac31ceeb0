using Fps.Algebra;

namespace Fps.Operators;

/// <summary>Linear relations among vectors of rational functions that arrive one by one. Rows are kept primitive, so they stay small.</summary>
internal sealed class Dependence(int dimension)
{
    // Each row is a vector followed by the weights that make it from the vectors added.
    private readonly List<(int Pivot, Poly[] Entries)> rows = [];

    /// <summary>The number of independent vectors so far.</summary>
    public int Rank => rows.Count;

    /// <summary>Keeps a vector that is independent of those kept; else returns the weights, its own last, that sum them to 0.</summary>
    public Poly[]? Add(IReadOnlyList<RationalFunction> vector)
    {
        var row = PolyVector.Primitive([.. vector, .. Enumerable.Repeat(RationalFunction.Zero, Rank), RationalFunction.One]);
        foreach (var (pivot, entries) in rows)
        {
            Budget.Check();
            if (!row[pivot].IsZero)
            {
                var factors = PolyVector.Primitive([row[pivot], entries[pivot]]);
                row = PolyVector.Primitive([.. row.Select((entry, k) =>
                    k == pivot ? Poly.Zero : (entry * factors[1]) - (k < entries.Length ? entries[k] * factors[0] : Poly.Zero))]);
            }
        }

        var candidates = Enumerable.Range(0, dimension).Where(k => !row[k].IsZero).ToList();
        if (candidates.Count == 0)
        {
            return row[dimension..];
        }

        rows.Add((candidates.MinBy(k => row[k].Degree), row));
        return null;
    }
}
