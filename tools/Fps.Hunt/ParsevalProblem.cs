namespace Fps.Hunt;

/// <summary>The integral of f · conj(g), or of |f|², and the series of numbers that comes with it.</summary>
internal sealed record ParsevalProblem(string Function, string? Other, string Interval) : Problem("parseval")
{
    public override string Body => $"parseval {Function}{(Other is null ? "" : $", {Other}")} on [{Interval}] in x";

    private WaveProblem Product => new("fourier", $"({Function})*conj({Other ?? Function})", Interval);

    public override bool? Exists(Sample sample) =>
        Product.Exists(sample)
        & (Product with { Function = Function }).Exists(sample)
        & (Product with { Function = Other ?? Function }).Exists(sample);

    public override Claim Read(MathObject result)
    {
        var identity = (Parseval)result;
        var value = Answer.Read(identity.Value)!;
        return Claim.Under(identity.Conditions, sample =>
        {
            var integral = ProjectionProblem.OnTwoGrids(panels => Judge(value, sample, panels));
            return identity.Sum is null || integral.Outcome != Outcome.Right
                ? integral
                : Finding.Heaviest([integral, InfiniteSums.Judge(identity.Sum, sample)]);
        });
    }

    private Finding Judge(Expr value, Sample sample, int panels)
    {
        var (from, to) = Product.Ends(sample);
        return Product.Project(sample, panels) switch
        {
            { Doubt: < 2e-4 } truth => Finding.Compare(
                "the mean",
                sample.Value(value) / (to - from),
                truth[0].Value,
                truth[0].Error
            ),
            { Doubt: > 0.2 and < double.PositiveInfinity } => Finding.Fault($"the integral seems to diverge"),
            _ => Finding.Undecided("the integral does not settle"),
        };
    }
}
