namespace Fps.Algebra;

/// <summary>
/// Takes linear factors with very short coefficients out of a polynomial in one variable, by trial division in machine words.
/// The polynomials of recurrences and of formulas seldom have others.
/// </summary>
internal static class SmallRoots
{
    private const int MaxDegree = 24;
    private const int MaxSlope = 6;
    private const int MaxOffset = 24;

    // By Mignotte's bound no factor has a coefficient this large, so a division that reaches it has truly failed.
    private const long MaxCoefficient = 1L << 56;

    /// <summary>Adds the factors that it finds to the list, and returns what is left.</summary>
    public static MultiPoly Remove(MultiPoly p, List<(MultiPoly Factor, int Multiplicity)> factors)
    {
        if (p.Stored.Length is < 3 or > MaxDegree + 1)
        {
            return p;
        }

        Span<long> rest = stackalloc long[p.Stored.Length];
        for (var k = 0; k < rest.Length; k++)
        {
            if (p.Stored[k].AsInt32 is not int word)
            {
                return p;
            }

            rest[k] = word;
        }

        for (var slope = 1; slope <= MaxSlope; slope++)
        {
            for (var offset = -MaxOffset; offset <= MaxOffset && rest.Length > 1 && rest[^1] % slope == 0; offset++)
            {
                var multiplicity = 0;
                while (
                    offset != 0
                    && rest[0] % offset == 0
                    && Numbers.Integers.Gcd(slope, offset) == 1
                    && TryDivide(rest, slope, offset)
                )
                {
                    rest = rest[..^1];
                    multiplicity++;
                }

                if (multiplicity > 0)
                {
                    factors.Add((MultiPoly.Of(p.Variable!, [offset, slope]), multiplicity));
                }
            }
        }

        var left = new MultiPoly[rest.Length];
        for (var k = 0; k < left.Length; k++)
        {
            left[k] = MultiPoly.Of(rest[k]);
        }

        return MultiPoly.Of(p.Variable!, left, p.Valuation);
    }

    /// <summary>If slope · x + offset divides the polynomial, the quotient takes the place of its lower coefficients.</summary>
    private static bool TryDivide(Span<long> coefficients, int slope, int offset)
    {
        Span<long> quotient = stackalloc long[coefficients.Length - 1];
        var carry = 0L;
        for (var k = quotient.Length - 1; k >= 0; k--)
        {
            var (next, remainder) = Math.DivRem(coefficients[k + 1] - carry, slope);
            if (remainder != 0 || Math.Abs(next) > MaxCoefficient)
            {
                return false;
            }

            (quotient[k], carry) = (next, next * offset);
        }

        return carry == coefficients[0] && quotient.TryCopyTo(coefficients);
    }
}
