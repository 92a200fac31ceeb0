namespace Fps.Algebra;

/// <summary>
/// Hensel lifting over Z in all variables at once. With each y replaced by its point plus t y, polynomials are series in t whose
/// terms are homogeneous; the main variable gets the lowest rank, so that each monomial in the y carries a univariate problem.
/// </summary>
internal sealed class MultivariateLifting
{
    private static readonly Indeterminate X = new(0);

    private readonly Dictionary<Indeterminate, MultiPoly> forward;
    private readonly Dictionary<Indeterminate, MultiPoly> backward;

    public MultivariateLifting(Indeterminate main, Dictionary<Indeterminate, MultiPoly> point)
    {
        forward = new() { [main] = MultiPoly.Power(X) };
        backward = new() { [X] = MultiPoly.Power(main) };
        foreach (var (variable, value) in point.OrderBy(entry => entry.Key.Rank))
        {
            var local = new Indeterminate(forward.Count);
            forward[variable] = value + (MultiPoly.Power(Indeterminate.Top) * MultiPoly.Power(local));
            backward[local] = MultiPoly.Power(variable) - value;
        }
    }

    /// <summary>The factors of the target with these coprime images and leading coefficients, or null if there are none.</summary>
    public List<MultiPoly>? Lift(MultiPoly target, MultiPoly[] images, MultiPoly[] leads)
    {
        var goal = Series(target);
        var factors = new MultiPoly[images.Length][];
        for (var k = 0; k < factors.Length; k++)
        {
            var lead = Series(leads[k]);
            var top = MultiPoly.Power(X, images[k].Degree);
            factors[k] =
            [
                Series(images[k])[0],
                .. Enumerable.Range(1, goal.Length - 1).Select(i => i < lead.Length ? lead[i] * top : 0),
            ];
        }

        // Gelfond's bound on the coefficients of a factor.
        var bits =
            goal.Aggregate(BigInteger.Zero, (sum, part) => sum + part.OneNorm()).GetBitLength()
            + goal[0].Degree
            + (goal.Length * forward.Count);
        var solver = new IntegralPartialFractions(Array.ConvertAll(factors, factor => factor[0]), bits);
        var products = Array.ConvertAll(factors, _ => MultiPoly.Zeros(goal.Length));
        Multiply(factors, products, 0);

        // Total degrees add up, so once they account for the target's there is no room for another correction.
        for (
            var order = 1;
            order < goal.Length && (factors.Sum(Order) < goal.Length - 1 || order <= factors.Max(Order));
            order++
        )
        {
            Multiply(factors, products, order);
            if (solver.Numerators(goal[order] - products[^1][order]) is not { } corrections)
            {
                return null;
            }

            for (var k = 0; k < factors.Length; k++)
            {
                factors[k][order] += corrections[k];
            }

            // The products change by a telescoping sum, since only one factor at a time can contribute its new term.
            var change = corrections[0];
            for (var k = 1; k < factors.Length - 1; k++)
            {
                products[k - 1][order] += change;
                change = (change * factors[k][0]) + (products[k - 1][0] * corrections[k]);
            }

            products[^2][order] += change;
        }

        List<MultiPoly> lifted =
        [
            .. factors.Select(series => series.Aggregate((a, b) => a + b).Compose(variable => backward[variable])),
        ];
        return lifted.Aggregate((a, b) => a * b).Equals(target) ? lifted : null;
    }

    private static int Order(MultiPoly[] series) => Array.FindLastIndex(series, term => !term.IsZero);

    // Sets one term of each product of the first k + 1 factors.
    private static void Multiply(MultiPoly[][] factors, MultiPoly[][] products, int order)
    {
        products[0][order] = factors[0][order];
        for (var k = 1; k < factors.Length; k++)
        {
            Budget.Check();
            for (var i = 0; i <= order; i++)
            {
                products[k][order] += products[k - 1][i] * factors[k][order - i];
            }
        }
    }

    private MultiPoly[] Series(MultiPoly p) =>
        p.Compose(variable => forward[variable]).CoefficientsIn(Indeterminate.Top);
}
