using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>A family that a user gave by its rules.</summary>
internal sealed class DefinedFamily(string name, OperatorFraction timesX, OperatorFraction derivative, int from)
    : Family
{
    public override string Name => "functions";

    public override ImmutableArray<Expr> Parameters =>
        [
            .. Operators
                .SelectMany(part => part.Coefficients.Values)
                .SelectMany(c => c.Symbols())
                .Except([timesX.Numerator.Kind.Variable]),
        ];

    public override int? RulesFrom => from;

    private OreOperator[] Operators =>
        [timesX.Denominator, timesX.Numerator, derivative.Denominator, derivative.Numerator];

    public override Expr Function(Expr n, Expr x) => new IndexedExpr(name, n);

    public override FamilyRules Rules(ConstantField field)
    {
        var parts = Array.ConvertAll(Operators, new OperatorRing(OperatorRing.CommonKind(Operators), [], field).Read);
        return new(new(parts[0], parts[1]), new(parts[2], parts[3]));
    }

    public override void Validate(ConstantField field)
    {
        if (!OperatorRing.CommonKind(Operators).IsShift)
        {
            throw new InvalidInputException(
                "The rules of a family are recurrence operators in its index: start from Ore.Shift()."
            );
        }

        var rules = Rules(field);
        var (x, d) = (rules.TimesX.Image(), rules.Derivative.Image());
        if (!((d * x) - (x * d) - Rule.Band(0, 1, 0)).Numerator.IsZero)
        {
            throw new InvalidInputException(
                $"The two rules contradict each other: they do not give (x {name})' = x {name}' + {name}."
            );
        }
    }
}
