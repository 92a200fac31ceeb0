namespace Fps.Numbers;

/// <summary>The gamma function and the products that it extends.</summary>
internal static class GammaFunctions
{
    // Up to this many factors are multiplied out, which keeps integers exact.
    private const int MaxFactors = 2000;

    public static ComplexBall Gamma(ComplexBall z) =>
        z.AsInt32 is > 0 and <= MaxFactors ? Pochhammer(ComplexBall.From(1, z.Precision), z - 1)
        : z.Re.ToDouble() < 0 ? 1 / Reciprocal(z)
        : Stirling(z);

    /// <summary>1/Γ, which is zero at the poles of Γ.</summary>
    public static ComplexBall Reciprocal(ComplexBall z) =>
        z.Re.ToDouble() < 0.25
            ? ElementaryFunctions.SinCosPi(z).Sin * Gamma(1 - z) / RealBall.Pi(z.Precision)
            : 1 / Gamma(z);

    public static ComplexBall Pochhammer(ComplexBall z, ComplexBall count)
    {
        if (count.AsInt32 is not int n || (Math.Abs(n) > MaxFactors && z.Re.IsPositive))
        {
            return Gamma(z + count) * Reciprocal(z);
        }

        if (n < 0)
        {
            return 1 / Pochhammer(z + n, -n);
        }

        // Halving the range keeps rectangles from being turned, and so widened, n times.
        Budget.Check();
        return n switch
        {
            0 => ComplexBall.From(1, z.Precision),
            1 => z,
            _ => Pochhammer(z, n / 2) * Pochhammer(z + (n / 2), n - (n / 2)),
        };
    }

    /// <summary>Γ(n + 1) / (Γ(k + 1) Γ(n - k + 1)), as a limit where poles meet.</summary>
    public static ComplexBall Binomial(ComplexBall n, ComplexBall k)
    {
        var rest = n - k;
        return k.AsInt32 >= 0 && !(rest.AsInt32 >= 0 && rest.AsInt32 < k.AsInt32)
                ? Pochhammer(rest + 1, k) / Gamma(k + 1)
            : rest.AsInt32 >= 0 ? Pochhammer(k + 1, rest) / Gamma(rest + 1)
            : k.AsInt32 < 0 || rest.AsInt32 < 0 ? ComplexBall.From(0, rest.Precision)
            : Gamma(n + 1) * Reciprocal(k + 1) * Reciprocal(rest + 1);
    }

    public static ComplexBall DoubleFactorial(ComplexBall z)
    {
        if (z.AsInt32 is int n)
        {
            var factors = (int)((n + 1L) >> 1);
            return Pochhammer(z.Scale(-1) + 1 - factors, ComplexBall.From(factors, z.Precision)).Scale(factors)
                * (n < 0 && n % 2 == 0 ? ComplexBall.Undefined(z.Precision) : 1);
        }

        ComplexBall halfPi = RealBall.Pi(z.Precision).Scale(-1);
        return ComplexBall.From(2, z.Precision).Pow(z.Scale(-1))
            * halfPi.Pow((ElementaryFunctions.SinCosPi(z).Cos - 1).Scale(-2))
            * Gamma(z.Scale(-1) + 1);
    }

    // After a shift to the right, the remainder of the series is at most 2^k times its k-th term (DLMF 5.11.ii).
    private static ComplexBall Stirling(ComplexBall z)
    {
        var bits = z.Precision + 24;
        var shift = z.IsFinite ? (int)Math.Max((bits / 3) - z.Re.ToDouble(), 0) : 0;
        var w = z.WithPrecision(bits) + shift;
        if (!w.IsFinite || !w.Re.IsPositive || w.AccurateBits < 2)
        {
            return ComplexBall.Undefined(z.Precision);
        }

        var sum =
            ((w - ComplexBall.From(Rational.Half, bits)) * w.Log()) - w + RealBall.Pi(bits).Scale(1).Log().Scale(-1);
        var (power, step) = (1 / w, 1 / w.Square());
        for (var k = 1; ; k++, power *= step)
        {
            Budget.Check();
            var term = ComplexBall.From(ZigzagNumbers.Bernoulli(2 * k), bits) * power / (2 * k * ((2 * k) - 1));
            var remainder = term.MaxAbs.Scale(k);
            if (remainder.Exponent < -bits || remainder < sum.Error || k > bits / 3)
            {
                return (sum.Widen(remainder, z.IsReal).Exp() / Pochhammer(z.WithPrecision(bits), shift)).WithPrecision(
                    z.Precision
                );
            }

            sum += term;
        }
    }
}
