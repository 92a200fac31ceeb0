using Fps.Constants;
using Fps.Expressions;
using Fps.Local;

namespace Fps.Applications;

/// <summary>The powers t^(n/q), where t is x − p, or ±1/x at ±infinity.</summary>
internal sealed class PowerBasis(SymbolExpr variable, Expr point, int ramification) : SumBasis(variable)
{
    private readonly bool isInfinite = point.Has(node => node == ConstantExpr.Infinity);

    /// <summary>The exponents b for which the series counts t^b as t^(b − 1) times the first basis function.</summary>
    public IReadOnlyList<Expr> GradedExponents { get; init; } = [];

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

        if (part is PowerExpr power && GradedExponents.Count > 0 && OfGraded(field, power, counter) is { } graded)
        {
            return [graded];
        }

        return part is SymbolExpr or SumExpr && !part.DependsOn(counter) ? InPowers(field, part) : null;
    }

    public override List<Claim> Claims(AnswerKey key, Expr written, Expr coefficient, int? lowest) =>
        [From(lowest is int low && key.First is int first ? Math.Min(low, first) : null, key, coefficient)];

    private SumTerm? OfGraded(ConstantField field, PowerExpr power, SymbolExpr counter)
    {
        var isBase = power.Base.Equals(isInfinite ? Side * Variable : Variable - point);
        if (
            !isBase
            || power.Exponent.DependsOn(Variable)
            || RationalReader.TryRead(field, power.Exponent, counter) is not { IsPolynomial: true } line
        )
        {
            return null;
        }

        var grading = new GradedPowers { Bases = [.. GradedExponents.Select(field.Read)] };
        var direction = isInfinite ? -1 : 1;
        var whole = line.Numerator.Map(c =>
            grading.Split(direction * c) is var (_, grade, offset) ? grade + offset : direction * c
        );
        var rest = field.Writer.Write(line.Numerator - (whole * direction), counter);
        return whole.IsRational
            ? new(power.Base.Pow(rest), field.Writer.WriteExpanded(whole * ramification, counter))
            : null;
    }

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
