namespace Fps.Numbers;

/// <summary>Integrates functions over their pieces, in doubles or in balls. Every error is an estimate, as in <see cref="Quadrature"/>.</summary>
internal static class PiecewiseQuadrature
{
    private const int CheckBits = 44;

    // Below this, doubles have lost digits to underflow.
    private const double Tiny = 1e-280;

    /// <summary>About 13 digits of the integrals of the absolute values.</summary>
    public static IntegralEstimate[] Estimate(IIntegrands integrands)
    {
        var totals = new IntegralEstimate[integrands.Count];
        foreach (var leg in integrands.InDoubles())
        {
            var parts = Quadrature.Integrate(totals.Length, leg.Fill, leg.From, leg.To);
            for (var k = 0; k < totals.Length; k++)
            {
                totals[k] = new(
                    totals[k].Value + parts[k].Value,
                    totals[k].Error + parts[k].Error,
                    totals[k].AbsoluteIntegral + parts[k].AbsoluteIntegral
                );
            }
        }

        return totals;
    }

    /// <summary>About so many bits of the integrals of the absolute values.</summary>
    public static ComplexBall[] Enclose(IIntegrands integrands, int bits)
    {
        var totals = new ComplexBall[integrands.Count];
        foreach (var leg in integrands.InBalls(bits))
        {
            var parts = Quadrature.Integrate(totals.Length, leg.Fill, leg.From, leg.To, bits);
            for (var k = 0; k < totals.Length; k++)
            {
                totals[k] += parts[k];
            }
        }

        return totals;
    }

    /// <summary>Balls that a right value must meet, from doubles; null if these overflow, or miss a relative accuracy.</summary>
    public static ComplexBall[]? Bounds(IIntegrands integrands, double accuracy)
    {
        var estimates = Estimate(integrands);
        var bounds = new ComplexBall[estimates.Length];
        for (var k = 0; k < bounds.Length; k++)
        {
            var (value, error, size) = estimates[k];
            if (!(Complex.IsFinite(value) && size > Tiny && error <= accuracy * size))
            {
                return null;
            }

            bounds[k] = ComplexBall.FromComplex(value, 64).Widen(new((20 * error) + (1e-12 * size)));
        }

        return bounds;
    }

    /// <summary>The same from balls, which neither overflow nor hide the digits that a function loses.</summary>
    public static ComplexBall[] Precise(Func<int, ComplexBall[]> enclose) => WithMargin(enclose(CheckBits));

    /// <summary>The error of a quadrature is an estimate, so a check allows for more.</summary>
    public static ComplexBall[] WithMargin(ComplexBall[] balls) =>
        Array.ConvertAll(balls, ball => ball.Widen(ball.Error.Scale(4)));
}
