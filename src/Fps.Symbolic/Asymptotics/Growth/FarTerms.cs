using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>Far terms of a recurrence with the right side 0, in balls.</summary>
/// <param name="coefficients">The recurrence.</param>
/// <param name="regular">An index from which it holds and determines each next term.</param>
/// <param name="initial">The terms from that index on, as many as the order.</param>
internal sealed class FarTerms(IReadOnlyList<Poly> coefficients, int regular, IReadOnlyList<Scalar> initial)
{
    // The product of the steps and their precision, beyond which it takes too long.
    private const long MaxWork = 1L << 33;

    private const int MaxLoss = 1500;

    private double lossPerStep = 0.5;

    public int Regular => regular;

    /// <summary>Whether the initial values are quick to enclose to any precision.</summary>
    public bool IsAlgebraic =>
        initial.SelectMany(value => value.Generators).All(part => part.IsAlgebraic || part.IsCertain);

    /// <summary>A term to so many bits from a formula. It takes over where the recurrence loses too many, as for its smallest solution.</summary>
    public Func<int, int, ComplexBall>? Direct { get; init; }

    /// <summary>As many terms as the order, from an index on, to so many bits of the largest; null if that is out of reach.</summary>
    public ComplexBall[]? Window(int from, int bits)
    {
        var steps = Math.Max(from - regular, 1);
        for (
            var extra = 64 + (long)(lossPerStep * steps);
            (bits + extra) * steps < MaxWork && extra < 1 << 20;
            extra += extra / 2
        )
        {
            if (Direct is not null && extra > MaxLoss)
            {
                return [.. Enumerable.Range(from, initial.Count).Select(n => Direct(n, bits))];
            }

            var precision = bits + (int)extra;
            var window = Unroll(from, precision);
            var size = window.Select(value => value.Abs().MinAbs).Aggregate(Magnitude.Max);
            var error = window.Select(value => value.Error).Aggregate(Magnitude.Max);
            if (!(size < error.Scale(bits)))
            {
                lossPerStep = error.IsZero
                    ? lossPerStep
                    : 1.1 * Math.Max(precision + error.Log2 - size.Log2, 0) / steps;
                return window;
            }
        }

        return null;
    }

    private ComplexBall[] Unroll(int to, int precision)
    {
        var polynomials = coefficients.Select(p => p.Enclose(precision)).ToArray();
        var window = initial.Select(value => value.Evaluate(precision)).ToArray();
        for (var n = regular; n < to; n++)
        {
            Budget.Check();
            var sum = ComplexBall.From(0, precision);
            for (var k = 0; k < window.Length; k++)
            {
                sum -= Horner(polynomials[k], n) * window[k];
            }

            Array.Copy(window, 1, window, 0, window.Length - 1);
            window[^1] = sum / Horner(polynomials[^1], n);
        }

        return window;
    }

    public static ComplexBall Horner(ComplexBall[] polynomial, int n)
    {
        var value = default(ComplexBall);
        for (var j = polynomial.Length - 1; j >= 0; j--)
        {
            value = (value * n) + polynomial[j];
        }

        return value;
    }
}
