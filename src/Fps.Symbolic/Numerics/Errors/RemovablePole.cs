using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Numerics;

/// <summary>
/// A point at which a quotient such as sin(x)/x has a Taylor series. Balls around it give no value, but if no divisor has
/// another zero nearby, the function is analytic there and so is largest on the edge of a rectangle.
/// </summary>
internal sealed class RemovablePole
{
    private const int MaxOrder = 8;
    private const int StretchesOfASide = 8;

    private readonly Expr formula;
    private readonly SymbolExpr variable;
    private readonly RealBall point;

    // The parts that the formula is a rational function of.
    private readonly List<Expr> analytic = [];

    // Of each divisor, the derivative of the order to which it vanishes at the point.
    private readonly List<Expr> leading = [];

    private RemovablePole(Expr formula, SymbolExpr variable, RealBall point)
    {
        this.formula = formula;
        this.variable = variable;
        this.point = point;
    }

    /// <summary>Null if the singularity is of any other kind.</summary>
    public static RemovablePole? At(ConstantField field, Expr formula, SymbolExpr variable, Scalar point)
    {
        if (Growth.SeriesOf(field, formula, variable, point, 1) is not { Valuation: >= 0 })
        {
            return null;
        }

        var found = new RemovablePole(formula, variable, point.Evaluate(ErrorBound.Precision).Re);
        return found.Collect(formula, field, point) ? found : null;
    }

    /// <summary>A bound on a rectangle around the point; infinite unless the function is proved analytic there.</summary>
    public Magnitude Majorant(ComplexBall box)
    {
        if (!(point - box.Re.Lower).IsPositive || !(box.Re.Upper - point).IsPositive)
        {
            return Magnitude.Infinity;
        }

        // Where the values of the m-th derivative lie in a convex set without 0, there are at most m zeros (Hermite and Genocchi).
        var inside = new AnalyticBound(variable, box);
        if (
            analytic.Exists(part => !inside.Of(part).IsFinite)
            || leading.Exists(slope => inside.Value(slope).ContainsZero)
        )
        {
            return Magnitude.Infinity;
        }

        return Edge(box).Select(stretch => new AnalyticBound(variable, stretch).Of(formula)).Aggregate(Magnitude.Max);
    }

    private static IEnumerable<ComplexBall> Edge(ComplexBall box)
    {
        static RealBall Stretch(RealBall side, int k)
        {
            var step = (side.Upper - side.Lower) / StretchesOfASide;
            return RealBall.Between(side.Lower + (step * k), side.Lower + (step * (k + 1)));
        }

        for (var k = 0; k < StretchesOfASide; k++)
        {
            yield return new(Stretch(box.Re, k), box.Im.Lower);
            yield return new(Stretch(box.Re, k), box.Im.Upper);
            yield return new(box.Re.Lower, Stretch(box.Im, k));
            yield return new(box.Re.Upper, Stretch(box.Im, k));
        }
    }

    private bool Collect(Expr node, ConstantField field, Scalar place)
    {
        switch (node)
        {
            case var constant when !constant.DependsOn(variable):
                return true;
            case SumExpr or ProductExpr:
                return node.Children.All(child => Collect(child, field, place));
            case PowerExpr { Exponent: NumberExpr { Value: { IsInteger: true, Sign: var sign } } } power:
                return sign > 0 ? Collect(power.Base, field, place) : AddDivisor(power.Base, field, place);
            case CallExpr call
                when KnownFunctions.Of(call) is { Definition: { } define } function
                    && function.Singularities(call.Children).Poles is not null
                    && define(call.Children) is { } quotient:
                return Collect(quotient, field, place);
            default:
                analytic.Add(node);
                return true;
        }
    }

    private bool AddDivisor(Expr divisor, ConstantField field, Scalar place)
    {
        if (Growth.SeriesOf(field, divisor, variable, place, 1) is not { Valuation: >= 0 and <= MaxOrder } series)
        {
            return false;
        }

        var derivative = divisor;
        for (var order = 0; order < series.Valuation; order++)
        {
            derivative = Derivative.Of(derivative, variable);
        }

        analytic.Add(divisor);
        leading.Add(derivative);
        return true;
    }
}
