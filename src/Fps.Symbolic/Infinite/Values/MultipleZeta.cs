using Fps.Algebra;
using Fps.Constants;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>A linear combination of multiple zeta values ζ(s₁, s₂, …). The empty index stands for 1.</summary>
internal sealed class ZetaCombination
{
    private readonly OrderedDictionary<string, (ImmutableArray<int> Indices, Scalar Weight)> terms = [];

    public IEnumerable<(ImmutableArray<int> Indices, Scalar Weight)> Terms =>
        terms.Values.Where(term => !term.Weight.IsZero);

    public Scalar this[ImmutableArray<int> indices] =>
        terms.TryGetValue(string.Join(',', indices), out var term) ? term.Weight : 0;

    public void Add(ImmutableArray<int> indices, Scalar weight) =>
        terms[string.Join(',', indices)] = (indices, this[indices] + weight);
}

/// <summary>
/// Reduces multiple zeta values to products of single ones, which is possible up to the weight 7. A product of two has two
/// expansions, as a nested sum and as an iterated integral, and their difference is a relation (Ihara, Kaneko and Zagier 2006).
/// </summary>
internal static class MultipleZeta
{
    public const int MaxWeight = 8;

    /// <summary>Null if a divergent part is left, or the combination is no polynomial in single values.</summary>
    public static Scalar? Value(ConstantField field, ZetaCombination combination)
    {
        var value = combination[[]];
        foreach (
            var weight in combination.Terms.Select(term => term.Indices.Sum()).Where(weight => weight > 0).Distinct()
        )
        {
            if (
                combination.Terms.Any(term => term.Indices is [1, ..])
                || OfWeight(field, combination, weight) is not { } part
            )
            {
                return null;
            }

            value += part;
        }

        return value;
    }

    /// <summary>The product of two nested sums.</summary>
    public static List<ImmutableArray<int>> Stuffle(ImmutableArray<int> a, ImmutableArray<int> b) =>
        Interleave(a, b, mayMerge: true);

    private static Scalar? OfWeight(ConstantField field, ZetaCombination combination, int weight)
    {
        var values = Convergent(weight);
        var products = Partitions(weight, 2);
        List<ZetaCombination> columns = [.. products.Select(Expand)];
        for (var part = 1; 2 * part <= weight; part++)
        {
            // The divergent ζ(1) gives Hoffman's relations, in which all that diverges cancels.
            foreach (
                var a in part == 1
                    ?
                    [
                        [1],
                    ]
                    : Convergent(part)
            )
            {
                columns.AddRange(Convergent(weight - part).Select(b => Relation(a, b)));
            }
        }

        // The relations come first, so that they are used before a needless product.
        columns = [.. columns.Skip(products.Count), .. columns.Take(products.Count)];
        var rows = values.Select(indices => columns.Select(column => column[indices]));
        if (LinearSystem.Solve(rows, values.Select(indices => combination[indices]), columns.Count) is not { } weights)
        {
            return null;
        }

        var sums = products.Select(parts => Scalar.Product(parts.Select(s => field.Call("zeta", s))));
        return Scalar.Sum(sums.Zip(weights[^products.Count..], (product, own) => product * own));
    }

    private static ZetaCombination Expand(ImmutableArray<int> parts)
    {
        List<ImmutableArray<int>> products =
        [
            [],
        ];
        foreach (var s in parts)
        {
            products = [.. products.SelectMany(indices => Stuffle(indices, [s]))];
        }

        var sum = new ZetaCombination();
        products.ForEach(indices => sum.Add(indices, 1));
        return sum;
    }

    private static ZetaCombination Relation(ImmutableArray<int> a, ImmutableArray<int> b)
    {
        static ImmutableArray<int> Word(ImmutableArray<int> indices) =>
            [.. indices.SelectMany(s => Enumerable.Repeat(0, s - 1).Append(1))];
        var relation = new ZetaCombination();
        Stuffle(a, b).ForEach(indices => relation.Add(indices, 1));
        foreach (var word in Interleave(Word(a), Word(b), mayMerge: false))
        {
            int[] ends = [-1, .. Enumerable.Range(0, word.Length).Where(place => word[place] == 1)];
            relation.Add([.. ends.Zip(ends.Skip(1), (before, end) => end - before)], -1);
        }

        return relation;
    }

    private static List<ImmutableArray<int>> Interleave(ImmutableArray<int> a, ImmutableArray<int> b, bool mayMerge)
    {
        Budget.Check();
        if (a.IsEmpty || b.IsEmpty)
        {
            return [a.IsEmpty ? b : a];
        }

        return
        [
            .. Interleave(a[1..], b, mayMerge).Select(rest => rest.Insert(0, a[0])),
            .. Interleave(a, b[1..], mayMerge).Select(rest => rest.Insert(0, b[0])),
            .. mayMerge ? Interleave(a[1..], b[1..], mayMerge).Select(rest => rest.Insert(0, a[0] + b[0])) : [],
        ];
    }

    private static List<ImmutableArray<int>> Convergent(int weight) =>
        Compositions(weight).FindAll(indices => indices[0] > 1);

    private static List<ImmutableArray<int>> Compositions(int weight) =>
        weight == 0
            ?
            [
                [],
            ]
            :
            [
                .. Enumerable
                    .Range(1, weight)
                    .SelectMany(s => Compositions(weight - s).Select(rest => rest.Insert(0, s))),
            ];

    private static List<ImmutableArray<int>> Partitions(int weight, int least) =>
        weight == 0
            ?
            [
                [],
            ]
            :
            [
                .. Indices
                    .Between(least, weight + 1)
                    .SelectMany(s => Partitions(weight - s, s).Select(rest => rest.Insert(0, s))),
            ];
}
