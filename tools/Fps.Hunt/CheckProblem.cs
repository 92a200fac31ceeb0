namespace Fps.Hunt;

/// <summary>`check` must accept the printed formula, which other seeds judge, and must refuse one that is changed slightly or far out.</summary>
internal sealed record CheckProblem(CoefficientProblem Subject) : FollowUpProblem("check", Subject)
{
    public override Claim Read(MathObject result)
    {
        var answer = new Answer(result);
        if (answer.Formula is not { } formula || formula.DependsOn(X))
        {
            return Claim.Undecided("there is no formula in the index alone");
        }

        CheckResult Check(Expr claim) => answer.Series?.Check(claim) ?? ((Sequence)result).Check(claim);
        Expr Spike(int index) => new PiecewiseExpr([(1, RelationExpr.Equal(answer.Index, index))]);
        var changed = Math.Max(answer.Series?.FirstIndex ?? 0, 0) + 5;
        var (same, near, far) = (
            Check(formula),
            Check(formula + (Spike(changed) * (1 + Expr.Call("abs", formula)) / 1000)),
            Check(formula + Spike(70))
        );
        var finding =
            !same.IsCorrect ? Finding.Fault($"the formula itself differs at {same.FirstDifference}")
            : near.FirstDifference != changed
                ? Finding.Fault($"a change at {changed} gives {near.Verdict} at {near.FirstDifference}")
            : far.Verdict == Verdict.ProvedEqual ? Finding.Fault($"a change at 70 is proved equal")
            : Finding.Right;
        return new([], _ => finding);
    }
}
