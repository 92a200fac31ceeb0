using Fps.Numbers;

namespace Fps.Solving;

/// <summary>What a recurrence modulo a prime does to Z^n Γ(n)^slope n^d, as a series in 1/n.</summary>
internal sealed class ModularGrowth
{
    private readonly PrimeField field;
    private readonly int step;

    // binomial(d, j) as a polynomial in d.
    private readonly List<ModularPoly> binomials;

    // For each shift k: the series of p_k(n) (Γ(n + k)/Γ(n))^slope, and by how many steps of 1/step it starts below the highest.
    private readonly List<ModularPoly> series = [];
    private readonly int[] depths;

    public ModularGrowth(List<ModularPoly> coefficients, Rational slope, ulong slopeImage)
    {
        (field, step) = (coefficients[0].Field, (int)slope.Denominator);
        var gamma = new ModularPoly(field, [1]);
        (binomials, depths) = ([gamma], new int[coefficients.Count]);
        for (var j = 1UL; binomials.Count < depths.Length; j++)
        {
            binomials.Add(binomials[^1] * new ModularPoly(field, [field.Negate(j - 1), 1]) * field.Inverse(j));
        }

        var weights = binomials.ConvertAll(binomial => binomial.Evaluate(slopeImage));
        for (var k = 0; k < depths.Length; k++)
        {
            var (p, shift) = (coefficients[k], (ulong)k);
            depths[k] = p.IsZero ? int.MaxValue / 2 : -(p.Degree * step) - (k * (int)slope.Numerator);
            series.Add(gamma * Truncated(j => p[p.Degree - j]));
            var next = gamma * Truncated(j => field.Multiply(weights[j], field.Pow(shift, (ulong)j)));
            gamma = Truncated(j => next[j]);
        }

        var top = depths.Min();
        depths = Array.ConvertAll(depths, depth => depth - top);
    }

    /// <summary>The first coefficient that is not 0, as a polynomial in d.</summary>
    public ModularPoly Indicial(ulong root)
    {
        for (var depth = 0; depth <= (depths.Length - 1) * step; depth++)
        {
            var sum = new ModularPoly(field, []);
            for (var j = 0; j <= depth / step; j++)
            {
                sum += binomials[j] * Moment(root, depth, j);
            }

            if (!sum.IsZero)
            {
                return sum;
            }
        }

        throw new InvalidOperationException("The recurrence has no indicial polynomial.");
    }

    /// <summary>The factor of binomial(d, j) so many steps below the top.</summary>
    private ulong Moment(ulong root, int depth, int j)
    {
        var (sum, power) = (0UL, 1UL);
        for (var k = 0; k < depths.Length; k++, power = field.Multiply(power, root))
        {
            if (Math.DivRem(depth - depths[k], step) is (var place, 0))
            {
                sum = field.Add(
                    sum,
                    field.Multiply(series[k][place - j], field.Multiply(power, field.Pow((ulong)k, (ulong)j)))
                );
            }
        }

        return sum;
    }

    private ModularPoly Truncated(Func<int, ulong> coefficient)
    {
        var values = new ulong[depths.Length];
        for (var j = 0; j < values.Length; j++)
        {
            values[j] = coefficient(j);
        }

        return new(field, values);
    }
}
