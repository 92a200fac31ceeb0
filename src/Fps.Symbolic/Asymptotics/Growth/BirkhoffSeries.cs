using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>
/// The series of a formal solution by Frobenius' method, exactly or in balls. A term is a vector of the coefficients of
/// (ln n)^k/k!, on which a function of the exponent acts through its derivatives.
/// </summary>
/// <param name="solution">Its shape settles every test for 0.</param>
/// <param name="lift">Takes an exact constant to the numbers that are computed with.</param>
internal sealed class BirkhoffSeries<T>(BirkhoffSolution solution, Func<Scalar, T> lift)
    where T : IField<T>
{
    private readonly int q = solution.Ramification;

    /// <summary>The series in t of p_k(n) Rate(n + k)/Rate(n) over n^Degree, for each shift k.</summary>
    public T[][] Weights(int length)
    {
        var rate = solution.Rate;
        var degree = solution.Degree;
        var weights = new T[solution.Coefficients.Count][];
        var factorials = Zeros(length);
        factorials[0] = T.One;
        foreach (var (k, p) in solution.Coefficients.Index())
        {
            if (k > 0 && !rate.Factorials.IsZero)
            {
                factorials = Multiply(Binomial(rate.Factorials, k, length), factorials);
            }

            var polynomial = Zeros(length);
            var power = rate.Base.Pow(k);
            for (var j = 0; j <= p.Degree; j++)
            {
                var place = (int)((degree - j - (rate.Factorials * k)) * q).Numerator;
                if (place < length)
                {
                    polynomial[place] = lift(p[j] * power);
                }
            }

            weights[k] = Multiply(polynomial, factorials);
            if (k > 0 && !rate.Exponent.IsEmpty)
            {
                weights[k] = Multiply(weights[k], Exp(ExponentIncrease(k, length)));
            }
        }

        return weights;
    }

    /// <summary>The first so many terms.</summary>
    public T[][] Solve(int count)
    {
        var length = count + solution.Valuation;
        var width = solution.MostLogarithms + 1;
        var weights = Weights(length);
        var power = lift(solution.Power);
        var indicial = solution.Indicial.Coefficients.Select(lift).ToArray();
        var numbers = Enumerable.Range(0, length + weights.Length + 1).Select(j => lift(j)).ToArray();

        // For each shift k, the terms so far at n + k, as a series at n.
        var shifted = weights.Select(_ => Enumerable.Range(0, length).Select(_ => Zeros(width)).ToArray()).ToArray();
        var terms = new T[count][];
        for (var i = 0; i < count; i++)
        {
            Budget.Check();
            var exponent = power - lift(new Rational(i, q));
            terms[i] = Zeros(width);
            if (i == 0)
            {
                terms[i][solution.Logarithms] = T.One;
            }
            else
            {
                var image = Image(weights, shifted, i + solution.Valuation);
                Cancel(image, Taylor(indicial, exponent), solution.Resonances.GetValueOrDefault(i), terms[i]);
            }

            // The binomial series of (1 + k/n)^exponent.
            var binomial = terms[i];
            var powers = Array.ConvertAll(weights, _ => T.One);
            for (int m = 0, place = i; place < length && !Array.TrueForAll(binomial, c => c.IsZero); m++, place += q)
            {
                for (var k = m == 0 ? 0 : 1; k < weights.Length; k++)
                {
                    AddMultiple(shifted[k][place], powers[k], binomial);
                    powers[k] *= numbers[k];
                }

                binomial = NextBinomial(binomial, exponent - numbers[m], numbers[m + 1]);
            }
        }

        return terms;
    }

    /// <summary>What the recurrence makes of the rate times the power of n, over that and n^Degree.</summary>
    public T[] ImageOfLead(int length)
    {
        var image = Zeros(length);
        foreach (var (k, weight) in Weights(length).Index())
        {
            AddMultiple(image, T.One, Multiply(weight, Binomial(solution.Power, k, length)));
        }

        return image;
    }

    private static T[] Zeros(int length) => [.. Enumerable.Repeat(T.Zero, length)];

    private static void AddMultiple(T[] sum, T factor, T[] vector)
    {
        for (var l = 0; l < sum.Length; l++)
        {
            if (!vector[l].IsZero)
            {
                sum[l] += factor * vector[l];
            }
        }
    }

    private static T[] NextBinomial(T[] vector, T factor, T divisor)
    {
        var next = new T[vector.Length];
        for (var l = 0; l < next.Length; l++)
        {
            next[l] = ((factor * vector[l]) + (l + 1 < next.Length ? vector[l + 1] : T.Zero)) / divisor;
        }

        return next;
    }

    /// <summary>One term of what the recurrence makes of the series so far.</summary>
    private static T[] Image(T[][] weights, T[][][] shifted, int place)
    {
        var sum = Zeros(shifted[0][0].Length);
        for (var k = 0; k < weights.Length; k++)
        {
            for (var j = 0; j <= place; j++)
            {
                if (!weights[k][j].IsZero)
                {
                    AddMultiple(sum, weights[k][j], shifted[k][place - j]);
                }
            }
        }

        return sum;
    }

    /// <summary>Finds the term that cancels an image. At a root of the indicial polynomial it takes more logarithms.</summary>
    private static void Cancel(T[] image, T[] taylor, int multiplicity, T[] term)
    {
        for (var l = term.Length - 1; l >= multiplicity; l--)
        {
            var sum = image[l - multiplicity];
            for (var j = 1; l + j < term.Length && multiplicity + j < taylor.Length; j++)
            {
                sum += taylor[multiplicity + j] * term[l + j];
            }

            term[l] = sum.IsZero ? sum : -sum / taylor[multiplicity];
        }
    }

    private static T[] Taylor(T[] polynomial, T point)
    {
        var shifted = (T[])polynomial.Clone();
        for (var done = 0; done < shifted.Length; done++)
        {
            for (var j = shifted.Length - 2; j >= done; j--)
            {
                shifted[j] += point * shifted[j + 1];
            }
        }

        return shifted;
    }

    private static T[] Multiply(T[] sparse, T[] other)
    {
        var product = Zeros(sparse.Length);
        for (var i = 0; i < sparse.Length; i++)
        {
            Budget.Check();
            for (var j = 0; !sparse[i].IsZero && i + j < product.Length; j++)
            {
                if (!other[j].IsZero)
                {
                    product[i + j] += sparse[i] * other[j];
                }
            }
        }

        return product;
    }

    /// <summary>(1 + shift/n)^exponent.</summary>
    private T[] Binomial(Scalar exponent, int shift, int length)
    {
        var series = Zeros(length);
        var coefficient = T.One;
        for (var m = 0; m * q < length; m++)
        {
            series[m * q] = coefficient;
            coefficient *= lift((exponent - m) * shift / (m + 1));
        }

        return series;
    }

    /// <summary>What the exponent of the rate gains from n to n + shift.</summary>
    private T[] ExponentIncrease(int shift, int length)
    {
        var series = Zeros(length);
        foreach (var (power, weight) in solution.Rate.Exponent)
        {
            var lifted = lift(weight);
            var raise = (int)(power * q).Numerator;
            var binomial = Binomial(power, shift, length + raise);
            for (var place = q; place < binomial.Length; place += q)
            {
                series[place - raise] += lifted * binomial[place];
            }
        }

        return series;
    }

    private T[] Exp(T[] series)
    {
        var derivative = series.Select((c, j) => c * lift(j)).ToArray();
        var result = Zeros(series.Length);
        result[0] = T.One;
        for (var i = 1; i < result.Length; i++)
        {
            Budget.Check();
            for (var j = 1; j <= i; j++)
            {
                if (!derivative[j].IsZero)
                {
                    result[i] += derivative[j] * result[i - j];
                }
            }

            result[i] /= lift(i);
        }

        return result;
    }
}
