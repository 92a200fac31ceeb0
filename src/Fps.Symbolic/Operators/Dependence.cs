using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Operators;

/// <summary>
/// Linear relations among vectors of rational functions that arrive one by one. Long vectors over Q go through modular
/// images; others through an elimination that keeps its rows primitive.
/// </summary>
internal sealed class Dependence(int dimension)
{
    // Below this, elimination beats lifting.
    private const int LongDimension = 7;

    private static readonly ModularImage Image = ModularImage.Of([]).First();

    // The independent vectors, each as its numerators followed by their common denominator, and their values at a point.
    private readonly List<Poly[]> kept = [];
    private readonly List<ulong[]> values = [];

    // Each row is a vector followed by the weights that make it from those kept. Rows are made only when they are needed.
    private readonly List<(int Pivot, Poly[] Entries)> rows = [];

    /// <summary>The number of independent vectors so far.</summary>
    public int Rank => kept.Count;

    /// <summary>Keeps a vector that is independent of those kept; else returns the weights, its own last, that sum them to 0.</summary>
    public Poly[]? Add(IReadOnlyList<RationalFunction> vector)
    {
        var cleared = PolyVector.Primitive([.. vector, RationalFunction.One]);
        if (dimension >= LongDimension && values.Count == Rank && !cleared.Any(entry => entry.Generators.Any()))
        {
            var point = Image.Scatter(-4);
            ulong[] value =
            [
                .. cleared
                    .SkipLast(1)
                    .Select(entry => entry.ToIntegral().Numerator.ToModular(Image.Field).Evaluate(point)),
            ];
            var pivots = ModularMatrix
                .Reduce(Image.Field, [.. values.Append(value).Select(row => row.ToArray())])
                .Columns;
            if (pivots.Length > Rank)
            {
                values.Add(value);
                kept.Add(cleared);
                return null;
            }

            if (Rank > 0 && Lift(cleared, pivots) is { } relation)
            {
                return relation;
            }
        }

        while (rows.Count < Rank)
        {
            _ = Eliminate(kept[rows.Count]);
        }

        var weights = Eliminate(cleared);
        kept.AddRange(weights is null ? [cleared] : []);
        return weights;
    }

    /// <summary>The relation that holds in the pivot places; null if the point was unlucky and it fails in another.</summary>
    private Poly[]? Lift(Poly[] last, int[] pivots)
    {
        var vectors = kept.Append(last)
            .Select(vector => Array.ConvertAll(vector, entry => entry.ToIntegral().Numerator))
            .ToList();
        List<MultiPoly[]> At(IEnumerable<int> places) =>
            vectors.ConvertAll(vector => places.Append(dimension).Select(place => vector[place]).ToArray());
        var weights = ModularRelation.Of(At(pivots));
        return ModularRelation.SumsToZero(At(Enumerable.Range(0, dimension).Except(pivots)), weights)
            ? PolyVector.Primitive(Array.ConvertAll(weights, weight => Poly.FromIntegral(weight, MultiPoly.One)))
            : null;
    }

    private Poly[]? Eliminate(Poly[] cleared)
    {
        Poly[] row = [.. cleared[..^1], .. Enumerable.Repeat(Poly.Zero, rows.Count), cleared[^1]];
        foreach (var (pivot, entries) in rows)
        {
            Budget.Check();
            if (!row[pivot].IsZero)
            {
                var factors = PolyVector.Primitive([row[pivot], entries[pivot]]);
                row = PolyVector.Primitive([
                    .. row.Select(
                        (entry, k) =>
                            k == pivot
                                ? Poly.Zero
                                : (entry * factors[1]) - (k < entries.Length ? entries[k] * factors[0] : Poly.Zero)
                    ),
                ]);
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
