using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>
/// Takes the cases, signs and floors that apply at the start of a stretch, and finds how far they stay the same. The results are
/// formulas in the stretch's counter, for which the index's symbol serves. A case that is not decided by a rational function stays.
/// </summary>
internal sealed class SettledCases(ConstantField field, SymbolExpr index, Stretch stretch)
{
    private readonly long start = stretch.From;

    /// <summary>The part of the stretch on which all the results so far hold.</summary>
    public Stretch Valid { get; private set; } = stretch;

    /// <summary>The factors that a case of value 0 has removed from the results. They may be undefined somewhere.</summary>
    public List<Expr> HiddenFactors { get; } = [];

    /// <summary>A modulus, up to a limit, on whose classes as many floors and remainders as it allows move in whole steps.</summary>
    public static int Modulus(ConstantField field, SymbolExpr index, IEnumerable<Expr> formulas, int limit)
    {
        var modulus = BigInteger.One;
        foreach (var call in formulas.SelectMany(formula => formula.Nodes()).OfType<CallExpr>())
        {
            if (call.Name is not ("floor" or "ceil" or "mod") || !call.DependsOn(index))
            {
                continue;
            }

            var argument = call.Name == "mod" ? call.Children[0] / call.Children[1] : call.Children[0];
            var line = NoResultException.Attempt(() => RationalReader.TryRead(field, argument, index));
            if (line is { IsPolynomial: true } && line.Numerator[1].AsRational is { } slope)
            {
                var wider = Integers.Lcm(modulus, slope.Denominator);
                modulus = wider <= limit ? wider : modulus;
            }
        }

        return (int)modulus;
    }

    public Expr Of(Expr formula) => Settle(InCounter(formula));

    /// <summary>Null if it is not decided.</summary>
    public bool? Holds(Expr condition) => Decide(InCounter(condition));

    private Expr InCounter(Expr formula) => formula.Replace(index, (Valid.Step * index) + Valid.Offset);

    private Expr Settle(Expr node)
    {
        Budget.Check();
        if (!node.DependsOn(index) || node is BinderExpr)
        {
            return node;
        }

        if (node is PiecewiseExpr piecewise)
        {
            return Choose(piecewise);
        }

        var children = ImmutableArray.CreateRange(node.Children, Settle);
        if (node is ProductExpr && children.Contains(0))
        {
            HiddenFactors.AddRange(children);
        }

        var inner = node.With(children);
        return inner switch
        {
            CallExpr call => OfCall(call) ?? inner,
            PowerExpr { Base: NumberExpr { Value.IsZero: true } } power when SignOf(power.Exponent) is int sign =>
                power.Base.Pow(sign),
            _ => inner,
        };
    }

    private Expr Choose(PiecewiseExpr piecewise)
    {
        foreach (var (value, condition) in piecewise.Cases)
        {
            var holds = Decide(condition);
            if (holds != false)
            {
                return holds is null ? piecewise : Settle(value);
            }
        }

        return 0;
    }

    private Expr? OfCall(CallExpr call)
    {
        var x = call.Children[0];
        return call.Name switch
        {
            "abs" when SignOf(x) is int sign => sign * x,
            "sign" when SignOf(x) is int sign => sign,
            "heaviside" when SignOf(x) is int sign => Expr.Number(new Rational(sign + 1, 2)),
            "min" when call.Children is [_, var y] && SignOf(x - y) is int sign => sign <= 0 ? x : y,
            "max" when call.Children is [_, var y] && SignOf(x - y) is int sign => sign >= 0 ? x : y,
            "floor" => Floor(x),
            "ceil" when Floor(-x) is { } floor => -floor,
            "mod" when Floor(x / call.Children[1]) is { } floor => x - (call.Children[1] * floor),
            _ => null,
        };
    }

    private bool? Decide(Expr condition)
    {
        if (condition is RelationExpr relation)
        {
            return SignOf(Settle(relation.Left) - Settle(relation.Right)) is int sign ? relation.HoldsFor(sign) : null;
        }

        if (condition is not LogicExpr logic)
        {
            return condition == ConstantExpr.True;
        }

        bool? result = logic.IsAnd;
        foreach (var operand in logic.Children)
        {
            result = logic.IsAnd ? result & Decide(operand) : result | Decide(operand);
            if (result == !logic.IsAnd)
            {
                break;
            }
        }

        return result;
    }

    private Expr? Floor(Expr argument)
    {
        var function = RationalReader.TryRead(field, argument, index);
        if (function?.Evaluate((Rational)start) is not { IsReal: true, IsParametric: false } value)
        {
            return null;
        }

        var floor = (Rational)FunctionValues.Floor(field, value);
        if (function is { IsPolynomial: true, Degree: <= 1 } && function.Numerator[1].AsInt32 is int slope)
        {
            return (slope * index) + Expr.Number(floor - ((Rational)start * slope));
        }

        var level = Expr.Number(floor);
        return SignOf(argument - level) is null || SignOf(argument - level - 1) is null ? null : level;
    }

    private int? SignOf(Expr expression)
    {
        if (RationalReader.TryRead(field, expression, index) is not { } function)
        {
            return null;
        }

        var below = SignOf(function.Denominator);
        return below == 0 ? null : SignOf(function.Numerator) * below;
    }

    /// <summary>By the theorem of Budan and Fourier, no zero is passed while the count of sign changes stays the same.</summary>
    private int? SignOf(Poly polynomial)
    {
        var sign = field.TrySign(polynomial.Evaluate((Rational)start));
        if (polynomial.Degree <= 0 || sign is null)
        {
            return sign;
        }

        if (sign == 0)
        {
            Valid = Valid with { To = start + 1 };
            return 0;
        }

        var changes = SignChanges(polynomial, start);
        if (changes is null or 0)
        {
            return changes is null ? null : sign;
        }

        var same = start;
        var end = Math.Min(Valid.To, Stretch.Horizon + 1L);
        while (same + 1 < end)
        {
            var middle = Math.Min(same + ((end - same) / 2), (2 * same) + 1);
            if (SignChanges(polynomial, middle) == changes)
            {
                same = middle;
            }
            else
            {
                end = middle;
            }
        }

        Valid = Valid with { To = end };
        return sign;
    }

    private int? SignChanges(Poly polynomial, long point)
    {
        var changes = 0;
        var last = 0;
        foreach (var coefficient in polynomial.Shift((Rational)point).Coefficients)
        {
            if (field.TrySign(coefficient) is not int sign)
            {
                return null;
            }

            changes += sign * last < 0 ? 1 : 0;
            last = sign == 0 ? last : sign;
        }

        return changes;
    }
}
