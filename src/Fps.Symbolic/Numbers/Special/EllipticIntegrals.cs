namespace Fps.Numbers;

/// <summary>Complete elliptic integrals of the parameter m, by the arithmetic-geometric mean (DLMF 19.8).</summary>
internal static class EllipticIntegrals
{
    private const int MaxSteps = 100;

    public static ComplexBall K(ComplexBall m) => Both(m).K;

    public static ComplexBall E(ComplexBall m) => m.AsInt32 == 1 ? m : Both(m).E;

    private static (ComplexBall K, ComplexBall E) Both(ComplexBall m)
    {
        var bits = m.Precision + 16;
        var (a, b) = (ComplexBall.From(1, bits), (1 - m.WithPrecision(bits)).Sqrt());
        var (ratio, isReal) = (1 - m.WithPrecision(bits).Scale(-1), b.IsReal);
        for (var step = 0; step < MaxSteps && !b.ContainsZero; step++)
        {
            var gap = a - b;
            var term = gap.Square().Scale(step - 2);
            ratio -= term;
            if (
                (gap.ContainsZero || gap.MaxAbs < a.MaxAbs.Scale(-m.Precision))
                && gap.MaxAbs < a.Abs().MinAbs.Scale(-2)
            )
            {
                // The mean is within the gap of a, and the terms to come add up to less than the last.
                var k = RealBall.Pi(bits) / a.Widen(gap.MaxAbs, isReal).Scale(1);
                return (
                    k.WithPrecision(m.Precision),
                    (k * ratio.Widen(term.MaxAbs, isReal)).WithPrecision(m.Precision)
                );
            }

            (a, b) = ((a + b).Scale(-1), a.Sqrt() * b.Sqrt());
        }

        return (ComplexBall.Undefined(m.Precision), ComplexBall.Undefined(m.Precision));
    }
}
