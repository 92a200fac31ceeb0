using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Solving;

/// <summary>
/// What a recurrence allows of a hypergeometric solution at the points α + j of a shift class (van Hoeij 1999): by how much
/// its order of vanishing can grow from far left to far right, and how low that order can be on the way. The orders are
/// found modulo a prime of 62 bits; an unlucky prime could hide a solution, but never yield a false one.
/// </summary>
internal sealed record Singularity(
    Poly Factor,
    int First,
    ImmutableArray<int> FromLeft,
    ImmutableArray<int> FromRight,
    int LeastGrowth,
    int MostGrowth
)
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
        var image = ModularImage.Of(field, [.. coefficients, .. classes.ConvertAll(points => points.Factor)]).First();
        var (reduced, order) = (Array.ConvertAll([.. coefficients], p => image.Reduce(p)!), coefficients.Count - 1);
        return classes.ConvertAll(points =>
        {
            int[] places = [.. Enumerable.Range(points.First, points.Last - points.First + 1)];
            var (leading, trailing) = (points.Leading.Values.Sum(), points.Trailing.Values.Sum());
            var (factor, precision) = (image.Reduce(points.Factor)!, Math.Max(leading, trailing) + 1);
            var left = LeastOrders(reduced, factor, precision, places, points.Leading);
            var right = LeastOrders(
                [.. Enumerable.Reverse(reduced)],
                factor,
                precision,
                [.. Enumerable.Reverse(places)],
                points.Trailing
            );
            var (least, most) = (left[^order..].Min(), -right[^order..].Min());
            right.Reverse();
            return new Singularity(points.Factor, points.First, [.. left], [.. right], least, most)
            {
                LeadingOrder = leading,
                TrailingOrder = trailing,
            };
        });
    }

    /// <summary>A lower bound for the order at α + place of a solution that has order 0 far left and this growth.</summary>
    public int Order(int place, int growth) =>
        place < First ? 0
        : place >= End ? growth
        : Math.Max(FromLeft[place - First], growth + FromRight[place - First]);

    /// <summary>Unrolls a basis of solutions across the places without fractions, modulo a power of the factor.</summary>
    private static List<int> LeastOrders(
        ModularPoly[] coefficients,
        ModularPoly factor,
        int precision,
        int[] places,
        SortedList<int, int> divisorOrders
    )
    {
        var (field, order) = (factor.Field, coefficients.Length - 1);
        var (zero, one) = (new ModularPoly(field, []), new ModularPoly(field, [1]));
        var modulus = Powers.Raise(factor, precision, one, (a, b) => a * b);
        var (orders, lost) = (new List<int>(new int[order]), 0);

        // Each solution holds its last so many values.
        var solutions = new ModularPoly[order][];
        for (var j = 0; j < order; j++)
        {
            Array.Fill(solutions[j] = new ModularPoly[order], zero);
            solutions[j][j] = one;
        }

        foreach (var place in places)
        {
            Budget.Check();
            var (local, common) = (
                Array.ConvertAll(coefficients, p => Shift(p, field.Reduce(place)) % modulus),
                modulus
            );
            foreach (var window in solutions)
            {
                var next = zero;
                for (var k = 0; k < order; k++)
                {
                    next -= window[k] * local[k];
                    window[k] = k + 1 < order ? window[k + 1] * local[order] % modulus : next % modulus;
                }

                common = common.Degree == 0 ? common : ModularPoly.Gcd(common, window[^1]);
            }

            lost += divisorOrders.GetValueOrDefault(place);
            orders.Add((common.Degree / factor.Degree) - lost);
        }

        return orders;
    }

    private static ModularPoly Shift(ModularPoly p, ulong offset)
    {
        if (p.Degree <= 0 || offset == 0)
        {
            return p;
        }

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
