using System.Collections.Concurrent;

namespace Fps.Numbers;

/// <summary>The Hurwitz zeta function and what derives from it.</summary>
internal static class ZetaFunctions
{
    private const int MaxTerms = 1_000_000;

    private static readonly ConcurrentDictionary<int, RealBall> EulerGammaCache = new();
    private static readonly ConcurrentDictionary<int, RealBall> CatalanCache = new();

    public static RealBall EulerGamma(int precision) =>
        RealBall.Cached(EulerGammaCache, precision, bits => -Polygamma(0, ComplexBall.From(1, bits)).Re);

    public static RealBall Catalan(int precision) =>
        RealBall.Cached(CatalanCache, precision, bits =>
            (Zeta(2, ComplexBall.From(new(1, 4), bits)).Re - RealBall.Pi(bits).Square()).Scale(-3)
        );

    public static ComplexBall Zeta(ComplexBall s)
    {
        switch (s.AsInt32)
        {
            case int n and <= 0 and > -1000:
                return ComplexBall.From(ZigzagNumbers.Bernoulli(1 - n) / (n == 0 ? 1 : n - 1), s.Precision);
            case null or < 0 when (s.Re + 1).IsNegative:
                // The functional equation.
                ComplexBall turn = RealBall.Pi(s.Precision).Scale(1);
                return 2
                    * turn.Pow(s - 1)
                    * ElementaryFunctions.SinCosPi(s.Scale(-1)).Sin
                    * GammaFunctions.Gamma(1 - s)
                    * Zeta(1 - s);
            default:
                return Zeta(s, 1);
        }
    }

    public static ComplexBall Zeta(ComplexBall s, ComplexBall a) =>
        s.AsInt32 == 1 ? ComplexBall.Undefined(s.Precision) : FinitePart(s, a);

    public static ComplexBall Polygamma(int order, ComplexBall z) =>
        (order % 2 == 0 ? -1 : 1)
        * GammaFunctions.Gamma(ComplexBall.From(order + 1L, z.Precision))
        * FinitePart(order + 1, z);

    /// <summary>The sum of k^-order for k from 1 to n, continued to all n.</summary>
    public static ComplexBall Harmonic(ComplexBall n, ComplexBall order) =>
        n.AsInt32 is int count and >= 0 and <= 200
            ? PowerSum(order, ComplexBall.From(1, n.Precision), count)
            : FinitePart(order, ComplexBall.From(1, n.Precision)) - FinitePart(order, n + 1);

    // Euler-Maclaurin summation with the bound of Johansson (2015). At s = 1 the pole is left out, which gives -ψ(a).
    private static ComplexBall FinitePart(ComplexBall s, ComplexBall a)
    {
        var precision = Math.Max(s.Precision, a.Precision);
        if (!s.IsFinite || !a.IsFinite)
        {
            return ComplexBall.Undefined(precision);
        }

        var (order, reach) = (s.Re.ToDouble(), s.Im.MaxAbs.ToDouble());
        var start = Math.Max((precision / 3) + 8 + Math.Max(-order, 0) + reach - a.Re.ToDouble(), 0);
        var count =
            start < MaxTerms
                ? (int)start
                : throw new NoResultException("The zeta function cannot be evaluated at arguments this large.");
        var bits = precision + 16 + (int)(Math.Max(1 - order, 0) * Math.Log2(count + 2));
        (s, a) = (s.WithPrecision(bits), a.WithPrecision(bits));
        var w = a + count;
        var power = w.Pow(-s);
        var sum = PowerSum(s, a, count) + power.Scale(-1) + (s.AsInt32 == 1 ? -w.Log() : power * w / (s - 1));

        // With (s)_(2k-1) in both, the term is w^(1-s-2k)/(2k)! and the bound 4 e^(2|Im s|) (Re w)^(1-Re s-2k)/(2π)^2k.
        var (term, step) = ((s * power / w).Scale(-1), 1 / w.Square());
        var boundStep = (1 / (6 * w.Re).Square()).MaxAbs;
        var bound = (s * ((s.Im.Abs() * 2) + ((1 - s.Re) * w.Re.Log())).Exp()).MaxAbs.Scale(2) * boundStep;
        for (var k = 1; ; k++)
        {
            Budget.Check();
            sum += term * ComplexBall.From(ZigzagNumbers.Bernoulli(2 * k), bits);
            var next = s + ((2 * k) - 1);
            var remainder = bound * next.MaxAbs / next.Re.NonNegativePart().MinAbs;
            if (!(remainder > sum.Error + sum.MaxAbs.Scale(-bits)) || k > bits - order)
            {
                return sum.Widen(remainder, s.IsReal && a.IsReal).WithPrecision(precision);
            }

            var growth = next * (next + 1);
            (term, bound) = (term * growth * step / (((2 * k) + 1) * ((2 * k) + 2)), bound * growth.MaxAbs * boundStep);
        }
    }

    private static ComplexBall PowerSum(ComplexBall s, ComplexBall a, int count)
    {
        var sum = ComplexBall.From(0, a.Precision);
        for (var k = 0; k < count; k++)
        {
            Budget.Check();
            sum += (a + k).Pow(-s);
        }

        return sum;
    }
}
