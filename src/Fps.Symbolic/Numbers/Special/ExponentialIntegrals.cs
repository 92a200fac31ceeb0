using static Fps.Numbers.Hypergeometric;

namespace Fps.Numbers;

/// <summary>The incomplete gamma function and its relatives: error functions, and exponential, sine and Fresnel integrals.</summary>
internal static class ExponentialIntegrals
{
    public static ComplexBall UpperGamma(ComplexBall a, ComplexBall z)
    {
        var precision = Math.Max(a.Precision, z.Precision);
        (a, z) = (a.WithPrecision(precision), z.WithPrecision(precision));
        if (Asymptotic(a, z) is { } value)
        {
            return value;
        }

        if (a.AsInt32 is not (int n and <= 0))
        {
            return GammaFunctions.Gamma(a) - (z.Pow(a) * (-z).Exp() * Pfq([1], [a + 1], z) / a);
        }

        var (result, decay) = (-ZetaFunctions.EulerGamma(precision) - z.Log() - EntirePart(-z), (-z).Exp());
        for (var k = -1; k >= n; k--)
        {
            Budget.Check();
            result = (result - (z.Pow(k) * decay)) / k;
        }

        return result;
    }

    public static ComplexBall Erf(ComplexBall z)
    {
        if (FarErfc(z.Re.IsNegative ? -z : z) is { } rest)
        {
            return z.Re.IsNegative ? rest - 1 : 1 - rest;
        }

        // Of Kummer's two forms, the one with less cancellation.
        var square = z.Square();
        var series = square.Re.IsPositive
            ? (-square).Exp() * WithFractions([1], [new(3, 2)], square)
            : WithFractions([Rational.Half], [new(3, 2)], -square);
        return 2 * z * series / RealBall.Pi(z.Precision).Sqrt();
    }

    public static ComplexBall Erfc(ComplexBall z) => FarErfc(z) ?? 1 - Erf(z);

    public static ComplexBall Erfi(ComplexBall z) => -Erf(z.TimesI()).TimesI();

    /// <summary>Real on the negative axis, where it is the mean of its values on both sides.</summary>
    public static ComplexBall Ei(ComplexBall z) =>
        z.IsReal && z.Re.IsNegative
            ? -UpperGamma(0, -z)
            : ZetaFunctions.EulerGamma(z.Precision) + z.Log() + EntirePart(z);

    public static ComplexBall Si(ComplexBall z) =>
        z.IsReal && Asymptotic(0, new(0, z.Re.Abs())) is { } far
            ? ElementaryFunctions.Sign(z) * (RealBall.Pi(z.Precision).Scale(-1) + far.Im)
            : z * WithFractions([Rational.Half], [new(3, 2), new(3, 2)], -z.Square().Scale(-2));

    public static ComplexBall Shi(ComplexBall z) => -Si(z.TimesI()).TimesI();

    public static ComplexBall Ci(ComplexBall z) =>
        z.IsReal && z.Re.IsPositive && Asymptotic(0, z.TimesI()) is { } far
            ? -far.Re
            : CosineIntegral(z, -z.Square().Scale(-2));

    public static ComplexBall Chi(ComplexBall z) => CosineIntegral(z, z.Square().Scale(-2));

    public static ComplexBall FresnelS(ComplexBall z) =>
        RealBall.Pi(z.Precision)
        * z.Pow(3)
        * WithFractions([new(3, 4)], [new(3, 2), new(7, 4)], FresnelArgument(z))
        / 6;

    public static ComplexBall FresnelC(ComplexBall z) =>
        z * WithFractions([new(1, 4)], [Rational.Half, new(5, 4)], FresnelArgument(z));

    private static ComplexBall FresnelArgument(ComplexBall z) =>
        -(RealBall.Pi(z.Precision) * z.Square()).Square().Scale(-4);

    private static ComplexBall EntirePart(ComplexBall z) => z * WithFractions([1, 1], [2, 2], z);

    private static ComplexBall CosineIntegral(ComplexBall z, ComplexBall argument) =>
        ZetaFunctions.EulerGamma(z.Precision)
        + z.Log()
        + (argument * WithFractions([1, 1], [2, 2, new(3, 2)], argument));

    private static ComplexBall? FarErfc(ComplexBall z) =>
        z.Re.IsPositive && Asymptotic(ComplexBall.From(Rational.Half, z.Precision), z.Square()) is { } far
            ? far / RealBall.Pi(z.Precision).Sqrt()
            : null;

    // Γ(a, z) for large z, or null. For real a, Re z ≥ 0 and k ≥ a - 1, the remainder is at most the k-th term (DLMF 8.11.i).
    private static ComplexBall? Asymptotic(ComplexBall a, ComplexBall z)
    {
        if (!a.IsReal || !z.Re.IsNonNegative || z.Abs().MinAbs < new Magnitude(0.7 * z.Precision))
        {
            return null;
        }

        var (sum, term) = (default(ComplexBall), ComplexBall.From(1, z.Precision));
        for (var k = 0; k < z.Precision; k++)
        {
            Budget.Check();
            if (term.MaxAbs.Exponent < -z.Precision && (k + 1 - a.Re).IsNonNegative)
            {
                return sum.Widen(term.MaxAbs, z.IsReal) * z.Pow(a - 1) * (-z).Exp();
            }

            (sum, term) = (sum + term, term * (a - (k + 1)) / z);
        }

        return null;
    }
}
