using Fps.Algebra;

namespace Fps.Guessing;

/// <summary>How many left-over terms it takes before a fit is reported.</summary>
internal sealed class EvidenceRule(IReadOnlyList<Scalar> terms)
{
    /// <summary>No fit rests on fewer.</summary>
    public const int Fewest = 2;

    // A fit that is longer to write down than the terms explains little.
    private const int ExtraForLongFit = 8;

    // Small numbers agree by chance more easily than large ones, so a term of 7 bits counts twice and one of 16 three times.
    private readonly int weight = terms
        .Where(term => !term.IsZero)
        .TakeLast(Fewest)
        .Select(Bits)
        .DefaultIfEmpty()
        .Min() switch
    {
        < 7 => 1,
        < 16 => 2,
        _ => 3,
    };

    private readonly long bits = terms.Sum(Bits);
    private readonly int leadingZeros = terms.TakeWhile(term => term.IsZero).Count();

    /// <summary>For a fit with so many free coefficients and exceptional terms.</summary>
    public int Needed(int freedom, int exceptions)
    {
        var forFreedom = freedom switch
        {
            <= 3 => 2,
            <= 6 => freedom - 1,
            _ => 6 + (freedom / 8),
        };
        // However many zeros a list starts with, they are one exception.
        exceptions = Math.Max(exceptions - Math.Max(leadingZeros - 1, 0), Math.Min(exceptions, 1));
        var forExceptions = exceptions == 0 ? 0 : (2 * exceptions) - 1;
        var weighted = (forFreedom + forExceptions + weight - 1) / weight;
        return Math.Max(weighted, exceptions == 0 && freedom <= 8 ? Fewest : Fewest + 1);
    }

    /// <summary>The same, once its polynomials are known.</summary>
    public int Needed(int freedom, int exceptions, IEnumerable<Poly> polynomials)
    {
        var isLong = freedom > Fewest && polynomials.Sum(p => p.Coefficients.Sum(Bits)) > bits;
        return Needed(freedom, exceptions) + (isLong ? ExtraForLongFit : 0);
    }

    /// <summary>A term with parameters counts as a large number.</summary>
    private static long Bits(Scalar value) =>
        value.AsRational is { } number
            ? BigInteger.Abs(number.Numerator).GetBitLength() + number.Denominator.GetBitLength() - 1
            : 16 * value.Numerator.Terms().Count;
}
