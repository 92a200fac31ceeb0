using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>
/// The classical generating functions of sequences that have no linear recurrence (DLMF 24.2, 4.13.5, 25.8), with any polynomial
/// factor, which acts on them by derivatives.
/// </summary>
internal static class TabulatedSum
{
    public static Scalar? Of(SumContext context, HypergeometricTerm term, Expr special, int first)
    {
        var (field, k, x) = (context.Field, context.Index, context.Variable);
        if (Find(field, special, k, x) is not var (companion, stride, start, function) || first < start)
        {
            return null;
        }

        if (TermReader.TryRead(field, companion, k) is not ([var usual], _))
        {
            return null;
        }

        var quotient = TermAlgebra.Multiply(term, TermAlgebra.Inverse(usual));
        if (!quotient.Products.IsEmpty || !quotient.Multiplier.IsPolynomial)
        {
            return null;
        }

        Expr weighted = 0;
        foreach (var coefficient in quotient.Multiplier.Numerator.Coefficients.Reverse())
        {
            weighted = (x * Derivative.Of(weighted, x) / stride) + (field.Write(coefficient) * function);
        }

        var variable = SeriesVariable.Of(field, quotient, stride);
        if (
            new FunctionSum(field, x)
                .Add(1, weighted)
                .At(variable.Sign < 0 ? Scalar.I * variable.Point : variable.Point)
            is not { } whole
        )
        {
            return null;
        }

        var sum = whole - SumContext.Between(start, first, j => quotient.At(j)! * context.At(companion * special, j));
        void Tell(IStepPage page) =>
            page.Next("A classical generating function is")
                .Show(
                    RelationExpr.Equal(
                        context.Sum(QuotientLayout.DivisorsLast(special * x.Pow(stride * k) * companion), start),
                        function
                    )
                )
                .Say("With its derivatives, it gives")
                .Show(context.Line(QuotientLayout.DivisorsLast(special * context.Write(term, first)), first, sum));
        context.Note("classical generating function", Tell);
        return sum;
    }

    /// <summary>Σ special(k) · companion(k) · x^(stride · k) from a first index on is the function.</summary>
    private static (Expr Companion, int Stride, int First, Expr Function)? Find(
        ConstantField field,
        Expr special,
        SymbolExpr k,
        SymbolExpr x
    )
    {
        if (
            special is PowerExpr power
            && power.Base == k
            && TermShape.Linear(field, power.Exponent, k) is { Leading.IsOne: true } line
            && line[0].AsInt32 is int extra
        )
        {
            return (k.Pow(-1 - extra) / Expr.Call("factorial", k), 1, 1, -Expr.Call("lambertw", -x));
        }

        if (special is not CallExpr { Children: [var n] } call || (n != k && n != 2 * k))
        {
            return null;
        }

        var factorial = 1 / Expr.Call("factorial", n);
        var stride = n == k ? 1 : 2;
        return (call.Name, stride) switch
        {
            ("bernoulli", 1) => (factorial, 1, 0, x / (Expr.Exp(x) - 1)),
            ("bernoulli", 2) => (factorial, 2, 0, (x / (Expr.Exp(x) - 1)) + (x / 2)),
            ("euler", _) => (factorial, stride, 0, 1 / Expr.Cosh(x)),
            ("zeta", 1) => (1, 1, 2, -x * (ConstantExpr.EulerGamma + Expr.Call("polygamma", 0, 1 - x))),
            ("zeta", 2) => (1, 2, 1, (1 - (Expr.Pi * x * Expr.Cos(Expr.Pi * x) / Expr.Sin(Expr.Pi * x))) / 2),
            _ => null,
        };
    }
}
