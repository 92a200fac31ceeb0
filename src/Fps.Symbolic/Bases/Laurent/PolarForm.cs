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
        var hasRoot = constant.Has(node => node is BinderExpr { Kind: Binder.RootOf });
        if (
            (!hasRoot && ConstantWriter.Length(constant) <= MaxPlainLength)
            || constant.Symbols().Any()
            || constant.Has(node => node is BinderExpr { Kind: Binder.Integral })
        )
        {
            return constant;
        }

        var value = field.Read(constant);
        var turns = value.ToComplex().Phase / Math.PI;
        var isAlgebraic = value.Generators.All(generator => generator.IsAlgebraic);
        var q = Enumerable
            .Range(2, MaxDenominator)
            .FirstOrDefault(k =>
                isAlgebraic && Math.Abs((turns * k) - Math.Round(turns * k)) < 1e-11 && value.Pow(k).IsRational
            );
        if (q == 0)
        {
            return constant;
        }

        var power = value.Pow(q).AsRational!.Value;

        var angle = Expr.Number(new Rational((long)Math.Round(turns * q), q));
        var scratch = new ConstantField();
        var modulus = scratch.Write(scratch.Power(power.Abs(), new Rational(1, q)));
        var polar = QuotientLayout.DivisorsLast(
            modulus * (angle.Equals(0) ? 1 : Expr.Call("exp", angle * ConstantExpr.I * ConstantExpr.Pi))
        );
        return hasRoot ? polar : ConstantWriter.Shortest(constant, polar);
    }
}
