using Fps.Numbers;

namespace Fps.Infinite;

/// <summary>The tail of a slowly convergent series, from the values f(N), f(N + 1), … of a smooth amplitude.</summary>
internal static class SeriesTails
{
    /// <summary>Σ w^k f(k) from N on, by Euler's transformation.</summary>
    public static ComplexBall Euler(ComplexBall[] values, ComplexBall w, int cut)
    {
        ComplexBall sum = 0;
        var weight = w.Pow(cut) / (1 - w);
        foreach (var difference in Differences(values))
        {
            sum += weight * difference;
            weight *= w / (1 - w);
        }

        return sum;
    }

    /// <summary>Σ f(k) from N on, where f is k^−decay times a series in 1/k, by Richardson's extrapolation in Salzer's form.</summary>
    public static ComplexBall Richardson(ComplexBall[] values, ComplexBall decay, int cut)
    {
        var order = values.Length - 1;
        ComplexBall partial = 0;
        ComplexBall top = 0;
        ComplexBall bottom = 0;
        foreach (var (j, value) in values.Index())
        {
            Budget.Check();
            var binomial = ComplexBall.From(Integers.Binomial(order, j) * (j % 2 == 0 ? 1 : -1), value.Precision);
            var weight = binomial * ComplexBall.From(cut + j, value.Precision).Pow(decay + (order - 2));
            top += weight * partial;
            bottom += weight;
            partial += value;
        }

        return top / bottom;
    }

    /// <summary>Σ f(k) from N on less the integral of f from there, by Gregory's formula. Its weights are those of x/ln(1 + x).</summary>
    public static ComplexBall Gregory(ComplexBall[] values)
    {
        List<RealBall> weights = [RealBall.From(1, values[0].Precision)];
        ComplexBall sum = 0;
        foreach (var difference in Differences(values))
        {
            RealBall weight = 0;
            for (var j = 1; j <= weights.Count; j++)
            {
                weight += weights[^j] / (j % 2 == 0 ? -j - 1 : j + 1);
            }

            weights.Add(weight);
            sum += weight * difference;
        }

        return sum;
    }

    private static IEnumerable<ComplexBall> Differences(ComplexBall[] values)
    {
        for (; values.Length > 0; values = [.. values.Zip(values.Skip(1), (a, b) => b - a)])
        {
            Budget.Check();
            yield return values[0];
        }
    }
}
