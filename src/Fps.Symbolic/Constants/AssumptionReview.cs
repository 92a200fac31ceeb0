using Fps.Expressions;

namespace Fps.Constants;

/// <summary>Sets apart the assumptions that are not about the parameters of a problem, so that no result is said to rest on them.</summary>
/// <param name="variable">The variable, or the index of a recurrence.</param>
/// <param name="parts">The formulas of the problem.</param>
/// <param name="region">Where the variable lies; null for an index.</param>
/// <param name="reserved">The names that the result uses for itself, unless the problem has them.</param>
internal sealed class AssumptionReview(
    SymbolExpr variable,
    IEnumerable<Expr> parts,
    Region? region,
    params string[] reserved
)
{
    private const int Precision = 192;

    /// <summary>The assumptions that remain; null if none does.</summary>
    /// <exception cref="InvalidInputException">One is false, or asks for other values of the variable.</exception>
    public Expr? Kept(Expr? assuming, List<Warning> warnings)
    {
        if (assuming is null)
        {
            return null;
        }

        var conditions = InputSize.Checked(assuming) is LogicExpr { IsAnd: true } ? assuming.Children : [assuming];
        var used = parts.SelectMany(part => part.Symbols()).ToHashSet();
        List<Expr> kept = [];
        List<RelationExpr> onVariable = [];
        foreach (var condition in conditions.Where(condition => !IsOpenEnd(condition)))
        {
            var absent = condition.Symbols().Where(symbol => !used.Contains(symbol)).ToList();
            if (condition is not RelationExpr { Relation: not (Relation.Equal or Relation.Approximately) } inequality)
            {
                // The field of constants says what is wrong with it.
                kept.Add(condition);
            }
            else if (condition.DependsOn(variable))
            {
                onVariable.Add(inequality);
            }
            else if (!condition.Symbols().Any())
            {
                warnings.Add(WithoutParameters(inequality));
            }
            else if (absent.Find(symbol => reserved.Contains(symbol.Name)) is { } taken)
            {
                warnings.Add(
                    new("The assumption", condition, "is not used, since", taken, "is no parameter of the problem.")
                );
            }
            else
            {
                kept.Add(condition);
                warnings.AddRange(
                    absent.Select(symbol => new Warning("The symbol", symbol, "occurs only in the assumptions."))
                );
            }
        }

        if (onVariable.Count > 0)
        {
            warnings.Add(AboutVariable(onVariable, kept));
        }

        return kept.Count == 0 ? null : LogicExpr.And(kept);
    }

    // 0 < a < inf is a way to write a > 0.
    private static bool IsOpenEnd(Expr condition) =>
        condition is RelationExpr { Relation: Relation.Less } bound
        && (bound.Left == -ConstantExpr.Infinity || bound.Right == ConstantExpr.Infinity)
        && bound.Symbols().Any();

    private static InvalidInputException Refusal(string message) => new(message) { Argument = "assuming" };

    /// <summary>Null where the two sides are not real, or cannot be told apart.</summary>
    private static bool? Holds(RelationExpr condition, Func<Expr, Expr> numerical)
    {
        var difference = BallEvaluator.Evaluate(numerical(condition.Left - condition.Right), Precision);
        if (!difference.IsFinite || !difference.IsReal)
        {
            return null;
        }

        if (difference.ContainsZero)
        {
            return difference.Error.IsZero ? condition.HoldsFor(0) : null;
        }

        return condition.HoldsFor(difference.Re.IsPositive ? 1 : -1);
    }

    private static Warning WithoutParameters(RelationExpr condition)
    {
        var hasLetter = condition.Has(node => node == ConstantExpr.E || node == ConstantExpr.I);
        var hint = hasLetter ? " The letters e, E, i and I are constants." : "";
        return Holds(condition, side => side) == true
            ? new("The assumption", condition, $"holds no parameter, so it has no effect.{hint}")
            : throw Refusal($"The assumption {condition} holds no parameter, and is not true.{hint}");
    }

    private Warning AboutVariable(List<RelationExpr> conditions, List<Expr> others)
    {
        var all = LogicExpr.And(conditions);
        if (region is null)
        {
            return new(
                "The assumption",
                all,
                $"is about the index, so it is not used. A range is written as in 'for {variable} >= 1'."
            );
        }

        var field = new ConstantField([.. others, .. region.Assumptions]);
        foreach (var condition in conditions.Where(condition => condition.Relation != Relation.NotEqual))
        {
            if (
                region.Points.Any(point =>
                    Holds(condition, side => field.AtSample(side.Replace(variable, point))) != true
                )
            )
            {
                throw Refusal(
                    $"The assumption {condition} is about the variable {variable}, but only parameters take assumptions. "
                        + $"Fps works {region.Description}, and no assumption changes that."
                );
            }
        }

        return new("The assumption", all, $"is about the variable, so it is not used: Fps works {region.Description}.");
    }
}
