using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Arctangents that are differences, by atan A − atan B = atan((A − B)/(1 + AB)) for AB &gt; −1.</summary>
internal static class ArctangentForms
{
    private const int MaxShift = 4;

    /// <summary>The sum of atan(c/(k² + pk + q)), if that is atan f(k + s) − atan f(k) for a linear f; else null.</summary>
    public static Expr? Sum(ConstantField field, BinderExpr sum)
    {
        var k = sum.Variable;
        if (
            sum.Body is not CallExpr { Name: "atan", Children: [var argument] }
            || !argument.Symbols().All(k.Equals)
            || RationalReader.TryRead(field, argument, k) is not { Numerator.Degree: 0, Denominator.Degree: 2 } tangent
        )
        {
            return null;
        }

        var bottom = tangent.Denominator.Monic();
        var height = tangent.Numerator[0] / tangent.Denominator.Leading;
        if (!height.IsReal || !BinderRange.IsPositive(field, sum, field.Writer.Write(bottom, k)))
        {
            return null;
        }

        for (var shift = 1; shift <= MaxShift; shift++)
        {
            // With f(k) = (k + offset)/scale, 1 + f(k) f(k + shift) must be a multiple of the divisor.
            var offset = (bottom[1] - shift) / 2;
            var scale = height / shift;
            if (bottom[0] != (offset * (offset + shift)) + (scale * scale))
            {
                continue;
            }

            Expr Angle(Expr at) => Expr.Call("atan", BinderRange.Tidy((at + field.Write(offset)) / field.Write(scale)));
            var ends = Expr.Sum(Enumerable.Range(1, shift).Select(j => Angle(sum.Children[3] + j)));
            var starts = Expr.Sum(Enumerable.Range(0, shift).Select(j => Angle(sum.Children[2] + j)));
            return ends - field.Write(field.Read(starts));
        }

        return null;
    }
}
