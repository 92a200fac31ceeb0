using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>Puts the outcome of a comparison into words.</summary>
/// <param name="proposal">The answer as it was written.</param>
/// <param name="claim">Its claim; for a whole sum, the first of them.</param>
/// <param name="isSum">Whether the answer stands for the whole series.</param>
internal sealed class Report(Proposal proposal, Claim claim, bool isSum)
{
    // A longer number is shown in decimals.
    private const int MaxLength = 120;
    private const int ShownDigits = 6;
    private const int MaxListed = 5;

    private readonly Page page = new();

    private bool IsOneTerm => !isSum && proposal.Subscript?.DependsOn(claim.Index) == false;

    private Expr Left
    {
        get
        {
            var term = TermAt(proposal.Subscript ?? claim.Index);
            return proposal.IsHalved ? term / 2 : term;
        }
    }

    private Expr Statement => isSum ? proposal.Formula : RelationExpr.Equal(Left, proposal.Formula);

    private string Subject => isSum ? "The sum" : "The formula";

    private object[] Range => IsOneTerm ? [] : RangeWords.Of(claim.Range);

    public CheckResult Of(Outcome outcome, Diagnosis? diagnosis)
    {
        if (outcome.Difference is not { } difference)
        {
            SayAgreement(outcome);
            return Passed(outcome.Verdict, outcome);
        }

        SayDifference(difference);
        if (diagnosis is not null)
        {
            page.Say([.. diagnosis.Sentence]);
        }

        return Failed(outcome, difference, diagnosis?.Slip ?? Slip.None);
    }

    public CheckResult Of(Outcome outcome, GeneralSolution solution)
    {
        if (outcome.Difference is { } difference)
        {
            SayDifference(difference);
            if (solution.Fitted.Count == solution.Order)
            {
                page.Say([
                    "The true value is that of the solution which equals the formula at",
                    .. At(solution.Fitted),
                    ".",
                ]);
            }

            return Failed(outcome, difference, Slip.None);
        }

        if (solution.Rank < solution.Order)
        {
            var constants = solution.Order == 1 ? "free constant" : "independent constants";
            page.Say(
                "The formula",
                Statement,
                FormattableString.Invariant(
                    $"is not the general solution: that has {solution.Order} {constants}, and the formula has {solution.Rank}."
                )
            );
            return new(Verdict.Differs, outcome.Compared, page);
        }

        if (outcome.Verdict == Verdict.Agrees)
        {
            SayAgreement(outcome);
        }
        else if (solution.IsLinear)
        {
            var proviso = solution.HasParameters ? ", for parameters in general position." : ".";
            page.Say(["Proved equal:", Statement, .. Range, "is the general solution", proviso]);
        }
        else
        {
            page.Say(["The formula", Statement, .. Range, "is a solution for any values of its constants."]);
        }

        if (!solution.IsLinear)
        {
            page.Say("It is not linear in its constants, and Fps has no proof that it gives every solution.");
        }

        return Passed(solution.IsLinear ? outcome.Verdict : Verdict.Agrees, outcome);
    }

    private IndexedExpr TermAt(Expr subscript) => new(proposal.Name ?? claim.Key.Name, subscript);

    private object[] At(IReadOnlyList<int> indices) =>
        [RelationExpr.Equal(claim.Index, indices[0]), .. indices.Skip(1).Select(k => (Expr)k)];

    private CheckResult Passed(Verdict verdict, Outcome outcome)
    {
        if (outcome.Limits.Count > 0)
        {
            var subject = isSum ? "the coefficient" : "the formula";
            var further = outcome.Limits.Count > MaxListed ? "and further indices" : "";
            page.Say(["At", .. At([.. outcome.Limits.Take(MaxListed)]), further, $"{subject} is read as its limit."]);
        }

        SayHalved();
        page.SayConditions(verdict == Verdict.ProvedEqual ? claim.Key.Conditions : []);
        return new(verdict, outcome.Compared, page);
    }

    private CheckResult Failed(Outcome outcome, Difference difference, Slip slip)
    {
        SayHalved();
        if (!difference.IsFirst)
        {
            page.Say("Fps has not compared every index before that one.");
            return new(Verdict.Differs, outcome.Compared, page) { Slip = slip };
        }

        return new(Verdict.Differs, outcome.Compared, page)
        {
            FirstDifference = difference.Subscript,
            Expected = difference.Expected,
            Actual = difference.Actual,
            Slip = slip,
        };
    }

    private void SayHalved()
    {
        if (proposal.IsHalved)
        {
            page.Say("Here", Left, "is read as the constant term, which Fps calls", TermAt(0), ".");
        }
    }

    private void SayAgreement(Outcome outcome)
    {
        if (outcome.Verdict == Verdict.ProvedEqual)
        {
            var verdict = claim.Key.IsConjecture ? "Equal to the conjectured sequence:" : "Proved equal:";
            page.Say(isSum ? ["Proved equal: the series is", Statement, "."] : [verdict, Statement, .. Range, "."]);
            return;
        }

        var samples = claim.Parameters.Any() ? ", at sample values of its parameters" : "";
        var extent = FormattableString.Invariant($"on the first {outcome.Agreeing} indices");
        var ending = outcome.IsExhaustive
            ? $"agrees numerically{samples}. Fps has no proof."
            : $"agrees numerically {extent}{samples}. Fps has no proof for the rest.";
        page.Say([Subject, Statement, .. isSum ? [] : Range, ending]);
    }

    private void SayDifference(Difference difference)
    {
        List<object> words = [Subject];
        if (difference.Where.Count > 0)
        {
            words = ["For", .. difference.Where, $", {Subject.ToLowerInvariant()}"];
        }

        var expected = Shown(difference.Expected);
        var actual = difference.Actual is null ? null : Shown(difference.Actual);
        if (actual is not null && Digits(difference.Expected) is { } digits && digits == Digits(difference.Actual!))
        {
            // The difference lies beyond the digits.
            expected = InFull(difference.Expected);
            actual = InFull(difference.Actual!);
        }

        words.AddRange([Statement, .. Place(difference)]);
        words.AddRange([isSum ? ": the true coefficient is" : ": the true value is", .. expected]);
        if (actual is null)
        {
            words.Add(isSum ? ", and that of the sum is undefined." : ", and the formula is undefined.");
        }
        else
        {
            var gives = $", and {Subject.ToLowerInvariant()} gives";
            words.AddRange([difference.IsLimit ? $"{gives}, as a limit," : gives, .. actual, "."]);
        }

        page.Say([.. words]);
    }

    private object[] Place(Difference difference)
    {
        if (isSum)
        {
            var function = difference.Claim.Key.BasisFunction!(difference.Subscript);
            return function == 1 ? ["differs in the constant term"] : ["differs in the term with", function];
        }

        if (IsOneTerm)
        {
            return ["differs"];
        }

        object[] index = ["differs at", RelationExpr.Equal(claim.Index, difference.Index)];
        return claim.HasPlainSubscript ? index : [.. index, ", that is at", TermAt(difference.Subscript)];
    }

    /// <summary>An exact value with its digits, or only those if it is long.</summary>
    private static object[] Shown(Expr value)
    {
        var isLong = value.ToString().Length > MaxLength;
        var isPlain = !value.Has(node => node is not (NumberExpr or SumExpr or ProductExpr) && node != ConstantExpr.I);
        if ((isPlain && !isLong) || IsRounded(value) || Digits(value) is not { } digits)
        {
            return InFull(value);
        }

        return isLong ? ["about", digits] : [new RelationExpr(value, Relation.Approximately, digits)];
    }

    private static object[] InFull(Expr value) => IsRounded(value) ? ["about", value] : [value];

    private static bool IsRounded(Expr value) => value.Has(node => node is DecimalExpr);

    private static Expr? Digits(Expr value) =>
        value.Symbols().Any() ? null : BallEvaluator.ToDecimal(BallEvaluator.ToAccuracy(value, 30), ShownDigits);
}
