using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>The coefficients of a power series that was typed as a sum, such as Σ xᵏ/kᵏ, are read off its term.</summary>
internal static class TypedSum
{
    public static Formula? Of(ConstantField field, Expr function, SymbolExpr x)
    {
        if (
            function
            is not BinderExpr
            {
                Kind: Binder.Sum,
                Outside: [NumberExpr { Value.AsInt32: int first }, ConstantExpr { Name: "inf" }]
            } sum
        )
        {
            return null;
        }

        var factors = Summand.FactorsOf(sum.Body).ToLookup(factor => factor.DependsOn(x));
        if (
            factors[true].ToList() is not [PowerExpr power]
            || power.Base != x
            || RationalReader.TryRead(field, power.Exponent, sum.Variable)
                is not { IsPolynomial: true, Degree: 1 } exponent
            || exponent.Numerator[1].AsInt32 is not (int stride and > 0)
            || exponent.Numerator.Evaluate(first).AsInt32 is not (int start and >= 0)
        )
        {
            return null;
        }

        var body = Expr.Product(factors[false]).Replace(sum.Variable, SpecialTerm.Counter + first);
        return Formula.Of(field, Formula.ZeroFrom(0), [SpecialTerm.Subseries(stride, start, body)]);
    }
}
