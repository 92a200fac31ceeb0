using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Recurrences;

/// <summary>
/// What a recurrence allows of a hypergeometric solution at the points α + j of a shift class (van Hoeij 1999): by how much
/// its order of vanishing can grow from far left to far right, and how low that order can be on the way. The orders are
/// found modulo a prime of 62 bits; an unlucky prime could hide a solution, but never yield a false one.
/// </summary>
internal sealed record Singularity(Poly Factor, int First, ImmutableArray<int> FromLeft, ImmutableArray<int> FromRight, int LeastGrowth, int MostGrowth)
{
    /// <summary>The number of roots of the leading coefficient in the class of α, with multiplicity.</summary>
    public int LeadingOrder { get; init; }

    public int TrailingOrder { get; init; }

    /// <summary>Whether solutions may tell its conjugate roots apart.</summary>
    public bool MaySplit => Factor.Degree > 1 && LeastGrowth < MostGrowth;

    /// <summary>The place after the last one at which the order can change.</summary>
    public int End => First + FromLeft.Length;

    public static IReadOnlyList<Singularity> Of(IReadOnlyList<Poly> coefficients, IReadOnlyCollection<Generator> field)
    {
        var classes = ShiftClass.Of(coefficients[0], coefficients[^1], field);
        var image = ModularImage.Of(field)
            .First(image => coefficients.Concat(classes.Select(points => points.Factor)).All(p => image.Reduce(p) is not null));
        var (reduced, order) = (coefficients.Select(p => image.Reduce(p)!).ToList(), coefficients.Count - 1);
        return [.. classes.Select(points =>
        {
            var places = Enumerable.Range(points.First, points.Last - points.First + 1).ToList();
            var (leading, trailing) = (points.Leading.Sum(point => point.Sum()), points.Trailing.Sum(point => point.Sum()));
            var (factor, precision) = (image.Reduce(points.Factor)!, Math.Max(leading, trailing) + 1);
            var left = LeastOrders(reduced, factor, precision, places, points.Leading);
            var right = LeastOrders([.. Enumerable.Reverse(reduced)], factor, precision, Enumerable.Reverse(places), points.Trailing);
            return new Singularity(points.Factor, points.First, [.. left], [.. Enumerable.Reverse(right)], left.TakeLast(order).Min(),
                -right.TakeLast(order).Min())
            {
                LeadingOrder = leading,
                TrailingOrder = trailing,
            };
        })];
    }

    /// <summary>A lower bound for the order at α + place of a solution that has order 0 far left and this growth.</summary>
    public int Order(int place, int growth) =>
        place < First ? 0 : place >= End ? growth : Math.Max(FromLeft[place - First], growth + FromRight[place - First]);

    /// <summary>Unrolls a basis of solutions across the places without fractions, modulo a power of the factor.</summary>
    private static List<int> LeastOrders(List<ModularPoly> coefficients, ModularPoly factor, int precision, IEnumerable<int> places, ILookup<int,
        int> divisorOrders)
    {
        var (field, order) = (factor.Field, coefficients.Count - 1);
        var (zero, one) = (new ModularPoly(field, []), new ModularPoly(field, [1]));
        var modulus = Powers.Raise(factor, precision, one, (a, b) => a * b);
        var window = Enumerable.Range(0, order).Select(k => Enumerable.Range(0, order).Select(j => j == k ? one : zero).ToArray()).ToList();
        var (orders, lost) = (Enumerable.Repeat(0, order).ToList(), 0);
        foreach (var place in places)
        {
            Budget.Check();
            var local = coefficients.ConvertAll(p => Shift(p, field.Reduce(place)) % modulus);
            var next = Enumerable.Range(0, order)
                .Select(j => window.Select((row, k) => row[j] * local[k]).Aggregate(zero, (a, b) => a - b) % modulus).ToArray();
            window = [.. window.Skip(1).Select(row => Array.ConvertAll(row, entry => entry * local[order] % modulus)), next];
            lost += divisorOrders[place].Sum();
            orders.Add(next.Aggregate(modulus, ModularPoly.Gcd).Degree / factor.Degree - lost);
        }

        return orders;
    }

    private static ModularPoly Shift(ModularPoly p, ulong offset)
    {
        var shifted = p.Coefficients.ToArray();
        for (var done = 0; done < p.Degree; done++)
        {
            for (var k = p.Degree - 1; k >= done; k--)
            {
                shifted[k] = p.Field.Add(shifted[k], p.Field.Multiply(offset, shifted[k + 1]));
            }
        }

        return new ModularPoly(p.Field, shifted);
    }
}
