using System.Collections.Concurrent;

namespace Fps.Numbers;

/// <summary>Nodes and weights on [0, 1]: the open rule of Gauss and Legendre, or Lobatto's, which includes both ends.</summary>
internal sealed class GaussRule
{
    private static readonly ConcurrentDictionary<(int, int, bool), GaussRule> Cache = new();

    private GaussRule(int size, int precision, bool isClosed)
    {
        var half = Enumerable
            .Range(0, size / 2)
            .Select(k => isClosed ? Lobatto(size - 1, k, precision + 16) : Legendre(size, k, precision + 16))
            .ToList();
        Points =
        [
            .. half.Concat(half.Select(point => (Node: -point.Node, point.Weight)))
                .Select(point =>
                    (
                        (1 + point.Node).Scale(-1).WithPrecision(precision).Centre,
                        point.Weight.WithPrecision(precision).Centre
                    )
                ),
        ];
        RoughPoints = [.. Points.Select(point => (point.Node.ToDouble(), point.Weight.ToDouble()))];
    }

    /// <summary>Rounded values, held as exact balls.</summary>
    public ImmutableArray<(RealBall Node, RealBall Weight)> Points { get; }

    public ImmutableArray<(double Node, double Weight)> RoughPoints { get; }

    /// <summary>The size must be even.</summary>
    public static GaussRule Of(int size, int precision, bool isClosed) =>
        Cache.GetOrAdd((size, precision, isClosed), _ => new GaussRule(size, precision, isClosed));

    // The k-th largest root of P(n).
    private static (RealBall Node, RealBall Weight) Legendre(int n, int k, int precision)
    {
        var x = Newton(Math.Cos(Math.PI * (k + 0.75) / (n + 0.5)), precision, point =>
        {
            var (value, slope) = Polynomial(n, point);
            return value / slope;
        });
        return (x, 1 / ((1 - x.Square()) * Polynomial(n, x).Slope.Square()));
    }

    // The k-th largest root of (1 - x²) P'(n), whose derivative is -n (n + 1) P(n).
    private static (RealBall Node, RealBall Weight) Lobatto(int n, int k, int precision)
    {
        if (k == 0)
        {
            return (RealBall.From(1, precision), 1 / RealBall.From(n * (n + 1), precision));
        }

        var x = Newton(Math.Cos(Math.PI * (k + 0.25) / (n + 0.5)), precision, point =>
        {
            var (value, slope) = Polynomial(n, point);
            return (point.Square() - 1) * slope / (n * (n + 1) * value);
        });
        return (x, 1 / (n * (n + 1) * Polynomial(n, x).Value.Square()));
    }

    // Convergence is quadratic, so a step at half the precision is the last one needed.
    private static RealBall Newton(double guess, int precision, Func<RealBall, RealBall> step)
    {
        var x = RealBall.FromDouble(guess, precision);
        for (var isClose = false; !isClose; )
        {
            var change = step(x).Centre;
            (x, isClose) = ((x - change).Centre, change.MaxAbs.Exponent < -precision / 2);
        }

        return x;
    }

    // The recurrence is stable, which balls cannot see, so it runs in fixed point.
    private static (RealBall Value, RealBall Slope) Polynomial(int n, RealBall x)
    {
        Budget.Check();
        var point = x.Precision;
        var scaled = x.Scale(point).NearestInteger();
        var (previous, current) = (BigInteger.One << point, scaled);
        for (var k = 1; k < n; k++)
        {
            (previous, current) = (
                current,
                ((((2 * k) + 1) * ((scaled * current) >> point)) - (k * previous)) / (k + 1)
            );
        }

        var value = RealBall.From(current, point).Scale(-point);
        return (value, n * ((x * value) - RealBall.From(previous, point).Scale(-point)) / (x.Square() - 1));
    }
}
