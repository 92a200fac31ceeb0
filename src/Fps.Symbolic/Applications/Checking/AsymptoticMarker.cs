using Fps.Asymptotics;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>Says whether a formula gives the first terms of an asymptotic expansion: the rest must be smaller than its last term.</summary>
internal static class AsymptoticMarker
{
    /// <summary>Whether a proposal is an approximation to a function, and not a coefficient.</summary>
    public static bool Takes(AsymptoticExpansion expansion, Expr proposed) =>
        expansion.Answer.TermOfSequence is null
        && proposed.DependsOn(expansion.Answer.Scale.Variable)
        && !proposed.DependsOn(expansion.Answer.Index)
        && !proposed.Has(node => node is BinderExpr or RelationExpr);

    public static CheckResult Mark(AsymptoticExpansion expansion, Expr proposed)
    {
        var answer = expansion.Answer;
        var assumptions = answer
            .Conditions.Where(condition => condition is RelationExpr { Relation: not Relation.Equal })
            .ToList();
        var scale = answer.Scale with { IsLogarithmic = false };
        var gap = new FunctionAsymptotics(
            answer.Subject - proposed,
            scale,
            LogicExpr.And(assumptions.Append(ConstantExpr.True))
        );
        var rest = gap.Find(order: 1);
        var page = new Page();
        if (rest.Parts.Count == 0)
        {
            return new(Verdict.ProvedEqual, 1, page.Say("Proved equal: the function is", proposed, "near the point."));
        }

        var leading = rest.Written(rest.Parts[0], rest.Parts[0].First + 1, 0);
        return gap.IsBelowLastTermOf(proposed)
            ? new(
                Verdict.Agrees,
                1,
                page.Say("The terms of", proposed, "are right. The expansion goes on with", leading, ".")
            )
            : new(
                Verdict.Differs,
                1,
                page.Say(
                    "The formula",
                    proposed,
                    "is off by about",
                    leading,
                    ", which is not smaller than its last term."
                )
            );
    }
}
