using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The powers t^(n/q), where t is x − p, or ±1/x at ±infinity.</summary>
internal sealed class PowerBasis(SymbolExpr variable, Expr point, int ramification) : SumBasis(variable)
{
    private readonly bool isInfinite = point.Has(node => node == ConstantExpr.Infinity);

    // The series stands for t > 0.
    public override bool HasRoots => true;

    private int Side => point == ConstantExpr.Infinity ? 1 : -1;

    public Expr Function(Expr n) =>
        isInfinite ? (Side * Variable).Pow(-n / ramification) : (Variable - point).Pow(n / ramification);

    public override List<SumTerm>? Read(ConstantField field, Expr part, SymbolExpr counter)
    {
        if (part is CallExpr { Name: "ln", Children: [var argument] })
        {
            // The logarithm of a power of t is part of a coefficient.
            return InPowers(field, argument) is [_] ? [new(part, 0)] : null;
        }

        return part is SymbolExpr or SumExpr && !part.DependsOn(counter) ? InPowers(field, part) : null;
    }

    public override List<Claim> Claims(AnswerKey key, Expr written, Expr coefficient, int? lowest) =>
        [From(lowest is int low && key.First is int first ? Math.Min(low, first) : null, key, coefficient)];

    private List<SumTerm>? InPowers(ConstantField field, Expr part)
    {
        var moved = part.Replace(Variable, isInfinite ? Side / Variable : point + Variable);
        if (RationalReader.TryRead(field, moved, Variable) is not { Denominator.IsMonomial: true } function)
        {
            return null;
        }

        List<SumTerm> terms = [];
        foreach (var (power, coefficient) in function.Numerator.Coefficients.Index())
        {
            if (!coefficient.IsZero)
            {
                var weight = field.Write(coefficient / function.Denominator.Leading);
                terms.Add(new(weight, (power - function.Denominator.Degree) * ramification));
            }
        }

        return terms;
    }
}
