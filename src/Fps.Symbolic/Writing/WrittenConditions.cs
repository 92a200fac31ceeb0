using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Writing;

/// <summary>
/// Completes the conditions of an answer from its text. Writing may bring divisors and poles that the exact coefficients lack, as in
/// (2a + 1) Γ(a + 1/2), and special functions have their own. A condition is added only once values of the parameters are found that
/// need it and meet all the others, so that none is repeated in other words.
/// </summary>
/// <param name="field">The constants of the answer.</param>
/// <param name="index">The index of its formulas.</param>
/// <param name="first">The first index; null if the formulas hold for all integers.</param>
internal sealed class WrittenConditions(ConstantField field, SymbolExpr index, int? first)
{
    private const int Bits = 64;

    // Up to so many poles are excluded one by one.
    private const int MaxListed = 3;

    private static readonly Rational[] Trials =
    [
        .. new[] { 0, 1, 2, 4, 6, 8, 12, 16 }.SelectMany(k => new Rational[] { new(k, 4), new(-k, 4) }).Distinct(),
    ];

    private readonly List<Expr> conditions = [];

    /// <summary>Whether a condition on numbers is certainly true.</summary>
    public static bool Holds(Expr condition) =>
        BallEvaluator.Evaluate(new PiecewiseExpr([(1, condition)]), Bits).AsInt32 == 1;

    public IReadOnlyList<Expr> Complete(IEnumerable<Expr> stated, Func<Expr[]> formulas)
    {
        conditions.AddRange(stated);
        if (!field.Parameters.Any())
        {
            return conditions;
        }

        Hazards[] rows = first is int start
            ? [new(field, index, start, 1)]
            : [new(field, index, 0, 1), new(field, index, -1, -1)];
        var hazards = formulas().SelectMany(formula => rows.SelectMany(row => row.Of(formula)));

        // A condition for a row of poles often covers a single zero too.
        foreach (var hazard in hazards.Distinct().OrderBy(hazard => !hazard.IsPoleOfGamma).ToList())
        {
            Budget.Check();
            List<Expr> added = [.. ConditionsFor(hazard).Except(conditions)];
            conditions.RemoveAll(condition => added.Exists(other => Implies(other, condition)));
            conditions.AddRange(added);
        }

        return conditions;
    }

    private IEnumerable<Expr> ConditionsFor(Hazard hazard)
    {
        foreach (var parameter in hazard.Value.Symbols())
        {
            Expr? At(Rational value) => Substitute(hazard.Value, parameter, value);
            if (
                At(0) is NumberExpr { Value: var origin }
                && At(1) is NumberExpr { Value: var next }
                && next != origin
                && At(3) is NumberExpr third
                && third.Value == origin + (3 * (next - origin))
            )
            {
                var reached = Targets(hazard)
                    .Where(target => Admits(parameter, (target - origin) / (next - origin)))
                    .ToList();
                if (reached.Count > 0)
                {
                    return reached.Count > MaxListed
                        ? General(hazard)
                        : reached.SelectMany(target => General(new(hazard.Value - Expr.Number(target), false)));
                }
            }
            else if (
                Trials.Any(value => At(value) is { } constant && IsHit(hazard, constant) && Admits(parameter, value))
            )
            {
                return General(hazard);
            }
        }

        return [];
    }

    /// <summary>Whether a condition covers one such as a ≠ 1.</summary>
    private bool Implies(Expr condition, Expr other) =>
        other is RelationExpr { Left: SymbolExpr parameter, Relation: Relation.NotEqual, Right: NumberExpr excluded }
        && condition.Symbols().All(parameter.Equals)
        && Substitute(condition, parameter, excluded.Value) is { } numerical
        && !Holds(numerical);

    private static bool IsHit(Hazard hazard, Expr constant) =>
        BallEvaluator.Evaluate(constant, Bits) is { IsFinite: true } ball
        && (
            ball.ContainsZero
            || (hazard.IsPoleOfGamma && ball.Im.ContainsZero && ball.Re.IsNegative && ball.Re.ContainsInteger)
        );

    /// <summary>The first poles, and those around the sample point, which lies where the assumptions hold.</summary>
    private IEnumerable<Rational> Targets(Hazard hazard)
    {
        const int Reach = 8;
        var near = field.AtSample(hazard.Value) is NumberExpr { Value.Sign: < 0 } sample ? sample.Value.Floor() : 0;
        return Enumerable
            .Range(0, hazard.IsPoleOfGamma ? 2 * Reach : 1)
            .Select(k => (Rational)(-k))
            .Union(
                Enumerable
                    .Range(-Reach, hazard.IsPoleOfGamma ? 2 * Reach : 0)
                    .Select(k => (Rational)(near + k))
                    .Where(target => target.Sign <= 0)
            );
    }

    private IReadOnlyList<Expr> General(Hazard hazard) =>
        ParameterConditions.Avoiding(field, field.Read(hazard.Value), hazard.IsPoleOfGamma);

    private bool Admits(SymbolExpr parameter, Rational value) =>
        field
            .Assumptions.Union(conditions)
            .Where(condition => !condition.Symbols().Except(field.Parameters).Any())
            .All(condition => Substitute(condition, parameter, value) is { } numerical && Holds(numerical));

    /// <summary>The other parameters take their sample values. Null on a division by zero.</summary>
    private Expr? Substitute(Expr expression, SymbolExpr parameter, Rational value)
    {
        try
        {
            return field.AtSample(expression.Replace(parameter, Expr.Number(value)));
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
