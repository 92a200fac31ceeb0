namespace Fps.Hunt;

/// <summary>The heat equation, or with a velocity the wave equation. The first modes of the solution are compared at one place and time.</summary>
internal sealed record EvolutionProblem(string Rate, string Initial, string? Velocity, string Interval, string Ends)
    : Problem(Velocity is null ? "heat" : "wave")
{
    public override string Body =>
        $"{Verb}({Rate}) {Initial}{(Velocity is null ? "" : $", {Velocity}")} on [{Interval}] ends {Ends} in x";

    public override bool? Exists(Sample sample) =>
        sample.Value(Rate).Real > 0 & Modes(Initial).Exists(sample) & Modes(Velocity ?? "0").Exists(sample);

    public override Claim Read(MathObject result)
    {
        var evolution = (Evolution)result;
        var time = (Expr)1 / 19;
        if ((Answer.Read(evolution.Solution) ?? Answer.Read(evolution.PartialSum(6))) is not { } solution)
        {
            return Claim.Undecided("the modes are integrals");
        }

        var state = solution.Replace((SymbolExpr)evolution.Time, time);
        return Claim.Under(evolution.Conditions, sample =>
            ProjectionProblem.OnTwoGrids(panels => Judge(state, time, sample, panels))
        );
    }

    private WaveProblem Modes(string function) =>
        new(
            Ends switch
            {
                "zero" => "sine",
                "insulated" => "cosine",
                _ => "fourier",
            },
            function,
            Interval
        );

    private Finding Judge(Expr state, Expr time, Sample sample, int panels)
    {
        var modes = Modes(Initial);
        if (
            modes.Project(sample, panels) is not { Doubt: < 2e-4 } start
            || Modes(Velocity ?? "0").Project(sample, panels) is not { Doubt: < 2e-4 } push
        )
        {
            return Finding.Undecided("the integrals do not settle");
        }

        var ((from, to), rate, t) = (modes.Ends(sample), sample.Value(Rate).Real, sample.Value(time).Real);
        var step = modes.Phase(from, to).Frequency;
        var first = modes.TruePartialSum(sample, start, n =>
            Velocity is null ? Math.Exp(-rate * Math.Pow(n * step, 2) * t) : Math.Cos(rate * n * step * t)
        );
        var second = modes.TruePartialSum(sample, push, n =>
            n == 0 ? t : Math.Sin(rate * n * step * t) / (rate * n * step)
        );
        return Finding.Compare(
            "the sum of the first modes",
            modes.PartialSum(state, sample),
            first.Value + second.Value,
            first.Error + second.Error
        );
    }
}
