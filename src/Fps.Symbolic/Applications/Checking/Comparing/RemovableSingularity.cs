using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;

namespace Fps.Applications;

/// <summary>The limit of a formula at an index where it is undefined, as sin(n)/n is at 0 and 1/(n − 2)! is at 1.</summary>
internal sealed class RemovableSingularity(ConstantField field, FormulaValues values, int point)
{
    private readonly SymbolExpr index = values.Index;

    /// <summary>The limit is taken inside each case, so the poles of two cases never cancel.</summary>
    /// <exception cref="InvalidInputException">No finite limit is found, so the formula stays undefined.</exception>
    public Scalar Limit(Expr formula)
    {
        var smooth = values.WithCases(formula, point, value => field.Write(Limit(value)));
        var above = NoResultException.Attempt(() => FromSide(smooth, 1));
        var below = above is null ? null : NoResultException.Attempt(() => FromSide(smooth, -1));
        return above is not null && below is not null && above == below
            ? above
            : throw new InvalidInputException($"{formula} is undefined.");
    }

    private Scalar? FromSide(Expr formula, int side)
    {
        var series = SeriesExpander.At(field, Analytic(formula, side), index, point, side, precision: 1);
        return series.Valuation < 0 ? null : series[0];
    }

    /// <summary>The same formula on one side of the point, without bars and with the poles of Γ as divisors.</summary>
    private Expr Analytic(Expr node, int side)
    {
        if (!node.DependsOn(index) || node is BinderExpr)
        {
            return node;
        }

        var inner = node.Map(child => Analytic(child, side));
        return inner switch
        {
            CallExpr { Name: "abs", Children: [var x] } => SignBeside(x, side) * x,

            // There are many ways to continue (−1)ⁿ between the integers. One side takes another, so the limit may depend on neither.
            PowerExpr { Base: NumberExpr { Value.Sign: < 0 } } when side < 0 => inner
                * Expr.Call("exp", 2 * ConstantExpr.Pi * ConstantExpr.I * (index - point)),
            CallExpr { Name: "gamma", Children: [var x] } => Gamma(x),
            CallExpr { Name: "factorial", Children: [var x] } => Gamma(x + 1),
            _ => inner,
        };
    }

    private int SignBeside(Expr x, int side)
    {
        var series = SeriesExpander.At(field, x, index, point, side, precision: 4);
        return series is { Length: > 0, IsReal: true }
            ? field.Sign(series[series.Valuation])
            : throw new NoResultException($"Fps cannot tell the sign of {x}.");
    }

    /// <summary>The reflection formula moves a pole into a sine.</summary>
    private Expr Gamma(Expr x) =>
        field.Read(x.Replace(index, point)).AsInt32 <= 0
            ? ConstantExpr.Pi / (Expr.Call("sin", ConstantExpr.Pi * x) * Expr.Call("gamma", 1 - x))
            : Expr.Call("gamma", x);
}
