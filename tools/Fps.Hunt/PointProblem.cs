namespace Fps.Hunt;

/// <summary>A Fourier series at a point: its value there, and the sum of the series of numbers that it becomes.</summary>
internal sealed record PointProblem(WaveProblem Series, string Place) : Problem("evaluate")
{
    public override string Body => $"evaluate {Series.Body} at {Place}";

    public override string Statement => $"evaluate ({(Series with { Assumption = Assumption }).Statement}) at {Place}";

    /// <summary>A series that exists may still be finite or divergent at the point.</summary>
    public override bool? Exists(Sample sample) => Series.Exists(sample) == false ? false : null;

    public override Claim Read(MathObject result)
    {
        var numbers = (NumericalSeries)result;
        var limit = Answer.Read(result.Describe().Blocks[0].Parts.OfType<Expr>().Last())!;
        return Claim.Under(numbers.Conditions, sample =>
            Series.Exists(sample) == true
                ? Finding.Heaviest([Series.JudgeSumAt(Place, limit, sample), InfiniteSums.Judge(numbers, sample)])
                : Finding.Undecided("the integrals do not settle")
        );
    }
}
