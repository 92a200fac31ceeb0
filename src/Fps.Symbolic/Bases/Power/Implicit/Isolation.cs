using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>Solves an equation for its unknown by undoing the functions around it, one by one.</summary>
/// <param name="equation">The equation.</param>
/// <param name="angleOf">The value at the point of the argument of a periodic function; null for the principal inverse alone.</param>
internal sealed class Isolation(ImplicitEquation equation, Func<Expr, double>? angleOf)
{
    private ConstantField Field => equation.Field;

    private SymbolExpr X => equation.Variable;

    private SymbolExpr Y => equation.Unknown;

    /// <summary>The formulas that may be solutions, the principal one first.</summary>
    public IEnumerable<Expr> Candidates()
    {
        var typed = equation.Typed;
        var (side, other) = typed.Left.DependsOn(Y) ? (typed.Left, typed.Right) : (typed.Right, typed.Left);
        return other.DependsOn(Y) ? Undo(equation.Left, 0) : Undo(side, other);
    }

    /// <summary>The formulas for y that may solve side = value.</summary>
    private IEnumerable<Expr> Undo(Expr side, Expr value)
    {
        if (side.Equals(Y))
        {
            return [QuotientLayout.DivisorsLast(value)];
        }

        var dependent = side.Children.Where(child => child.DependsOn(Y)).ToList();
        if (dependent is not [var inner])
        {
            return side.DependsOn(X) ? [] : UndoQuotient(side, value);
        }

        var rest = side.Children.Remove(inner);
        return side switch
        {
            SumExpr => Undo(inner, Expr.Sum(rest.Select(term => -term).Prepend(value))),
            ProductExpr => Undo(inner, Over(value, Expr.Product(rest))),
            PowerExpr power when power.Exponent.DependsOn(Y) => Undo(
                inner,
                Expr.Call("ln", value) / Expr.Call("ln", power.Base)
            ),
            PowerExpr power => RootsOf(value, power.Exponent).SelectMany(root => Undo(inner, root)),
            CallExpr { Children.Length: 1 } call => Inverses(call, value).SelectMany(inverse => Undo(inner, inverse)),
            _ => [],
        };
    }

    private static Expr Over(Expr value, Expr divisor) =>
        divisor.Equals(-1) && value is SumExpr
            ? Expr.Sum(value.Children.Select(term => -term).Reverse())
            : value / divisor;

    /// <summary>Undoes (ay + b)/(cy + d).</summary>
    private IEnumerable<Expr> UndoQuotient(Expr side, Expr value)
    {
        if (
            RationalReader.TryRead(Field, side, Y)
            is not { Numerator: { Degree: <= 1 } top, Denominator: { Degree: <= 1 } bottom, AsConstant: null }
        )
        {
            return [];
        }

        Expr Line(int k) => (Field.Write(bottom[k]) * value) - Field.Write(top[k]);
        return [QuotientLayout.DivisorsLast(-Line(0) / Line(1))];
    }

    private static List<Expr> RootsOf(Expr value, Expr exponent)
    {
        var root = value.Pow(1 / exponent);
        if (exponent is not NumberExpr { Value.AsInt32: int whole })
        {
            return [root];
        }

        return whole % 2 == 0 ? [root, -root] : [root, -Over(value, -1).Pow(1 / exponent)];
    }

    /// <summary>The principal inverse, and for a periodic function the two that are nearest to the branch.</summary>
    private IEnumerable<Expr> Inverses(CallExpr call, Expr value)
    {
        var name = call.Name switch
        {
            "exp" => "ln",
            "ln" => "exp",
            "sin" or "cos" or "tan" or "sinh" or "cosh" or "tanh" => "a" + call.Name,
            "asin" or "acos" or "atan" or "asinh" or "acosh" or "atanh" => call.Name[1..],
            _ => null,
        };
        if (name is null)
        {
            return call.Name == "lambertw" ? [value * Expr.Call("exp", value)] : [];
        }

        var principal = Expr.Call(name, value);
        if (angleOf is null || call.Name is not ("sin" or "cos" or "tan"))
        {
            return call.Name == "cosh" ? [principal, -principal] : [principal];
        }

        var angle = angleOf(call.Children[0]);
        var turns = (long)(call.Name == "cos" ? Math.Floor(angle / Math.PI) : Math.Round(angle / Math.PI));
        Expr InHalfTurn(long k) =>
            call.Name switch
            {
                "sin" => (k * ConstantExpr.Pi) + (k % 2 == 0 ? principal : -principal),
                "cos" => k % 2 == 0 ? (k * ConstantExpr.Pi) + principal : ((k + 1) * ConstantExpr.Pi) - principal,
                _ => (k * ConstantExpr.Pi) + principal,
            };
        return [InHalfTurn(turns), InHalfTurn(turns - 1), InHalfTurn(turns + 1)];
    }
}
