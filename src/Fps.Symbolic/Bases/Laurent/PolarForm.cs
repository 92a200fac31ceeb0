using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Bases;

/// <summary>Writes a root of a rational number as r exp(iπp/q), where its form in radicals is long.</summary>
internal static class PolarForm
{
    private const int MaxDenominator = 24;
    private const double MaxPlainLength = 20;

    public static Expr Shortest(ConstantField field, Expr constant)
    {
        if (
            ConstantWriter.Length(constant) <= MaxPlainLength
            || constant.Symbols().Any()
            || constant.Has(node => node is BinderExpr { Kind: Binder.Integral })
        )
        {
            return constant;
        }

        var value = field.Read(constant);
        var turns = value.ToComplex().Phase / Math.PI;
        var q = Enumerable
            .Range(1, MaxDenominator)
            .FirstOrDefault(k => Math.Abs((turns * k) - Math.Round(turns * k)) < 1e-11);
        if (q < 2 || value.Pow(q).AsRational is not { } power)
        {
            return constant;
        }

        var angle = Expr.Number(new Rational((long)Math.Round(turns * q), q));
        var scratch = new ConstantField();
        var modulus = scratch.Write(scratch.Power(power.Abs(), new Rational(1, q)));
        var polar = QuotientLayout.DivisorsLast(modulus * Expr.Call("exp", angle * ConstantExpr.I * ConstantExpr.Pi));
        return ConstantWriter.Shortest(constant, polar);
    }
}
