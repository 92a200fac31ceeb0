using Fps.Algebra;

namespace Fps.Operators;

/// <summary>Vectors of rational functions up to a common factor.</summary>
internal static class PolyVector
{
    public static Poly[] Primitive(IReadOnlyList<RationalFunction> entries)
    {
        var common = Poly.Lcm(entries.Select(entry => entry.Denominator));
        return Primitive([
            .. entries.Select(entry => entry.IsZero ? Poly.Zero : entry.Numerator * (common / entry.Denominator)),
        ]);
    }

    /// <summary>The multiple without denominators or a common divisor whose last non-zero entry has a positive lead. Not all entries are 0.</summary>
    public static Poly[] Primitive(Poly[] entries)
    {
        if (
            Array.Exists(entries, entry => !entry.IsRational && entry.Coefficients.Any(c => c.TopAlgebraic is not null))
        )
        {
            var divisor = entries
                .OrderBy(entry => entry.Degree)
                .Aggregate(Poly.Zero, (gcd, entry) => gcd.Degree == 0 ? gcd : Poly.Gcd(gcd, entry));
            var unit = Array.FindLast(entries, entry => !entry.IsZero)!.Leading.Inverse();
            entries = Array.ConvertAll(entries, entry => entry / divisor * unit);
            var scale = Scalar.Content([.. entries.SelectMany(entry => entry.Coefficients)]).Inverse();
            return Array.ConvertAll(entries, entry => entry * scale);
        }

        var common = Scalar.CommonDenominator(entries.SelectMany(entry => entry.Coefficients));
        var integral = Array.ConvertAll(entries, entry =>
            entry.ToIntegral() is var (top, bottom) ? top * (common / bottom) : MultiPoly.Zero
        );
        var content =
            MultiPolyGcd.Of(MultiPoly.Zero, integral)
            * Array.FindLast(integral, entry => !entry.IsZero)!.LeadingInteger.Sign;
        return Array.ConvertAll(integral, entry => Poly.FromIntegral(entry / content, MultiPoly.One));
    }
}
