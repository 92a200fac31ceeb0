namespace Fps.Hunt;

/// <summary>Heat or waves in one variable. A smooth mean of the solution at one time is compared with finite volumes and the trapezoid rule.</summary>
internal sealed record RodProblem(GridAxis Axis, string Laplacian, string Rate, int Loss, string Initial)
    : Problem("pde")
{
    private const int Cells = 120;
    private const double Time = 0.375;

    private static readonly SymbolExpr T = new("t");

    public string? Velocity { get; init; }

    public int Damping { get; init; }

    public string Source { get; init; } = "0";

    public string Forcing { get; init; } = "1";

    public override string Body
    {
        get
        {
            var left = Velocity is null ? "u_t" : $"u_tt + {Damping}*u_t";
            string[] start = Velocity is null ? [] : [$"u_t(x, 0) = {Velocity}"];
            string[] parts =
            [
                .. SeparationFamily.Conditions(Axis, point => $"{point}, t"),
                $"u(x, 0) = {Initial}",
                .. start,
            ];
            return $"pde {left} = {Rate}*({Laplacian}) - ({Loss})*u + ({Source})*{Forcing}, {string.Join(", ", parts)}";
        }
    }

    public override bool? Exists(Sample sample) => sample.Value(Rate).Real > 0;

    public override Claim Read(MathObject result) =>
        SeparationFamily.Written(result)?.Replace(T, (Expr)3 / 8) is { } state
            ? Claim.Under(((PdeSolution)result).Conditions, sample => Judge(state, sample))
            : Claim.Undecided("the modes are integrals");

    private Finding Judge(Expr state, Sample sample)
    {
        var given = sample.Compile(state, X);
        var coarse = Mean(Solve(sample, Cells));
        var fine = Mean(Solve(sample, 3 * Cells));
        var claimed = Mean([.. Enumerable.Range(0, Cells).Select(k => given(Axis.Centre(k, Cells)).Real)]);
        var doubt = Math.Abs(fine - coarse);
        return doubt < 1e-2 * (1 + Math.Abs(fine))
            ? Finding.Compare("a mean of the solution", claimed, fine, doubt + (2e-5 * (1 + Math.Abs(fine))))
            : Finding.Undecided("the grids disagree");
    }

    /// <summary>The weight vanishes at the ends to high order, so that the mean of a series converges quickly.</summary>
    private static double Mean(double[] values) =>
        values.Select((value, k) => value * Weight((k + 0.5) / values.Length)).Average();

    private static double Weight(double share) => Math.Pow(4 * share * (1 - share), 4) * (1 + (3 * share));

    private double[] Solve(Sample sample, int cells)
    {
        double[] OnGrid(string text)
        {
            var function = sample.Compile(text, X);
            return [.. Enumerable.Range(0, cells).Select(k => function(Axis.Centre(k, cells)).Real)];
        }
        var rate = sample.Value(Rate).Real;
        var half = Time / cells / 2;

        // The unknown of a step is the mean m of the old and the new values, for which (mass − operator) m is known.
        var mass = Velocity is null ? 1 / half : (1 + (Damping * half)) / (half * half);
        var matrix = new BandMatrix(cells, 1);
        List<(int Cell, double Weight, Func<double, System.Numerics.Complex> Data)> ends = [];
        foreach (var k in Enumerable.Range(0, cells))
        {
            matrix[k, k] += mass + Loss;
            Axis.Stencil(
                k,
                cells,
                (j, weight) => matrix[k, j] -= rate * weight,
                (end, weight) => ends.Add((k, rate * weight, sample.Compile(end.Data, T)))
            );
        }

        matrix.Factor();
        var u = OnGrid(Initial);
        var velocity = OnGrid(Velocity ?? "0");
        var source = OnGrid(Source);
        var forcing = sample.Compile(Forcing, T);
        for (var step = 0; step < cells; step++)
        {
            var time = ((2 * step) + 1) * half;
            var strength = forcing(time).Real;
            var mean = new double[cells];
            for (var k = 0; k < cells; k++)
            {
                mean[k] = (mass * u[k]) + (Velocity is null ? 0 : velocity[k] / half) + (strength * source[k]);
            }

            ends.ForEach(end => mean[end.Cell] += end.Weight * end.Data(time).Real);
            matrix.Solve(mean);
            for (var k = 0; k < cells; k++)
            {
                velocity[k] = (2 * (mean[k] - u[k]) / half) - velocity[k];
                u[k] = (2 * mean[k]) - u[k];
            }
        }

        return u;
    }
}
