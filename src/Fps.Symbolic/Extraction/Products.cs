using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>Writes the products inside finite sums as a person would.</summary>
internal static class Products
{
    public static Expr Factorial(Expr argument) =>
        LinearForms.Collect(argument) switch
        {
            NumberExpr { Value.AsInt32: >= 0 and <= 12 and int small } => Expr.Number(
                FunctionValues.Rising(1, small).AsRational!.Value
            ),
            var other => Expr.Call("factorial", other),
        };

    /// <summary>A binomial coefficient with a natural number below, and without a negative one above.</summary>
    public static Expr Binomial(Expr top, Expr bottom)
    {
        top = LinearForms.Collect(top);
        bottom = LinearForms.Collect(bottom);
        var sign = ((Expr)(-1)).Pow(bottom);
        if (top is NumberExpr number && number.Value == -Rational.Half)
        {
            return ((Expr)(-1) / 4).Pow(bottom) * Expr.Call("binomial", LinearForms.Collect(2 * bottom), bottom);
        }

        if (top.Equals(-1))
        {
            return sign;
        }

        return IsNegative(top)
            ? sign * Expr.Call("binomial", LinearForms.Collect(bottom - top - 1), bottom)
            : Expr.Call("binomial", top, bottom);
    }

    /// <summary>
    /// Joins the powers of equal bases, which cancels factorials, and takes signs out of bases. Exponents must be whole, unless
    /// their base is positive.
    /// </summary>
    public static Expr Tidy(Expr product)
    {
        OrderedDictionary<Expr, Expr> exponents = [];
        Gather(LinearForms.Collect(product), 1, exponents);
        List<Expr> factors = [];
        foreach (var (@base, total) in exponents)
        {
            var exponent = LinearForms.Collect(total);
            if (@base.Equals(-1))
            {
                exponent = Parity(exponent);
            }

            var isDivisor = exponent is not NumberExpr && IsNegative(exponent);
            factors.Add(
                isDivisor ? Summand.Reciprocal(@base.Pow(LinearForms.Collect(-exponent))) : @base.Pow(exponent)
            );
        }

        var ordered = FactorOrder.Sorted(Summand.FactorsOf(Expr.Product(factors)), PlaceOf);
        return QuotientLayout.DivisorsLast(Expr.Product(ordered));
    }

    private static int PlaceOf(Expr factor) =>
        factor switch
        {
            PowerExpr { Base: NumberExpr { Value.Sign: < 0 } } => 0,
            BinderExpr => 2,
            _ => 1,
        };

    private static void Gather(Expr factor, Expr exponent, OrderedDictionary<Expr, Expr> exponents)
    {
        switch (factor)
        {
            case ProductExpr:
                foreach (var child in factor.Children)
                {
                    Gather(child, exponent, exponents);
                }

                break;
            case PowerExpr power when IsWhole(power.Exponent):
                Gather(power.Base, power.Exponent * exponent, exponents);
                break;
            case NumberExpr or SumExpr when exponent is not NumberExpr && !factor.Equals(-1) && IsNegative(factor):
                Gather(-1, exponent, exponents);
                Gather(factor is SumExpr ? factor.Map(term => -term) : -factor, exponent, exponents);
                break;
            case NumberExpr { Value: { IsInteger: false } fraction } when exponent is not NumberExpr:
                Gather(Expr.Number(fraction.Numerator), exponent, exponents);
                Gather(Expr.Number(fraction.Denominator), -exponent, exponents);
                break;
            default:
                exponents[factor] = exponents.GetValueOrDefault(factor, 0) + exponent;
                break;
        }
    }

    /// <summary>Counters have names that no input can spell.</summary>
    private static bool IsWhole(Expr exponent) =>
        exponent switch
        {
            NumberExpr number => number.Value.IsInteger,
            SymbolExpr symbol => symbol.Name.StartsWith('#'),
            SumExpr or ProductExpr => exponent.Children.All(IsWhole),
            _ => false,
        };

    /// <summary>A whole linear form modulo 2.</summary>
    private static Expr Parity(Expr exponent) =>
        exponent switch
        {
            SumExpr => exponent.Map(Parity),
            NumberExpr { Value.IsInteger: true } number => number.Value.Numerator.IsEven ? 0 : 1,
            ProductExpr { Children: [NumberExpr { Value.IsInteger: true } multiple, SymbolExpr counter] } => Parity(
                multiple
            ) * counter,
            _ => exponent,
        };

    /// <summary>Whether every term is written with a minus.</summary>
    private static bool IsNegative(Expr form) =>
        form switch
        {
            SumExpr => form.Children.All(IsNegative),
            ProductExpr => form.Children.Count(IsNegative) % 2 == 1,
            _ => form is NumberExpr { Value.Sign: < 0 },
        };
}
