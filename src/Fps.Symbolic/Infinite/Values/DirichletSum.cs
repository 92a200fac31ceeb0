using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>Series with a power (k + a)^−s whose exponent is no integer: values of the zeta function and its kin.</summary>
internal static class DirichletSum
{
    public static Scalar? Of(SumContext context, HypergeometricTerm term, Expr special, int first)
    {
        var (field, k) = (context.Field, context.Index);
        if (!term.Products.IsEmpty || Power(field, special, k) is not var (scale, offset, exponent))
        {
            return null;
        }

        // The rational factor must be a Laurent polynomial in k + a.
        var laurent = term.Multiplier.Shift(-offset);
        var start = offset.AsRational is { } known ? Math.Max(first, (int)(-known).Floor() + 1) : first;
        if (!laurent.Denominator.IsMonomial || !(field.WeakSign(start + offset) > 0))
        {
            return null;
        }

        var part = FunctionValues.RationalPart(offset);
        var shift = (int)(
            offset.IsRational ? part.Ceiling() - 1
            : field.WeakSign(offset - part.Floor()) > 0 ? part.Floor()
            : -start
        );
        var a = offset - shift;
        var sum = SumContext.Between(first, start, j => term.At(j)! * context.At(special, j));
        foreach (var (power, weight) in laurent.Numerator.Coefficients.Index().Where(entry => !entry.Item.IsZero))
        {
            var s = -exponent - power + laurent.Denominator.Degree;
            if (Whole(field, term.Base, s, a) is not { } whole)
            {
                return null;
            }

            var head = SumContext.Between(0, start + shift, j => term.Base.Pow(j) * field.Power(a + j, -s));
            sum += weight * scale * (whole - head) / term.Base.Pow(shift);
        }

        void Tell(IStepPage page) =>
            page.Next("Series of this kind define the zeta function and the polylogarithm:")
                .Show(context.Line(QuotientLayout.DivisorsLast(context.Write(term, first) * special), first, sum));
        context.Note("Dirichlet series", Tell);
        return sum;
    }

    /// <summary>The expression as scale · (k + offset)^exponent.</summary>
    private static (Scalar Scale, Scalar Offset, Scalar Exponent)? Power(
        ConstantField field,
        Expr special,
        SymbolExpr k
    )
    {
        var (scale, total) = (Scalar.One, Scalar.Zero);
        Scalar? offset = null;
        foreach (var factor in TermShape.Factors(special))
        {
            if (
                factor is not PowerExpr power
                || power.Exponent.DependsOn(k)
                || TermShape.Linear(field, power.Base, k) is not { } line
            )
            {
                return null;
            }

            if (!(field.WeakSign(line[1]) > 0) || (offset ??= line[0] / line[1]) != line[0] / line[1])
            {
                return null;
            }

            var exponent = field.Read(power.Exponent);
            scale *= field.Power(line[1], exponent);
            total += exponent;
        }

        return offset is null ? null : (scale, offset, total);
    }

    /// <summary>Σ z^k/(k + a)^s over k ≥ 0; null at z = 1 unless it converges by itself.</summary>
    private static Scalar? Whole(ConstantField field, Scalar z, Scalar s, Scalar a)
    {
        Scalar Zeta(Scalar offset) =>
            offset.IsOne ? field.Call("zeta", s)
            : offset == Rational.Half ? (field.Power(2, s) - 1) * field.Call("zeta", s)
            : field.Call("zeta", s, offset);
        if (z.IsOne && !(field.WeakSign(s - 1) > 0))
        {
            return null;
        }

        if (s.AsInt32 is int order)
        {
            return order > 0 ? LerchSum.Of(field, z, order, a) : null;
        }

        if (z.IsOne || z == -1)
        {
            return z.IsOne ? Zeta(a) : (Zeta(a / 2) - Zeta((a + 1) / 2)) / field.Power(2, s);
        }

        return a.IsOne
            ? LerchValues.Named(field, [z], at => Expr.Call("polylog", field.Write(s), at[0])) / z
            : LerchValues.Named(field, [z], at => Expr.Call("lerchphi", at[0], field.Write(s), field.Write(a)));
    }
}
