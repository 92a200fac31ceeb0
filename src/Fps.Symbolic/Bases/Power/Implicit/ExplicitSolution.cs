using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// A formula for a branch, where the functions around the unknown can be undone one by one, or the equation is quadratic.
/// The series of each candidate decides whether it is this branch.
/// </summary>
internal sealed class ExplicitSolution(ImplicitEquation equation, ImplicitBranch branch)
{
    private const int ComparedTerms = 6;
    private const int MaxCandidates = 32;

    private ConstantField Field => equation.Field;

    private SymbolExpr X => branch.Variable;

    private SymbolExpr Y => branch.Unknown;

    public static int Occurrences(Expr formula, SymbolExpr symbol) => formula.Nodes().Count(symbol.Equals);

    /// <summary>The solution of u = c t e^(au) is −W(−act)/a.</summary>
    public static Expr? ByLambert(LagrangeInversion? form)
    {
        if (form?.AsLambert() is not var (multiple, rate))
        {
            return null;
        }

        var field = form.Field;
        var argument = field.Write(-rate * multiple) * form.Branch.Distance(form.Branch.Variable).Pow(form.Power);
        var product = field.Write(-rate.Inverse()) * Expr.Call("lambertw", QuotientLayout.DivisorsLast(argument));
        return field.Write(form.Start) + QuotientLayout.DivisorsLast(product);
    }

    /// <summary>Null if Fps finds none.</summary>
    public Expr? Find()
    {
        Budget.Stage = "solving the equation";
        var typed = equation.Typed;
        var (side, other) = typed.Left.DependsOn(Y) ? (typed.Left, typed.Right) : (typed.Right, typed.Left);
        var undone = other.DependsOn(Y) ? Undo(equation.Left, 0) : Undo(side, other);
        var candidates = branch.Coefficients.Length == 2 ? Roots() : undone.Concat(Roots());
        return NoResultException.Attempt(() => candidates.Take(MaxCandidates).FirstOrDefault(IsBranch));
    }

    private IEnumerable<Expr> Roots()
    {
        var rows = branch.IsAlgebraic ? PlaneCurves.RowsOf(Field, branch) : [];
        if (rows is [var constant, var slope])
        {
            yield return Field.Writer.Write(RationalFunction.Of(-constant, slope), X);
        }

        if (rows is not [var c, var b, var a])
        {
            yield break;
        }

        // Squares come out of the root, since both signs are tried.
        var discriminant = (b * b) - (a * c * 4);
        var outside = Poly.Product(discriminant.Squarefree().Select(part => part.Factor.Pow(part.Multiplicity / 2)));
        var inside = discriminant / (outside * outside);
        if (
            inside[inside.Valuation].AsRational is { } lowest
            && Field.Power(lowest.Abs(), Rational.Half) is { IsRational: true } scale
        )
        {
            inside *= (scale * scale).Inverse();
            outside *= scale;
        }

        var root = Field.Writer.WriteExpanded(inside, X).Sqrt();
        var sign = Field.WeakSign(a[a.Valuation]) < 0 ? -1 : 1;
        foreach (var direction in new[] { 1, -1 })
        {
            var alone = Field.Writer.Write(RationalFunction.Of(outside * direction, a * 2), X) * root;
            var top = Field.Writer.WriteExpanded(b * -sign, X) + (Field.Writer.Write(outside * direction, X) * root);
            yield return QuotientLayout.DivisorsLast(b.IsZero ? alone : top / Field.Writer.Write(a * (2 * sign), X));
        }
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
        if (call.Name is not ("sin" or "cos" or "tan"))
        {
            return call.Name == "cosh" ? [principal, -principal] : [principal];
        }

        var argument = call.Children[0].Replace(Y, branch.Function);
        var angle = Expansion(argument)[0].ToComplex().Real;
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

    private LocalExpansion Expansion(Expr function) =>
        LocalExpansion.Ramified(
            Field,
            function.Replace(X, branch.VariableAt(X.Pow(branch.Ramification))),
            X,
            RationalFunction.X
        );

    /// <summary>A candidate solves the equation wherever its principal values are the right ones, and its first terms show that.</summary>
    private bool IsBranch(Expr candidate)
    {
        Formula? Difference()
        {
            var own = Expansion(candidate);
            var end = Math.Max(branch.Separation, 0) + ComparedTerms;
            var series = ImplicitSeries.Of(Field, branch, end);
            var first = Math.Min(own.Start, series.Valuation);
            var isSame =
                own is { IsPlain: true, Ramification: 1 } && Indices.Between(first, end).All(n => own[n] == series[n]);
            return isSame ? Formula.Zero : null;
        }

        // A wrong candidate may be undefined at the point.
        return new Method(Difference, isForPart: true).Try().Formula is not null;
    }
}
