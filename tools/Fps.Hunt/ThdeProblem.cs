namespace Fps.Hunt;

/// <summary>A trigonometric equation must hold all along its interval, in both of its forms.</summary>
internal sealed record ThdeProblem(string Function, string Interval) : Problem("thde")
{
    private const int Points = 6;

    public override string Body => $"thde {Function} on [{Interval}] in x";

    public override bool? Exists(Sample sample) =>
        sample.Value(End(0)).Real < sample.Value(End(1)).Real
        && Enumerable.Range(0, Points).All(k => Differences.At(sample, Function, X, Point(k), 0) is not null);

    public override Claim Read(MathObject result)
    {
        var equation = (Thde)result;
        var forms = new[] { equation, equation.ToExponentialForm() }
            .Select(form => form.Coefficients.Select(p => Answer.Read(p)!).ToList())
            .ToList();
        return Claim.Under(equation.Conditions, sample =>
            sample.Value(End(0)).Real < sample.Value(End(1)).Real
                ? Finding.Heaviest(
                    Enumerable
                        .Range(0, Points)
                        .Select(k => Differences.JudgeEquation(sample, forms[k % 2], Function, X, Point(k)))
                )
                : Finding.Undecided("the interval is empty")
        );
    }

    private Expr End(int which) => Interval.Split(',')[which];

    /// <summary>The prime denominator keeps the points off the breaks.</summary>
    private Expr Point(int k) => End(0) + ((End(1) - End(0)) * ((17 * k) + 7) / 101);
}
