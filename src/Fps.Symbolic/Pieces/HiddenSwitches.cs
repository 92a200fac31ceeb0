using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Pieces;

/// <summary>Recognises piecewise functions in analytic dress: the root of a square, and inverse functions that undo their argument.</summary>
internal static class HiddenSwitches
{
    public static Switch? Of(ConstantField field, SymbolExpr variable, Expr node) =>
        node switch
        {
            PowerExpr { Exponent: NumberExpr { Value: var power } } radical when power.Denominator == 2 => OfSquareRoot(
                field,
                variable,
                radical.Base,
                power
            ),
            CallExpr { Name: "asin" or "acos" or "atan" or "acot" or "asinh" or "acosh" or "atanh" or "ln" } call
                when IsLinear(field, variable, call) => new(
                [call],
                _ => [],
                piece => Tangent(field, variable, call, piece)
            ),
            _ => null,
        };

    /// <summary>√(1 − cos t) = ±√2 sin(t/2): the radicand is c · w^j · g(w)², and the sign is read off one value.</summary>
    private static Switch? OfSquareRoot(ConstantField field, SymbolExpr variable, Expr radicand, Rational power)
    {
        if (ExponentialRational.TryRead(field, radicand, variable) is not var (value, rate) || value.IsZero)
        {
            return null;
        }

        var shift = rate.IsZero ? 0 : value.Valuation;
        var reduced = value * RationalFunction.Power(-shift);
        var factors = reduced
            .Numerator.Squarefree()
            .Concat(reduced.Denominator.Squarefree().Select(part => (part.Factor, Multiplicity: -part.Multiplicity)))
            .ToList();
        if (factors.Exists(part => part.Multiplicity % 2 != 0))
        {
            return null;
        }

        Expr Wave(Rational multiple) => Expr.Call("exp", field.Write(rate * multiple) * variable);
        Expr Write(Poly polynomial) =>
            Expr.Sum(
                polynomial.Coefficients.Select((c, k) => field.Write(c) * (rate.IsZero ? variable.Pow(k) : Wave(k)))
            );
        var root = Expr.Product([
            field.Write(field.Tower.Radicals.AnySquareRoot(value.Numerator.Leading)),
            shift == 0 ? 1 : Wave(new Rational(shift, 2)),
            .. factors.Select(part => Write(part.Factor).Pow(part.Multiplicity / 2)),
        ]);
        return new(
            [radicand.Sqrt()],
            _ => [],
            piece =>
            {
                var ratio = (radicand.Sqrt() / root).Replace(variable, field.Write(piece.Inside));
                var sign = ratio.Symbols().Any()
                    ? field.Sign(field.Read(ratio))
                    : Math.Sign(BallEvaluator.ToAccuracy(ratio, 8).Re.ToDouble());
                return (sign * root).Pow(Expr.Number(2 * power));
            }
        );
    }

    private static bool IsLinear(ConstantField field, SymbolExpr variable, CallExpr call)
    {
        if (ExponentialRational.TryRead(field, call.Children[0], variable) is not { Rate.IsZero: false })
        {
            return false;
        }

        var slope = Derivative.Of(call, variable);
        var square = slope is ProductExpr ? slope.Map(factor => factor.Pow(2)) : slope.Pow(2);
        return ExponentialRational.TryRead(field, square, variable)?.Value.AsConstant is not null;
    }

    private static Expr Tangent(ConstantField field, SymbolExpr variable, Expr linear, Piece piece)
    {
        var series = SeriesExpander.At(field, linear, variable, piece.From, direction: 1, precision: 2);
        return field.Writer.WriteExpanded(new Poly([series[0] - (series[1] * piece.From), series[1]]), variable);
    }
}
