using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Pieces;

/// <summary>A formula on a rectangle of the complex plane, where a bound of an analytic function also bounds its derivatives.</summary>
internal sealed class AnalyticBound(SymbolExpr variable, ComplexBall box)
{
    // The series of a special function is slow and useless on an argument that is wider than this.
    private const double MaxSpecialRadius = 8;

    private readonly BallScope scope = new(
        new Dictionary<string, ComplexBall> { [variable.Name] = box },
        box.Precision
    );

    /// <summary>The rectangle around Bernstein's ellipse of a real interval: its foci are the ends, and its half-axes add up to ρ radii.</summary>
    public static ComplexBall AroundEllipse(RealBall interval, int rho)
    {
        var along = interval.Error * new Magnitude((rho + (1.0 / rho)) / 2);
        var across = interval.Error * new Magnitude((rho - (1.0 / rho)) / 2);
        return new(interval.Centre.Widen(along), RealBall.From(0, interval.Precision).Widen(across));
    }

    /// <summary>A bound of the absolute value. It is finite only if the formula is proved analytic on the whole rectangle.</summary>
    public Magnitude Of(Expr formula) => Value(formula).MaxAbs;

    /// <summary>The same for an enclosure of the values.</summary>
    public ComplexBall Value(Expr formula) =>
        AvoidsCuts(formula) ? scope.Value(formula) : ComplexBall.Undefined(box.Precision);

    /// <summary>Poles need no test here, since a value that is enclosed near one is not finite.</summary>
    private bool AvoidsCuts(Expr node)
    {
        if (!node.DependsOn(variable))
        {
            return true;
        }

        return node switch
        {
            SymbolExpr => true,
            SumExpr or ProductExpr => node.Children.All(AvoidsCuts),
            PowerExpr power => power.Children.All(AvoidsCuts) && AvoidsOwnCut(power),
            CallExpr call => AvoidsOwnCuts(call),
            _ => false,
        };
    }

    private bool AvoidsOwnCut(PowerExpr power)
    {
        if (!power.Base.DependsOn(variable))
        {
            return !scope.Value(power.Base).ContainsZero;
        }

        var isWhole = !power.Exponent.DependsOn(variable) && scope.Value(power.Exponent).AsInt32 is not null;
        return isWhole || Avoids(scope.Value(power.Base), new BranchCut(null, 0));
    }

    private bool AvoidsOwnCuts(CallExpr call)
    {
        var function = KnownFunctions.Of(call);
        var singularities = function.Singularities(call.Children);
        var main = function.MainArgument.GetOffset(call.Children.Length);
        var hasVaryingParameter = call.Children.RemoveAt(main).Any(parameter => parameter.DependsOn(variable));
        if (singularities.IsEverywhere || hasVaryingParameter || !AvoidsCuts(call.Children[main]))
        {
            return false;
        }

        var argument = scope.Value(call.Children[main]);
        var isElementary = function.ComplexValue is not null || function.Notation.Style == NotationStyle.Operator;
        return (isElementary || argument.Error.ToDouble() < MaxSpecialRadius)
            && singularities.Cuts.All(cut => Avoids(argument, cut));
    }

    private bool Avoids(ComplexBall argument, BranchCut cut)
    {
        var turned = cut.IsImaginary ? -argument.TimesI() : argument;
        return !turned.Im.ContainsZero
            || (cut.From is not null && (turned.Re - scope.Value(cut.From).Re).IsNegative)
            || (cut.To is not null && (turned.Re - scope.Value(cut.To).Re).IsPositive);
    }
}
