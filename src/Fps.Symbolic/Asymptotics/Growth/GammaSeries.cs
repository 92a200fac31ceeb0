using Fps.Algebra;
using Fps.Constants;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>Series of the Gamma function: at a point, and Stirling's at infinity.</summary>
internal static class GammaSeries
{
    /// <summary>The Taylor series of 1/Γ, which is entire.</summary>
    public static TruncatedSeries Reciprocal(ConstantField field, Scalar point, int terms)
    {
        // At a pole of Γ, the functional equation moves the point to 1.
        var steps = point.AsInt32 is <= 0 and int pole ? 1 - pole : 0;
        var moved = point + steps;
        var logarithm = Enumerable
            .Range(1, terms - 1)
            .Select(j => -field.Call("polygamma", j - 1, moved) / Integers.Factorial(j));
        var rising = Poly.Product(Enumerable.Range(0, steps).Select(j => Poly.X + (point + j)));
        return new TruncatedSeries(1, logarithm).UnitExp(terms)
            * TruncatedSeries.Of(rising, terms)
            * field.Call("gamma", moved).Inverse();
    }

    /// <summary>The coefficient of z^−j in ln Γ(z + a), as a polynomial in a (DLMF 5.11.8).</summary>
    public static Poly Stirling(int j)
    {
        var bernoulli = Poly.Tabulate(j + 1, k => Integers.Binomial(j + 1, k) * ZigzagNumbers.Bernoulli(j + 1 - k));
        return bernoulli * (Scalar)new Rational(j % 2 == 1 ? 1 : -1, j * (j + 1));
    }

    /// <summary>The polynomials e_j in Γ(n + b)/n! ~ n^(b − 1) Σ e_j(b) n^−j.</summary>
    public static List<Poly> Quotient(int count)
    {
        var logarithm = Enumerable.Range(1, count).Select(Stirling).Select(p => p - p.Evaluate(1)).ToList();
        List<Poly> series = [Poly.One];
        for (var j = 1; j < count; j++)
        {
            var sum = Poly.Sum(Enumerable.Range(1, j).Select(k => k * logarithm[k - 1] * series[j - k]));
            series.Add(sum * (Scalar)new Rational(1, j));
        }

        return series;
    }
}
