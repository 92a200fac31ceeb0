namespace Fps.Algebra;

internal static class MultiPolyGcd
{
    /// <summary>The gcd over Z with a positive leading integer, by primitive remainder sequences.</summary>
    public static MultiPoly Of(MultiPoly a, MultiPoly b)
    {
        if (a.Rank < b.Rank || (a.Rank == b.Rank && a.Degree < b.Degree))
        {
            (a, b) = (b, a);
        }

        if (b.IsZero)
        {
            return a.LeadingInteger.Sign < 0 ? -a : a;
        }

        if (b.IsConstant)
        {
            return a.IntegerContent(BigInteger.Abs(b.Constant));
        }

        if (a.Rank > b.Rank)
        {
            return a.Coefficients.Aggregate(b, Of);
        }

        var variable = a.Variable!;
        var content = Of(Content(a), Content(b));
        for (b /= Content(b); b.Variable == variable; (a, b) = (b, a.Variable == variable ? a / Content(a) : a))
        {
            while (a.Variable == variable && a.Degree >= b.Degree)
            {
                a = (a * b.Leading) - (b * a.Leading * MultiPoly.Power(variable, a.Degree - b.Degree));
            }
        }

        return b.IsZero ? Of(a * content, b) : content;
    }

    private static MultiPoly Content(MultiPoly p) => p.Coefficients.Aggregate(MultiPoly.Zero, Of);
}
