using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>Raises the precision of a list of numbers until each has the bits that are asked for, is 0, or cannot be told from 0.</summary>
internal static class Refinement
{
    private const int GuardBits = 24;
    private const int PatientRounds = 3;
    private const int EstimateRounds = 6;
    private const int PolishingRounds = 2;

    /// <summary>For true enclosures. Null if the precision would have to pass a limit.</summary>
    public static ComplexBall[]? OfBounds(Func<int, ComplexBall[]> enclose, Func<int, bool> isZero, int bits, int limit)
    {
        var (zeros, stuck, earlier, stalls) = (new HashSet<int>(), -1, -1, 0);
        for (long precision = bits + GuardBits; precision <= limit; precision *= 2)
        {
            var values = enclose((int)precision);
            var open = Enumerable
                .Range(0, values.Length)
                .Where(k => values[k].AccurateBits < bits && !zeros.Contains(k))
                .ToList();
            stalls = open.Count == earlier ? stalls + 1 : 0;

            // Exact values are dear, so they are asked for only where more precision has not helped.
            bool Vanishes(int k) => values[k].ContainsZero && isZero(k);
            zeros.UnionWith(
                stalls == 1 ? open.Where(Vanishes)
                : open is [var first, ..] && first == stuck ? open.TakeWhile(Vanishes)
                : []
            );
            open.RemoveAll(zeros.Contains);
            if (
                open.TrueForAll(k =>
                    stalls >= PatientRounds && values[k].ContainsZero && values[k].Error.Exponent < -precision / 2
                )
            )
            {
                return [.. values.Select((value, k) => zeros.Contains(k) ? 0 : value)];
            }

            (stuck, earlier) = stalls <= 3 * PatientRounds ? (open[0], open.Count) : throw Unreached();
        }

        return null;
    }

    /// <summary>
    /// For estimates, which prove nothing to be 0. A ball around 0 is left as it is if later numbers are resolved, if it lies in
    /// a final gap no longer than an earlier one, or if twice the precision has resolved no more. Numbers that are far smaller than
    /// the last ones get only a few more rounds, and may still lack bits.
    /// </summary>
    public static ComplexBall[] OfEstimates(Func<int, ComplexBall[]> estimate, int bits)
    {
        var (precision, earlier, polished) = (bits + GuardBits, -1, 0);
        for (var round = 1; ; round++)
        {
            var values = estimate(precision);
            var resolved = Enumerable.Range(0, values.Length).Where(k => !values[k].ContainsZero).ToList();
            var reach = resolved.LastOrDefault(-1) + 1;
            var gap = resolved.Zip(resolved.Prepend(-1), (k, before) => k - before - 1).DefaultIfEmpty().Max();
            var isComplete = values.Length - reach <= gap || reach <= earlier;
            var lacking = resolved.Select(k => bits - Math.Min(values[k].AccurateBits, bits)).DefaultIfEmpty().Max();
            if ((isComplete && (lacking == 0 || polished++ == PolishingRounds)) || round == EstimateRounds)
            {
                return values.All(value => value.IsFinite) ? values : throw Unreached();
            }

            (precision, earlier) = (precision + lacking + (isComplete ? GuardBits : precision), reach);
        }
    }

    public static NoResultException Unreached() => new("Fps cannot reach so many digits of these coefficients.");
}
