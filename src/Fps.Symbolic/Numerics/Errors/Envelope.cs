using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>
/// A bound of the functions of a basis on a rectangle of complex y: |φ_n(y)| ≤ Weight(n) · Scale · Rate^n. It is worked out
/// in doubles, so whoever uses it leaves a margin for their rounding.
/// </summary>
internal sealed record Envelope(Func<int, double> Weight, Func<ComplexBall, (double Scale, double Rate)> Growth)
{
    /// <summary>Of the powers (slope · y)^n.</summary>
    public static Envelope OfPowers(double slope) => new(_ => 1, y => (1, slope * y.MaxAbs.ToDouble()));

    /// <summary>Of polynomials of degree n with these bounds on [−1, 1]. By Bernstein's lemma they grow like ρ^n on his ellipses.</summary>
    public static Envelope OfPolynomials(Func<int, double> largest) => new(largest, y =>
        {
            var across = y.Re.MaxAbs.ToDouble();
            var up = y.Im.MaxAbs.ToDouble();
            var halfAxis = Math.Max((double.Hypot(across - 1, up) + double.Hypot(across + 1, up)) / 2, 1);
            return (1, halfAxis + Math.Sqrt((halfAxis - 1) * (halfAxis + 1)));
        });

    /// <summary>
    /// Of polynomials with the weight (1 − y)^α (1 + y)^β, whose leading coefficients grow by these factors. They are largest
    /// at an end unless α and β are both below −1/2 (Szegő's Theorem 7.32.1), and their derivatives always are.
    /// </summary>
    public static Envelope OfJacobi(double alpha, double beta, IReadOnlyList<double> slopes)
    {
        var largest = new double[slopes.Count];
        var (right, left, sum) = (1.0, 1.0, alpha + beta);
        for (var n = 0; n < largest.Length; n++)
        {
            var interior = Math.Max(alpha, beta) >= -0.5 ? 1 : 1 + (n * (n + sum + 1) / (Math.Min(alpha, beta) + 1));
            largest[n] = Math.Max(right, left) * interior;
            var common =
                2 * Math.Abs(slopes[n]) * (n == 0 ? 1 : (n + sum + 1) / ((2 * n) + sum + 1)) / ((2 * n) + sum + 2);
            right *= common * (n + alpha + 1);
            left *= common * (n + beta + 1);
        }

        return OfPolynomials(n => largest[n]);
    }

    /// <summary>
    /// Of H_n up to a degree, each divided by the power of 2 nearest to √(2^n n!). Cramér's inequality holds on the real
    /// line, and Taylor's formula with H_n′ = 2n H_(n−1) carries it from there.
    /// </summary>
    public static Envelope OfHermite(int degree) =>
        new(
            _ => 1.6,
            y =>
            {
                var across = y.Re.MaxAbs.ToDouble();
                return (Math.Exp((across * across / 2) + (Math.Sqrt(2.0 * degree) * y.Im.MaxAbs.ToDouble())), 1);
            }
        );

    /// <summary>
    /// Of Laguerre polynomials up to a degree. For y ≥ 0 they are below max(2, C(n + α, n)) exp(y/2), and Taylor's formula
    /// adds a factor exp(√(8nh)) at a distance h from there.
    /// </summary>
    public static Envelope OfLaguerre(double alpha, int degree)
    {
        var binomials = new double[degree + 1];
        for (var n = 0; n <= degree; n++)
        {
            binomials[n] = n == 0 ? 1 : binomials[n - 1] * (n + alpha) / n;
        }

        return new(
            n => Math.Max(2, binomials[n]),
            y =>
            {
                var right = Math.Max(y.Re.Upper.ToDouble(), 0);
                var distance = double.Hypot(Math.Min(y.Re.Lower.ToDouble(), 0), y.Im.MaxAbs.ToDouble());
                return (Math.Exp((right / 2) + Math.Sqrt(8.0 * degree * distance)), 1);
            }
        );
    }
}
