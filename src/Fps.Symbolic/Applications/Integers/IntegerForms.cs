using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Simplifies formulas by what holds only at integers, such as sin πm = 0 and cos πm = (−1)^m.</summary>
internal sealed class IntegerForms(SymbolExpr parameter, SymbolExpr index)
{
    private readonly ConstantField field = new();

    /// <summary>Whether a divisor has become 0, so that the simplified formulas mean nothing.</summary>
    public bool DividesByZero { get; private set; }

    /// <summary>The cases of a formula, of which the last always applies.</summary>
    public static List<(Expr Value, Expr Condition)> CasesOf(Expr formula)
    {
        List<(Expr Value, Expr Condition)> cases = formula is PiecewiseExpr piecewise
            ? [.. piecewise.Cases]
            : [(formula, ConstantExpr.True)];
        return cases[^1].Condition == ConstantExpr.True ? cases : [.. cases, (0, ConstantExpr.True)];
    }

    /// <summary>The formula with these cases, without those at the end that say no more than the last.</summary>
    public static Expr Joined(List<(Expr Value, Expr Condition)> cases)
    {
        var last = cases[^1].Value;
        var others = cases.Take(cases.FindLastIndex(piece => piece.Value != last) + 1).ToList();
        return others.Count == 0 ? last : new PiecewiseExpr([.. others, (last, ConstantExpr.True)]);
    }

    public Expr Simplify(Expr formula)
    {
        var reduced = Reduce(formula);
        return reduced == formula || DividesByZero
            ? formula
            : Reduce(RationalSimplifier.Shorten(reduced, parameter, index));
    }

    private Expr Reduce(Expr part)
    {
        if (part is PowerExpr { Exponent: NumberExpr { Value.Sign: < 0 } } inverse && Reduce(inverse.Base) == 0)
        {
            DividesByZero = true;
            return part;
        }

        part = part.Map(Reduce);
        var argument = part is CallExpr { Name: "sin" or "cos" or "tan" or "exp" }
            ? part.Children[0]
            : (part as PowerExpr)?.Exponent;
        if (
            argument is null
            || !argument.DependsOn(parameter)
            || RationalReader.TryRead(field, argument, parameter)
                is not { IsPolynomial: true, Numerator: { Degree: 1 } line }
        )
        {
            return part;
        }

        var rest = field.Write(line[0]);
        return part switch
        {
            PowerExpr power when power.Base == -1 && line[1].AsInt32 is int steps => Sign(steps % 2, rest),
            CallExpr { Name: "exp" }
                when line[1].Parts() is var (real, imaginary)
                    && (imaginary / Scalar.Pi).AsInt32 is int steps and not 0 => Sign(steps % 2, 0)
                * Growth(real)
                * field.Write(field.Exp(line[0])),
            CallExpr { Name: not "exp" } call when (line[1] / Scalar.Pi).AsInt32 is int steps => Sign(
                call.Name == "tan" ? 0 : steps % 2,
                0
            ) * (rest.DependsOn(index) ? Expr.Call(call.Name, rest) : field.Write(field.Call(call.Name, line[0]))),
            _ => part,
        };
    }

    private Expr Sign(int steps, Expr rest) => ((Expr)(-1)).Pow((Math.Abs(steps) * parameter) + rest);

    private Expr Growth(Scalar rate) => rate.IsZero ? 1 : field.Write(field.Exp(rate)).Pow(parameter);
}
