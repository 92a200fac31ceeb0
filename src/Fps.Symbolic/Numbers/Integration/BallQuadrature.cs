namespace Fps.Numbers;

internal sealed class BallQuadrature(
    int count,
    Action<RealBall, ComplexBall[]> integrand,
    RealBall a,
    RealBall b,
    int bits
) : AdaptiveQuadrature<ComplexBall>(count, bits + 6)
{
    // Rounded up, so that few rules are ever computed.
    private readonly int precision = (bits + 55) / 32 * 32;
    private readonly ComplexBall[] values = new ComplexBall[count];

    protected override Estimate[]? Apply(Chart chart, Rational low, Rational width, bool isClosed)
    {
        var (start, span) = (RealBall.From(low, precision), RealBall.From(width, precision));
        var (sums, sizes) = (new ComplexBall[values.Length], new Magnitude[values.Length]);
        foreach (var (node, weight) in GaussRule.Of(Math.Min((precision / 4) + 16, 200), precision, isClosed).Points)
        {
            if (Evaluate(chart, start + (span * node)) is not { } slope)
            {
                return null;
            }

            ComplexBall factor = (slope * span * weight).WithPrecision(precision);
            for (var k = 0; k < values.Length; k++)
            {
                var term = values[k] * factor;
                (sums[k], sizes[k]) = (sums[k] + term, sizes[k] + term.MaxAbs);
            }

            // A value at the edge may be wide only because a jump or a branch point lies just there.
            if (
                isClosed
                && node.AsInt32 is not null
                && values.Any(value => value.Error.Exponent > -bits && value.AccurateBits < 2)
            )
            {
                return null;
            }
        }

        return [.. sums.Select((sum, k) => new Estimate(sum, sizes[k], sum.Error))];
    }

    protected override Magnitude[]? MassAt(Chart chart, int v) =>
        Evaluate(chart, RealBall.From(v, precision)) is { } slope && slope.MinAbs > (a.Error + b.Error).Scale(4)
            ? [.. values.Select(value => value.MaxAbs * slope.MaxAbs.Scale(1))]
            : null;

    protected override ComplexBall Add(ComplexBall a, ComplexBall b) => a + b;

    protected override Magnitude Distance(ComplexBall a, ComplexBall b) => (a - b).Centre.MaxAbs;

    // Fills in the values and returns the slope of the substitution, or null if a value is not finite.
    private RealBall? Evaluate(Chart chart, RealBall v)
    {
        Budget.Check();
        var slope = b.WithPrecision(precision) - a.WithPrecision(precision);
        if (chart == Chart.Plain)
        {
            integrand(a.WithPrecision(precision) + (slope * v), values);
        }
        else
        {
            // Near an end, 1 - t loses v bits and 1 - cos t twice as many.
            var extended = precision + (64 * (int)Math.Ceiling(v.ToDouble() / 32));
            var logTwo = RealBall.From(2, precision).Log();
            var distance = (slope * (-v * logTwo).Exp()).Centre.WithPrecision(extended);
            integrand((chart == Chart.NearLow ? a + distance : b - distance).WithPrecision(extended), values);
            slope = distance * logTwo;
        }

        return values.All(value => value.IsFinite) ? slope : null;
    }
}
