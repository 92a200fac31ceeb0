using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>A sum of products. Those with integer denominators are kept over one, and brought to lowest terms once at the end.</summary>
internal sealed class ProductSum
{
    private MultiPoly numerator = MultiPoly.Zero;
    private BigInteger denominator = BigInteger.One;
    private Scalar others = Scalar.Zero;

    // Gcds of machine words cost next to nothing.
    private Rational small;

    public Scalar Total => numerator.IsZero ? others + small : Scalar.Fraction(numerator, denominator) + others + small;

    public void Add(Scalar a, Scalar b)
    {
        if (a.IsZero || b.IsZero)
        {
            return;
        }

        if (a.AsRational?.AsSmall is not null && b.AsRational?.AsSmall is not null && small.AsSmall is not null)
        {
            small += a.AsRational.Value * b.AsRational.Value;
            return;
        }

        if ((a.Denominator, b.Denominator) is not ({ IsConstant: true } left, { IsConstant: true } right))
        {
            others += a * b;
            return;
        }

        var own = (left * right).Constant;
        var common = LongArithmetic.Gcd(denominator, own);
        var missing = own / common;
        numerator = (numerator * missing) + (a.Numerator * (denominator / common) * b.Numerator);
        denominator *= missing;
    }
}
