namespace Fps.Numbers;

/// <summary>
/// The sum of pFq at 1, whose terms t_n fall only like a power of n. Its tail is telescoped by the terms t_n Q(n − 1)/(n)_j for
/// one j after another, where t_(n+1)/t_n = P(n)/Q(n). This is Kummer's transformation, and each round gains a factor of about j/n.
/// </summary>
internal static class HypergeometricAtOne
{
    private const int MaxParameter = 100;

    /// <summary>Null unless the parameters are real and moderate, and the series converges.</summary>
    public static ComplexBall? Sum(ComplexBall[] upper, ComplexBall[] lower, int precision)
    {
        ComplexBall[] all = [.. upper, .. lower];
        var size = all.Max(parameter => parameter.MaxAbs.ToDouble());
        var excess = lower.Concat(upper.Select(a => -a)).Aggregate((sum, term) => sum + term);
        if (!all.All(parameter => parameter.IsReal) || size > MaxParameter || !excess.Re.IsPositive)
        {
            return null;
        }

        var bits = precision + 32;
        var one = ComplexBall.From(1, bits);
        var above = Array.ConvertAll(upper, a => a.WithPrecision(bits));
        ComplexBall[] below = [.. lower.Select(b => b.WithPrecision(bits)), one];
        var first = (4 * bits) + (int)(4 * size * size);
        ComplexBall head = 0;
        var term = one;
        for (var n = 0; n < first; n++)
        {
            Budget.Check();
            head += term;
            term = term * ProductAt(above, n, one) / ProductAt(below, n, one);
        }

        return (head + (term * Tail(above, below, first, one))).WithPrecision(precision);
    }

    /// <summary>The sum from an index on, over the term of that index. All those terms have one sign.</summary>
    private static ComplexBall Tail(ComplexBall[] upper, ComplexBall[] lower, int first, ComplexBall one)
    {
        var q = upper.Length;
        var rising = Enumerable.Range(0, q).Select(k => one * k).ToArray();
        var before = Array.ConvertAll(lower, b => b - 1);
        var top = Expanded([.. upper, 0], one);
        var bottom = Expanded(before, one);

        // What is left to sum is t_n rest(n)/(n)_(j+1), and the weight is 1/(first)_j.
        var rest = Expanded(rising, one);
        var weight = one / ProductAt(rising[..^1], first, one);
        var boundary = ProductAt(before, first, one);
        ComplexBall sum = 0;
        for (var j = q - 1; j < first; j++)
        {
            Budget.Check();
            var raised = TimesLinear(bottom, j);
            var multiple = rest[q] / (raised[q] - top[q]);
            sum += multiple * boundary * weight;
            weight /= first + j;

            var reduced = new ComplexBall[q];
            var share = default(Magnitude);
            for (var i = q - 1; i >= 0; i--)
            {
                reduced[i] = rest[i] - (multiple * (raised[i] - top[i]));
                share = (share * new Magnitude(first + q)) + (reduced[i] * weight).MaxAbs;
            }

            // The part that is left is at most this share of the whole tail.
            if (share < Magnitude.PowerOfTwo(-one.Precision))
            {
                return sum.Widen((share * sum.MaxAbs).Scale(1), isReal: true);
            }

            rest = TimesLinear(reduced, j + 1);
        }

        return ComplexBall.Undefined(one.Precision);
    }

    private static ComplexBall ProductAt(ComplexBall[] offsets, int n, ComplexBall one) =>
        offsets.Aggregate(one, (product, offset) => product * (offset + n));

    /// <summary>The coefficients of Π (n + offset), by rising powers.</summary>
    private static ComplexBall[] Expanded(ComplexBall[] offsets, ComplexBall one) =>
        offsets.Aggregate(new[] { one }, TimesLinear);

    private static ComplexBall[] TimesLinear(ComplexBall[] polynomial, ComplexBall offset)
    {
        ComplexBall[] product = [0, .. polynomial];
        for (var i = 0; i < polynomial.Length; i++)
        {
            product[i] += polynomial[i] * offset;
        }

        return product;
    }
}
