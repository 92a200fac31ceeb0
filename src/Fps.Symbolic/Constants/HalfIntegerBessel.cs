using Fps.Algebra;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>Bessel functions of half an odd order at positive numbers, as elementary values (DLMF 10.16.1, 10.39.1 and 10.39.2).</summary>
internal static class HalfIntegerBessel
{
    // The elementary form of a higher order has long numbers that nearly cancel.
    private const int MaxOrder = 12;

    /// <summary>Writes a constant with each such value as an elementary one, such as 3/e.</summary>
    public static Expr Write(ConstantField field, Scalar value)
    {
        Dictionary<Generator, Scalar> images = [];
        foreach (var generator in value.Generators)
        {
            if (field.MeaningOf(generator) is CallExpr call && ValueOf(field, call) is { } image)
            {
                images[generator] = image;
            }
        }

        return images.Count == 0 ? field.Write(value) : OverE(field.Write(value.Substitute(images.GetValueOrDefault)));
    }

    private static Expr OverE(Expr value)
    {
        var inverse = Expr.Call("exp", -1);
        Expr Term(Expr term) =>
            term is ProductExpr && term.Children.Contains(inverse)
                ? Expr.Product([.. term.Children.Remove(inverse), new PowerExpr(ConstantExpr.E, -1)])
            : term is ProductExpr or SumExpr ? term.Map(Term)
            : term;
        return Term(value);
    }

    private static Scalar? ValueOf(ConstantField field, CallExpr call)
    {
        if (
            call
                is not {
                    Name: "besselj" or "bessely" or "besseli" or "besselk",
                    Children: [NumberExpr { Value: var order }, var point]
                }
            || order.Denominator != 2
            || order.Abs() > MaxOrder
            || field.Read(point) is not { IsParametric: false } z
            || !(field.WeakSign(z) > 0)
        )
        {
            return null;
        }

        // The values at the orders −1/2 and 1/2, over √(2/(πz)).
        var (below, above) = call.Name switch
        {
            "besselj" => (field.Call("cos", z), field.Call("sin", z)),
            "bessely" => (field.Call("sin", z), -field.Call("cos", z)),
            "besseli" => (field.Call("cosh", z), field.Call("sinh", z)),
            _ => (Scalar.Pi * field.Exp(-z) / 2, Scalar.Pi * field.Exp(-z) / 2),
        };

        // C(v + 1) = middle · (2v/z) C(v) + last · C(v − 1), by DLMF 10.6.1 and 10.29.1.
        var middle = call.Name == "besseli" ? -1 : 1;
        var last = call.Name is "besselj" or "bessely" ? -1 : 1;
        for (var v = Rational.Half; v < order; v += 1)
        {
            (below, above) = (above, (above * (2 * middle * v) / z) + (last * below));
        }

        for (var v = -Rational.Half; v > order; v -= 1)
        {
            (below, above) = (last * (above - (below * (2 * middle * v) / z)), below);
        }

        return (order.Sign > 0 ? above : below) * field.Power(2 / (Scalar.Pi * z), Rational.Half);
    }
}
