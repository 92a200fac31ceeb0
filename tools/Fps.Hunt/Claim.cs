namespace Fps.Hunt;

/// <summary>A result, ready to be judged at any values of the parameters that meet its conditions.</summary>
internal sealed record Claim(IReadOnlyList<Expr> Conditions, Func<Sample, Finding> Judge)
{
    public static Claim Under(IEnumerable<Expr> conditions, Func<Sample, Finding> judge) =>
        new([.. conditions.Select(Answer.ReadCondition)], judge);

    public static Claim Undecided(string why) => new([], _ => Finding.Undecided(why));
}
