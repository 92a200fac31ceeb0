using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Asymptotics;

/// <summary>The constants of Stirling's and Hankel's formulas as books have them, where the field would split them.</summary>
internal sealed class FamiliarConstants(ConstantField field)
{
    private static readonly Expr LogarithmOfPi = Expr.Call("ln", ConstantExpr.Pi);
    private static readonly Expr TwoPi = 2 * ConstantExpr.Pi;
    private static readonly Expr[] Roots =
    [
        TwoPi.Sqrt(),
        1 / TwoPi.Sqrt(),
        (2 / ConstantExpr.Pi).Sqrt(),
        (ConstantExpr.Pi / 2).Sqrt(),
    ];

    /// <summary>Makes √π and √2 generators before √(2π) can become one.</summary>
    public static void Prepare(ConstantField field)
    {
        field.Read(ConstantExpr.Pi.Sqrt());
        field.Read(((Expr)2).Sqrt());
    }

    /// <summary>A constant, with √2 and √π under one root.</summary>
    public Expr Write(Scalar value)
    {
        var plain = field.Write(value);
        if (
            !plain.Has(node => node == ((Expr)2).Sqrt() || node == Roots[0]) || !plain.Nodes().Contains(ConstantExpr.Pi)
        )
        {
            return plain;
        }

        var (root, rest) = Roots
            .Select(root => (root, Cofactor: field.Write(value / field.Read(root))))
            .MinBy(pair => pair.Cofactor.Equals(1) ? 0 : ConstantWriter.Length(pair.Cofactor));
        return ConstantWriter.Length(rest) < ConstantWriter.Length(plain)
            ? QuotientLayout.DivisorsLast(rest * root)
            : plain;
    }

    /// <summary>A constant with ln 2π for ln 2 + ln π, if that is shorter.</summary>
    public Expr JoinLogarithms(Expr constant)
    {
        if (!constant.Nodes().Contains(LogarithmOfPi))
        {
            return constant;
        }

        // A field of its own keeps the stand-in out of the parameters.
        var scratch = new ConstantField(field.Assumptions);
        var joined = new SymbolExpr("#");
        var changed = Rewriting.Replace(constant, node => node == LogarithmOfPi ? joined - Expr.Call("ln", 2) : null);
        var written = scratch.Write(scratch.Read(changed));
        return ConstantWriter.Length(written) < ConstantWriter.Length(constant) - 1
            ? written.Replace(joined, Expr.Call("ln", TwoPi))
            : constant;
    }
}
