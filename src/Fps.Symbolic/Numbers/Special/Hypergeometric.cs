namespace Fps.Numbers;

/// <summary>The generalised hypergeometric function pFq.</summary>
internal static class Hypergeometric
{
    private const int MaxTerms = 100_000;

    /// <summary>
    /// Covers series that terminate or converge geometrically, |z| &gt; 1 unless upper parameters differ by an integer,
    /// 2F1 also for Re z &lt; 1/2, and series that converge at 1 there (with real parameters for p &gt; 2).
    /// </summary>
    public static ComplexBall Pfq(ComplexBall[] upper, ComplexBall[] lower, ComplexBall z)
    {
        ComplexBall[] all = [.. upper, .. lower, z];
        var precision = all.Max(ball => ball.Precision);
        if (!all.All(ball => ball.IsFinite))
        {
            return ComplexBall.Undefined(precision);
        }

        (upper, lower, z) = (
            WithPrecision(upper, precision),
            WithPrecision(lower, precision),
            z.WithPrecision(precision)
        );
        var terminates = z.IsExactZero || upper.Any(a => a.AsInt32 <= 0);
        if (!terminates && upper.Length > lower.Length && Continue(upper, lower, z) is { } continued)
        {
            return continued;
        }

        // Exact arguments make up for cancellation by themselves; others need a caller with more precision.
        for (var bits = precision + 16; ; bits *= 2)
        {
            var sum = Sum(WithPrecision(upper, bits), WithPrecision([.. lower, 1], bits), z.WithPrecision(bits));
            if (
                !sum.IsFinite
                || sum.AccurateBits >= precision - 8
                || bits > 8 * precision
                || all.Any(ball => !ball.Error.IsZero)
            )
            {
                return sum.WithPrecision(precision);
            }
        }
    }

    /// <summary>The same with parameters that are fractions.</summary>
    public static ComplexBall WithFractions(Rational[] upper, Rational[] lower, ComplexBall z) =>
        Pfq(
            Array.ConvertAll(upper, a => ComplexBall.From(a, z.Precision)),
            Array.ConvertAll(lower, b => ComplexBall.From(b, z.Precision)),
            z
        );

    private static ComplexBall[] WithPrecision(ComplexBall[] parameters, int bits) =>
        Array.ConvertAll(parameters, parameter => parameter.WithPrecision(bits));

    // Null where the series is to be summed as it stands.
    private static ComplexBall? Continue(ComplexBall[] upper, ComplexBall[] lower, ComplexBall z)
    {
        if (upper is [var exponent])
        {
            return (1 - z).Pow(-exponent);
        }

        if (upper is [var a, var b] && lower is [var c])
        {
            if (z.AsInt32 == 1)
            {
                // Gauss's sum.
                return (c - a - b).Re.IsPositive
                    ? GammaFunctions.Gamma(c)
                        * GammaFunctions.Gamma(c - a - b)
                        * GammaFunctions.Reciprocal(c - a)
                        * GammaFunctions.Reciprocal(c - b)
                    : ComplexBall.Undefined(z.Precision);
            }

            var image = z / (z - 1);
            if (image.MaxAbs < z.MaxAbs && image.MaxAbs < new Magnitude(1) && (z - 1).Abs().MinAbs > new Magnitude(1.1))
            {
                // Pfaff's transformation.
                return (1 - z).Pow(-a) * Pfq([a, c - b], lower, image);
            }
        }

        var hasDisc = upper.Length == lower.Length + 1;
        if (hasDisc && z.AsInt32 == 1 && HypergeometricAtOne.Sum(upper, lower, z.Precision) is { } atOne)
        {
            return atOne;
        }

        var isGeneric = !upper
            .Where((first, j) => upper.Take(j).Any(second => (first - second).Re.ContainsInteger))
            .Any();
        return hasDisc && z.MaxAbs < new Magnitude(1) ? null
            : hasDisc && isGeneric && z.Abs().MinAbs > new Magnitude(1) ? AroundInfinity(upper, lower, z)
            : z.AccurateBits < 10 ? ComplexBall.Undefined(z.Precision)
            : throw new NoResultException(
                "This hypergeometric function cannot be evaluated outside the interior of its disc of convergence."
            );
    }

    // DLMF 16.8.8, for upper parameters that do not differ by integers.
    private static ComplexBall AroundInfinity(ComplexBall[] upper, ComplexBall[] lower, ComplexBall z) =>
        upper
            .Select(
                (a, j) =>
                {
                    ComplexBall[] others = [.. upper.Where((_, k) => k != j)];
                    var series = Pfq(
                        [a, .. lower.Select(b => 1 + a - b)],
                        [.. others.Select(other => 1 + a - other)],
                        1 / z
                    );
                    return others
                        .Select(other => GammaFunctions.Gamma(other - a) * GammaFunctions.Reciprocal(other))
                        .Concat(lower.Select(b => GammaFunctions.Gamma(b) * GammaFunctions.Reciprocal(b - a)))
                        .Aggregate((-z).Pow(-a) * series, (product, factor) => product * factor);
                }
            )
            .Aggregate((sum, term) => sum + term);

    // The lower parameters include the 1 of k!. The error of a term is carried as a disc, which does not grow when it is turned.
    private static ComplexBall Sum(ComplexBall[] upper, ComplexBall[] lower, ComplexBall z)
    {
        var isReal = z.IsReal && upper.Concat(lower).All(parameter => parameter.IsReal);
        var (term, termError) = (ComplexBall.From(1, z.Precision), default(Magnitude));
        var (sum, sumError) = (default(ComplexBall), default(Magnitude));
        for (var k = 0; k < MaxTerms; k++)
        {
            Budget.Check();
            var size = term.MaxAbs + termError;
            if (
                size < sum.MaxAbs.Scale(-z.Precision) + sumError
                && size / new Magnitude(1).MinusBelow(RatioBound(upper, lower, z, k)) is { IsFinite: true } tail
            )
            {
                return sum.Widen(sumError + tail, isReal);
            }

            (sum, sumError) = (sum + term, sumError + termError);
            var numerator = Product(upper, k, z);
            if (numerator.IsExactZero)
            {
                return sum.Widen(sumError, isReal);
            }

            var denominator = Product(lower, k, 1);
            var next = term * numerator / denominator;
            if (!next.IsFinite)
            {
                return next;
            }

            (term, termError) = (next.Centre, (termError * numerator.MaxAbs / denominator.Abs().MinAbs) + next.Error);
        }

        throw new NoResultException("A hypergeometric series converges too slowly at this argument.");
    }

    private static ComplexBall Product(ComplexBall[] parameters, int shift, ComplexBall start)
    {
        foreach (var parameter in parameters)
        {
            start *= parameter + shift;
        }

        return start;
    }

    // A bound of the ratio of successive terms from the k-th on, by |a + k| / |b + k| ≤ 1 + |a - b| / (k + Re b).
    private static Magnitude RatioBound(ComplexBall[] upper, ComplexBall[] lower, ComplexBall z, int k)
    {
        var bound = upper.Length > lower.Length ? Magnitude.Infinity : z.MaxAbs;
        for (var j = 0; j < lower.Length; j++)
        {
            var least = (lower[j].Re + k).NonNegativePart().MinAbs;
            bound =
                j < upper.Length ? bound * (new Magnitude(1) + ((upper[j] - lower[j]).MaxAbs / least)) : bound / least;
        }

        return bound;
    }
}
