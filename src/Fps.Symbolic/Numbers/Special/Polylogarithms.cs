using System.Collections.Concurrent;

namespace Fps.Numbers;

/// <summary>The polylogarithm and Lerch's transcendent.</summary>
internal static class Polylogarithms
{
    private const int MaxTerms = 100_000;
    private const int KeptBits = 256;

    // A quadrature asks for the same values of ζ at every point.
    private static readonly ConcurrentDictionary<int, ComplexBall> KeptZetas = [];

    /// <summary>Covers every z for an integer order, and otherwise what <see cref="Lerch"/> covers.</summary>
    public static ComplexBall Polylog(ComplexBall s, ComplexBall z)
    {
        z = z.WithPrecision(Math.Max(s.Precision, z.Precision));
        return s.AsInt32 switch
        {
            _ when !z.IsFinite => z,
            int n and <= 0 => NegativeOrder(-n, z),
            1 => -(1 - z).Log(),
            int n when z.Abs().MinAbs > new Magnitude(2) => Inversion(n, z),
            int n when z.MaxAbs > new Magnitude(0.6) => AroundOne(n, z),
            _ => z * Lerch(z, s, 1),
        };
    }

    /// <summary>The sum of z^k / (a + k)^s, for real s and a on the closed unit disc, and for all s and a at z = 1.</summary>
    public static ComplexBall Lerch(ComplexBall z, ComplexBall s, ComplexBall a)
    {
        var precision = Math.Max(z.Precision, Math.Max(s.Precision, a.Precision));
        if (z.AsInt32 == 1 || !z.IsFinite || !s.IsFinite || !a.IsFinite)
        {
            return z.AsInt32 == 1
                ? ZetaFunctions.Zeta(s.WithPrecision(precision), a)
                : ComplexBall.Undefined(precision);
        }

        // Near the circle, the tail is summed by parts, far enough out that each pass gains five bits.
        var (size, ratio) = (z.MaxAbs.ToDouble(), (z / (1 - z)).MaxAbs.ToDouble());
        var negativeOrder = (int)Math.Clamp(Math.Ceiling(-s.Re.ToDouble()), 0, MaxTerms);
        var direct = size < 1 ? (precision + 16 + (16 * negativeOrder)) / -Math.Log2(size) : double.PositiveInfinity;
        var isDirect = direct < precision * (4 + (3 * ratio));
        var passes = (isDirect ? 0 : (precision / 5) + 4) + negativeOrder + 1;
        var terms = (isDirect ? direct : 16 * passes * ratio) + Math.Max(-a.Re.ToDouble(), 0) + 2;
        if (!s.IsReal || !a.IsReal || size > 1.001 || !(terms < MaxTerms))
        {
            throw new NoResultException(
                "lerchphi, and polylog of fractional order, are evaluated for real parameters and |z| ≤ 1, not close to 1."
            );
        }

        var bits = precision + 16 + (int)(passes * Math.Log2(2 + (2 * ratio)));
        (z, s, a) = (z.WithPrecision(bits), s.WithPrecision(bits), a.WithPrecision(bits));
        var head = Enumerable.Range(0, (int)terms).Select(k => Term(a + k, s));
        return PolynomialRoots
            .Evaluate([.. head, EulerTransform(z, s.Re, a.Re + (int)terms, passes)], z)
            .WithPrecision(precision);
    }

    private static ComplexBall ZetaAt(int order, int bits) =>
        bits > KeptBits || Math.Abs(order) > KeptBits
            ? ZetaFunctions.Zeta(ComplexBall.From(order, bits))
            : KeptZetas.GetOrAdd(order, key => ZetaFunctions.Zeta(ComplexBall.From(key, KeptBits))).WithPrecision(bits);

    private static ComplexBall Term(ComplexBall position, ComplexBall s)
    {
        Budget.Check();
        return position.Pow(-s);
    }

    // By the integral for Φ, m passes leave at most |z/(1 - z)|^m |(s)_m| a^(-s-m) over the least |1 - zu| for u in [0, 1].
    private static ComplexBall EulerTransform(ComplexBall z, RealBall s, RealBall a, int passes)
    {
        ComplexBall[] differences = [.. Enumerable.Range(0, passes).Select(k => Term(a + k, s))];
        for (var j = 1; j < passes; j++)
        {
            Budget.Check();
            for (var k = passes - 1; k >= j; k--)
            {
                differences[k] -= differences[k - 1];
            }
        }

        var ratio = z / (1 - z);
        var gap = Magnitude.Max((1 - z.Re.NonNegativePart()).NonNegativePart().MinAbs, (z.Im / z.Abs()).MinAbs);
        var remainder =
            (ratio.Abs().Pow(passes) * GammaFunctions.Pochhammer(s, passes) * Term(a, s + passes)).MaxAbs / gap;
        return (PolynomialRoots.Evaluate(differences, ratio) / (1 - z)).Widen(remainder, z.IsReal);
    }

    // Applies z d/dz to z/(1 - z), as a polynomial in w = z/(1 - z), for which z dw/dz = w + w².
    private static ComplexBall NegativeOrder(int n, ComplexBall z)
    {
        BigInteger[] polynomial = [0, 1];
        for (var step = 0; step < n; step++)
        {
            Budget.Check();
            polynomial =
            [
                .. polynomial
                    .Append(0)
                    .Zip(polynomial.Prepend(0))
                    .Select((pair, k) => (k * pair.First) + ((k - 1) * pair.Second)),
            ];
        }

        return PolynomialRoots.Evaluate(
            [.. polynomial.Select(coefficient => ComplexBall.From(coefficient, z.Precision))],
            z / (1 - z)
        );
    }

    // Li(z) + (-1)^n Li(1/z) is a polynomial in ln(-z) (Lewin, 1981, equation 7.20).
    private static ComplexBall Inversion(int n, ComplexBall z)
    {
        var (log, sum) = ((-z).Log(), (n % 2 == 0 ? -1 : 1) * Polylog(n, 1 / z));
        for (var k = 0; k <= n; k += 2)
        {
            var order = ComplexBall.From(k, z.Precision);
            sum -=
                2
                * (1 - ComplexBall.From(2, z.Precision).Scale(-k))
                * ZetaFunctions.Zeta(order)
                * log.Pow(n - k)
                / GammaFunctions.Gamma(n + 1 - order);
        }

        return sum;
    }

    // The series in μ = ln z (DLMF 25.12.12). Beyond k = n its terms are at most 4 |μ|^(n-1) |μ/2π|^(k-n+1).
    private static ComplexBall AroundOne(int n, ComplexBall z)
    {
        if (z.Re.IsNegative && !z.IsReal && z.Im.ContainsZero)
        {
            // The duplication formula keeps clear of the cut of the logarithm.
            return Polylog(n, z.Square()).Scale(1 - n) - Polylog(n, -z);
        }

        var (bits, log) = (z.Precision + 16, z.WithPrecision(z.Precision + 16).Log());
        var ratio = log.MaxAbs / new Magnitude(6.28);
        if (!(ratio < new Magnitude(0.75)))
        {
            return ComplexBall.Undefined(z.Precision);
        }

        // μ^(n-1) ln(-μ) tends to 0 with μ, and is less than 6 √|μ| for |μ| ≤ 1.
        var singular =
            log.ContainsZero && log.MaxAbs < new Magnitude(1)
                ? default(ComplexBall).Widen((6 * log.Abs().Sqrt()).MaxAbs)
                : -log.Pow(n - 1) * (-log).Log() / GammaFunctions.Gamma(ComplexBall.From(n, bits));
        var (sum, term, tail) = (
            singular,
            ComplexBall.From(1, bits),
            RealBall.From(log.MaxAbs, 0).Pow(n - 1).MaxAbs.Scale(4) * ratio
        );
        for (var k = 0; k <= n || tail.Exponent > -bits; k++)
        {
            Budget.Check();
            sum += term * (k == n - 1 ? ZetaFunctions.Harmonic(ComplexBall.From(k, bits), 1) : ZetaAt(n - k, bits));
            (term, tail) = (term * log / (k + 1), k >= n ? tail * ratio : tail);
        }

        sum = sum.Widen(tail).WithPrecision(z.Precision);
        return z.IsReal && (1 - z.Re).IsNonNegative ? sum.Re : sum;
    }
}
