using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Writing;

/// <summary>Slope · Index + Offset: an exponent, the argument of a factorial, or one index in terms of another.</summary>
internal sealed record Affine(Expr Index, Rational Slope, Rational Offset)
{
    public Affine(Expr index)
        : this(index, 1, 0) { }

    public bool IsIntegral => Slope.IsInteger && Offset.IsInteger;

    public static Affine operator +(Affine x, Rational shift) => x with { Offset = x.Offset + shift };

    public static Affine operator -(Affine x, Rational shift) => x + -shift;

    public static Affine operator *(Affine x, Rational factor) => new(x.Index, x.Slope * factor, x.Offset * factor);

    public static Affine operator /(Affine x, Rational divisor) => x * (1 / divisor);

    /// <summary>The function at this argument, as a function of the index.</summary>
    public RationalFunction Into(RationalFunction function)
    {
        var shifted = Offset.IsZero ? function : function.Shift(Offset);
        return Slope.IsOne ? shifted : shifted.ScaleArgument(Slope);
    }

    /// <summary>Over one denominator, as in (n − 1)/2.</summary>
    public Expr ToExpr() => Over(IsIntegral ? 1 : new Rational(1, Integers.Lcm(Slope.Denominator, Offset.Denominator)));

    /// <summary>The product with a constant, as in 2(n + 1)π/3 and inφ.</summary>
    public Expr Times(Expr constant)
    {
        var factors = Summand.FactorsOf(constant).ToLookup(factor => factor is ConstantExpr { Name: "i" });
        return QuotientLayout.DivisorsLast(
            Expr.Product([.. factors[true], Over(Rational.Gcd(Slope, Offset)), .. factors[false]])
        );
    }

    private Expr Over(Rational unit)
    {
        var (linear, constant) = (Expr.Number(Slope / unit) * Index, Expr.Number(Offset / unit));
        return Expr.Number(unit)
            * (
                Offset.IsZero ? linear
                : Slope.Sign < 0 && Offset.Sign > 0 ? constant + linear
                : linear + constant
            );
    }
}
