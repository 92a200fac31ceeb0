namespace Fps.Numbers;

/// <summary>An integral, its estimated error (infinite if it seems undefined or divergent), and the integral of the absolute value.</summary>
internal readonly record struct IntegralEstimate(Complex Value, double Error, double AbsoluteIntegral);

/// <summary>
/// Numerical integrals of several functions at once: the integrand is given a point and fills in one value for each.
/// Errors are estimated from samples, so a peak too narrow to show in any of them is missed.
/// </summary>
internal static class Quadrature
{
    /// <summary>Aims at 13 digits of the integral of the absolute value. The interval may run from -∞, to +∞, or both.</summary>
    public static IntegralEstimate[] Integrate(int count, Action<double, Complex[]> integrand, double a, double b)
    {
        if (double.IsInfinity(a) || double.IsInfinity(b))
        {
            var origin =
                double.IsFinite(a) ? a
                : double.IsFinite(b) ? b
                : 0;
            return Integrate(
                count,
                (s, values) =>
                {
                    var gap = (1 - s) * (1 + s);
                    integrand(origin + (s / gap), values);
                    for (var k = 0; k < count; k++)
                    {
                        values[k] *= (1 + (s * s)) / (gap * gap);
                    }
                },
                double.IsFinite(a) ? 0 : Math.Sign(a),
                double.IsFinite(b) ? 0 : Math.Sign(b)
            );
        }

        return new DoubleQuadrature(count, integrand, a, b).Run() is { } results
            ?
            [
                .. results.Select(result => new IntegralEstimate(
                    result.Value,
                    result.Error.ToDouble(),
                    result.Size.ToDouble()
                )),
            ]
            : [.. Enumerable.Repeat(new IntegralEstimate(Complex.NaN, double.PositiveInfinity, double.NaN), count)];
    }

    /// <summary>
    /// Aims at the given bits of the integral of the absolute value. The radius includes the error of the rule, which is an estimate
    /// and not a bound. The integrand should work at the precision of its argument. An inexact end at which it is singular
    /// needs several times as many bits as the result.
    /// </summary>
    public static ComplexBall[] Integrate(
        int count,
        Action<RealBall, ComplexBall[]> integrand,
        RealBall a,
        RealBall b,
        int bits
    ) =>
        new BallQuadrature(count, integrand, a, b, bits).Run() is { } results
            ?
            [
                .. results.Select(result =>
                    result.Value.Widen(result.Error, result.Value.IsReal).WithPrecision(bits + 16)
                ),
            ]
            : [.. Enumerable.Repeat(ComplexBall.Undefined(bits), count)];
}
