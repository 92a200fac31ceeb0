namespace Fps.Numbers;

/// <summary>Bessel and Airy functions from their power series, and for large real arguments J, Y and K from Hankel's expansion.</summary>
internal static class BesselFunctions
{
    private const int MaxArgument = 20_000;

    public static ComplexBall J(ComplexBall order, ComplexBall z) =>
        order.AsInt32 is int n && z.Re.IsNegative
            ? (n % 2 == 0 ? 1 : -1) * J(order, -z)
            : FarHankel(order, z)?.Re ?? FirstKind(order, z, -1);

    public static ComplexBall I(ComplexBall order, ComplexBall z) => FirstKind(order, z, 1);

    public static ComplexBall Y(ComplexBall order, ComplexBall z)
    {
        if (FarHankel(order, z) is { } hankel)
        {
            return hankel.Im;
        }

        var (sin, cos) = ElementaryFunctions.SinCosPi(order);
        return order.AsInt32 is int n
            ? -(n < 0 ? cos : 1) * Logarithmic(Math.Abs(n), z, -1) / RealBall.Pi(z.Precision)
            : ((J(order, z) * cos) - J(-order, z)) / sin;
    }

    public static ComplexBall K(ComplexBall order, ComplexBall z) =>
        FarK(order, z)
        ?? (
            order.AsInt32 is int n
                ? Logarithmic(Math.Abs(n), z, 1).Scale(-1)
                : RealBall.Pi(z.Precision)
                    * (I(-order, z) - I(order, z))
                    / ElementaryFunctions.SinCosPi(order).Sin.Scale(1)
        );

    public static ComplexBall AiryAi(ComplexBall z) => AiryPart(z, 0) - AiryPart(z, 1);

    public static ComplexBall AiryBi(ComplexBall z) =>
        RealBall.From(3, z.Precision).Sqrt() * (AiryPart(z, 0) + AiryPart(z, 1));

    // The solution that starts with z^power, scaled as it is in Ai (DLMF 9.4.1).
    private static ComplexBall AiryPart(ComplexBall z, int power)
    {
        var third = ComplexBall.From(new(2 - power, 3), z.Precision);
        var series = Hypergeometric.WithFractions([], [new(2 + (2 * power), 3)], z.Pow(3) / 9);
        return z.Pow(power) * series / (ComplexBall.From(3, z.Precision).Pow(third) * GammaFunctions.Gamma(third));
    }

    // J + iY for a large positive argument, or null (DLMF 10.27.8).
    private static ComplexBall? FarHankel(ComplexBall order, ComplexBall x)
    {
        if (!x.IsReal || !x.Re.IsPositive || FarK(order, -x.TimesI()) is not { } k)
        {
            return null;
        }

        var (sin, cos) = ElementaryFunctions.SinCosPi(order.WithPrecision(k.Precision).Scale(-1));
        return -2 * k * (sin + cos.TimesI()) / RealBall.Pi(k.Precision);
    }

    // K for a large argument, or null. For a real order ν, Re z ≥ 0 and k ≥ |ν|, the remainder is at most the k-th term (DLMF 10.40.ii).
    private static ComplexBall? FarK(ComplexBall order, ComplexBall z)
    {
        if (!order.IsReal || !z.Re.IsNonNegative || z.MaxAbs < new Magnitude(0.35 * z.Precision))
        {
            return null;
        }

        var (sum, term, square) = (
            default(ComplexBall),
            ComplexBall.From(1, z.Precision),
            order.WithPrecision(z.Precision).Square().Scale(2)
        );
        for (var k = 0; k < Math.Min(z.Precision, 20_000); k++)
        {
            Budget.Check();
            if (term.MaxAbs.Exponent < -z.Precision && order.MaxAbs < new Magnitude(k))
            {
                return sum.Widen(term.MaxAbs, z.IsReal) * (RealBall.Pi(z.Precision) / z.Scale(1)).Sqrt() * (-z).Exp();
            }

            (sum, term) = (sum + term, term * (square - (((2 * k) + 1) * ((2 * k) + 1))) / z / (8 * (k + 1)));
        }

        return null;
    }

    // The sign is that of z²/4 in the series: 1 for the modified functions.
    private static ComplexBall FirstKind(ComplexBall order, ComplexBall z, int sign)
    {
        order = order.WithPrecision(Math.Max(order.Precision, z.Precision));
        return order.AsInt32 is int n and < 0
            ? (n % 2 == 0 ? 1 : sign) * FirstKind(-order, z, sign)
            : z.Scale(-1).Pow(order)
                * GammaFunctions.Reciprocal(order + 1)
                * Hypergeometric.Pfq([], [order + 1], SeriesArgument(z, sign));
    }

    private static ComplexBall SeriesArgument(ComplexBall z, int sign)
    {
        if (z.Centre.MaxAbs > new Magnitude(MaxArgument))
        {
            throw new NoResultException($"Bessel functions are evaluated for arguments up to {MaxArgument} in size.");
        }

        return sign * z.Scale(-1).Square();
    }

    // 2 K(n) or -π Y(n), by DLMF 10.31.1 and 10.8.1.
    private static ComplexBall Logarithmic(int n, ComplexBall z, int sign)
    {
        var (argument, half, order) = (SeriesArgument(z, sign), z.Scale(-1), ComplexBall.From(n, z.Precision));
        var (polar, term) = (default(ComplexBall), GammaFunctions.Gamma(order) / half.Pow(n));
        for (var k = 1; k <= n; k++)
        {
            Budget.Check();
            (polar, term) = (polar + term, -term * argument / k / (n - k));
        }

        var weight = ZetaFunctions.Harmonic(order, 1) - (2 * (ZetaFunctions.EulerGamma(z.Precision) + half.Log()));
        if (!weight.IsFinite || z.AccurateBits < 2)
        {
            return ComplexBall.Undefined(z.Precision);
        }

        var (sum, one) = (default(ComplexBall), ComplexBall.From(1, z.Precision));
        term = (n % 2 == 0 ? 1 : -sign) * half.Pow(n) / GammaFunctions.Gamma(order + 1);
        for (var k = 1; ; k++)
        {
            // Once k > |z|, the terms shrink fourfold while the weights grow by at most 2.
            Budget.Check();
            var tail = term.MaxAbs * (weight.MaxAbs + new Magnitude(2)).Scale(1);
            if (z.MaxAbs < new Magnitude(k) && tail < sum.Error + sum.MaxAbs.Scale(-z.Precision))
            {
                return polar + sum.Widen(tail, z.IsReal && z.Re.IsPositive);
            }

            sum += term * weight;
            (term, weight) = (term * argument / k / (order + k), weight + (one / k) + (one / (order + k)));
        }
    }
}
