namespace Fps.Hunt;

/// <summary>The differential equation of a function must hold beside its point, with the true initial values.</summary>
internal sealed record EquationProblem(string Function, string? Place) : Problem("de")
{
    public override string Body => $"de {Function}{(Place is null ? "" : $" at {Place}")} in x";

    public override bool? Exists(Sample sample) => new LocalProblem("neumann", Function, Place ?? "1/7").Exists(sample);

    public override Claim Read(MathObject result)
    {
        var equation = (DifferentialEquation)result;
        List<Expr> coefficients = [.. equation.Coefficients.Select(p => Answer.Read(p)!)];
        int[] sides = equation.ToString().StartsWith("Near", StringComparison.Ordinal) ? [1, -1] : [1];
        return Claim.Under(equation.Conditions, sample =>
            Finding.Heaviest(
                sides.SelectMany(side =>
                    new[]
                    {
                        Differences.JudgeEquation(
                            sample,
                            coefficients,
                            Function,
                            X,
                            equation.Point + ((Expr)side / 1000)
                        ),
                        JudgeInitialValues(equation, sample, side),
                    }
                )
            )
        );
    }

    private Finding JudgeInitialValues(DifferentialEquation equation, Sample sample, int side)
    {
        var truth = Differences.At(
            sample,
            Function,
            X,
            equation.Point,
            equation.InitialValues.Keys.Append(0).Max(),
            side
        );
        return Finding.Heaviest(
            truth is null
                ? []
                : equation
                    .InitialValues.Select(entry => (Order: entry.Key, Given: sample.Value(Answer.Read(entry.Value)!)))
                    .Select(entry =>
                        Finding.Compare(
                            $"derivative {entry.Order}",
                            entry.Given,
                            truth[entry.Order],
                            1e-9 * (1 + entry.Given.Magnitude)
                        )
                    )
        );
    }
}
