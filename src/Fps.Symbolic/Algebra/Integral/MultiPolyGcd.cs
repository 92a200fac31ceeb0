using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>Greatest common divisors over Z. Cheap cases are settled here and the rest goes to <see cref="ModularGcd"/>.</summary>
internal static class MultiPolyGcd
{
    private static readonly PrimeField ProbeField = new(Primes.Large().First());

    /// <summary>The gcd over Z with a positive leading integer; zero if both are zero.</summary>
    public static MultiPoly Of(MultiPoly a, MultiPoly b)
    {
        if (a.AsInt32 is int left && b.AsInt32 is int right)
        {
            return MultiPoly.Of(Integers.Gcd(left, right));
        }

        if (IsSimpler(a, b))
        {
            (a, b) = (b, a);
        }

        if (a.IsZero || b.IsZero)
        {
            return (a + b).WithPositiveLead();
        }

        if (b.IsConstant)
        {
            return b.IsOne ? b : a.IntegerContent(BigInteger.Abs(b.Constant));
        }

        if (a.Rank > b.Rank)
        {
            return Of(b, a.Stored);
        }

        if (a.Valuation > 0 || b.Valuation > 0)
        {
            var (first, second) = (a.SplitPower(), b.SplitPower());
            return Of(first.Cofactor, second.Cofactor)
                * MultiPoly.Power(a.Variable!, Math.Min(first.Power, second.Power));
        }

        return a.Equals(b) ? a.WithPositiveLead() : OfSameVariable(a, b);
    }

    /// <summary>The gcd of the seed and all of the list.</summary>
    public static MultiPoly Of(MultiPoly seed, ReadOnlySpan<MultiPoly> list)
    {
        // Starting from the simplest entry keeps every later step small, and often ends the search at once.
        var simplest = MultiPoly.Zero;
        for (var k = 0; k < list.Length; k++)
        {
            simplest = !list[k].IsZero && (simplest.IsZero || IsSimpler(list[k], simplest)) ? list[k] : simplest;
        }

        var gcd = Of(seed, simplest);
        for (var k = 0; k < list.Length && !gcd.IsOne; k++)
        {
            gcd = list[k].IsZero || ReferenceEquals(list[k], simplest) ? gcd : Of(gcd, list[k]);
        }

        return gcd;
    }

    /// <summary>The gcd of the coefficients in the highest variable.</summary>
    public static MultiPoly Content(MultiPoly p) => p.IsConstant ? p.WithPositiveLead() : Of(MultiPoly.Zero, p.Stored);

    private static bool IsSimpler(MultiPoly a, MultiPoly b) =>
        a.Rank < b.Rank || (a.Rank == b.Rank && a.Degree < b.Degree);

    private static MultiPoly OfSameVariable(MultiPoly a, MultiPoly b)
    {
        Budget.Check();
        var degreeBound = DegreeBound(a, b);
        if (degreeBound == 0)
        {
            return Of(MultiPoly.Zero, [.. b.Stored, .. a.Stored]);
        }

        var content = Content(b);
        var common = Of(content, a.Stored);
        b /= content;
        return common
            * (
                degreeBound == b.Degree && ModularGcd.Divides(b, a)
                    ? b.WithPositiveLead()
                    : ModularGcd.Of(a / common, b)
            );
    }

    // An image that keeps the degree of b keeps that of its divisors, so the gcd of the images bounds the degree of the gcd.
    private static int DegreeBound(MultiPoly a, MultiPoly b) =>
        Probe(b) is var image && image.Degree == b.Degree ? ModularPoly.Gcd(Probe(a), image).Degree : b.Degree;

    private static ModularPoly Probe(MultiPoly p)
    {
        var values = new ulong[p.Degree + 1];
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = ProbeValue(p[k]);
        }

        return new(ProbeField, values);
    }

    private static ulong ProbeValue(MultiPoly p)
    {
        if (p.IsConstant)
        {
            return p.IsZero ? 0 : ProbeField.Reduce(p.Constant);
        }

        // Scrambles the rank, so that the points obey no small polynomial relation.
        var point = ((ulong)p.Rank + 1) * 0x9E3779B97F4A7C15;
        point = ((point ^ (point >> 29)) * 0xBF58476D1CE4E5B9) >> 3;
        var value = 0UL;
        for (var k = p.Degree; k >= 0; k--)
        {
            value = ProbeField.Add(ProbeField.Multiply(value, point), ProbeValue(p[k]));
        }

        return value;
    }
}
