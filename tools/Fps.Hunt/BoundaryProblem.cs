namespace Fps.Hunt;

/// <summary>y″ + p y′ + q y = f, periodic or with two conditions at the ends. The truth is found by shooting, with the Runge–Kutta rule.</summary>
internal sealed record BoundaryProblem(
    string Friction,
    string Stiffness,
    string Force,
    string Interval,
    BoundaryProblem.Condition[] Conditions
) : Problem("dsolve")
{
    private const int Steps = 4096;
    private const int Last = 5;

    public override string Body =>
        $"dsolve y'' + {Friction}*y' + {Stiffness}*y = {Force}"
        + string.Concat(
            Conditions.Select(given => $", y{new string('\'', given.Order)}({End(given.End)}) = {given.Value}")
        )
        + $" on [{Interval}] in x";

    /// <summary>At a resonance there are no solutions or many, which shooting does not tell apart.</summary>
    public override bool? Exists(Sample sample) =>
        sample.Value(End(0)).Real >= sample.Value(End(1)).Real ? false
        : Solve(sample) is null ? null
        : true;

    public override Claim Read(MathObject result)
    {
        var solution = (FourierSolution)result;
        if (Answer.Read(solution.Coefficient) is not { } formula)
        {
            return Claim.Undecided("there is no formula");
        }

        return Claim.Under(solution.Conditions, sample => Solve(sample) is not { } values
                ? Finding.Undecided("the problem is resonant or ill conditioned")
            : solution.Constants.Count > 0 ? Finding.Fault($"there is only one solution")
            : Finding.Heaviest(
                Enumerable
                    .Range(-Last, (2 * Last) + 1)
                    .Select(n =>
                        Finding.Compare(
                            $"c({n})",
                            sample.Value(formula, (SymbolExpr)solution.Index, n),
                            Coefficient(values, n, sample),
                            1e-12 + (1e-4 * values.Max(y => y.Magnitude))
                        )
                    )
            ));
    }

    private string End(int which) => Interval.Split(',')[which].Trim();

    private Complex Coefficient(Complex[] values, int n, Sample sample)
    {
        var (from, to) = (sample.Value(End(0)).Real, sample.Value(End(1)).Real);
        var sum = Complex.Zero;
        for (var k = 0; k <= Steps; k++)
        {
            var simpsonWeight = k is 0 or Steps ? 1 : 2 + (2 * (k % 2));
            sum +=
                values[k]
                * Complex.FromPolarCoordinates(
                    simpsonWeight,
                    -Math.Tau * n * ((from / (to - from)) + ((double)k / Steps))
                );
        }

        return sum / (3 * Steps);
    }

    /// <summary>The solution on a grid; null if the conditions hardly fix it.</summary>
    private Complex[]? Solve(Sample sample)
    {
        var (forced, first, second) = (Shoot(sample, Force, 0, 0), Shoot(sample, "0", 1, 0), Shoot(sample, "0", 0, 1));
        Complex Measure(Complex[][] path, int which) =>
            Conditions.Length == 0
                ? path[which][Steps] - path[which][0]
                : path[Conditions[which].Order][Conditions[which].End * Steps];
        Complex Gap(int which) =>
            (Conditions.Length == 0 ? 0 : sample.Value(Conditions[which].Value)) - Measure(forced, which);
        var determinant = (Measure(first, 0) * Measure(second, 1)) - (Measure(second, 0) * Measure(first, 1));
        var u = ((Gap(0) * Measure(second, 1)) - (Measure(second, 0) * Gap(1))) / determinant;
        var v = ((Measure(first, 0) * Gap(1)) - (Gap(0) * Measure(first, 1))) / determinant;
        var size = first[0].Concat(second[0]).Max(y => y.Magnitude);
        return size < 1e4 && determinant.Magnitude > 1e-2 && Complex.IsFinite(u + v + forced[0][Steps])
            ? [.. Enumerable.Range(0, Steps + 1).Select(k => forced[0][k] + (u * first[0][k]) + (v * second[0][k]))]
            : null;
    }

    /// <summary>The values and the slopes on the grid.</summary>
    private Complex[][] Shoot(Sample sample, Expr force, Complex value, Complex slope)
    {
        var (p, q, f, from) = (
            sample.Value(Friction),
            sample.Value(Stiffness),
            sample.Compile(force, X),
            sample.Value(End(0)).Real
        );
        var h = (sample.Value(End(1)).Real - from) / Steps;
        var (values, slopes) = (new Complex[Steps + 1], new Complex[Steps + 1]);
        (values[0], slopes[0]) = (value, slope);
        for (var k = 0; k < Steps; k++)
        {
            (Complex Y, Complex Slope) Rate(double fraction, (Complex Y, Complex Slope) along)
            {
                var (y, dy) = (values[k] + (fraction * h * along.Y), slopes[k] + (fraction * h * along.Slope));
                return (dy, f(from + ((k + fraction) * h)) - (p * dy) - (q * y));
            }

            var a = Rate(0, default);
            var b = Rate(0.5, a);
            var c = Rate(0.5, b);
            var d = Rate(1, c);
            values[k + 1] = values[k] + (h * (a.Y + (2 * (b.Y + c.Y)) + d.Y) / 6);
            slopes[k + 1] = slopes[k] + (h * (a.Slope + (2 * (b.Slope + c.Slope)) + d.Slope) / 6);
        }

        return [values, slopes];
    }

    /// <summary>The value of y or y′ at the left end (0) or the right one (1).</summary>
    public sealed record Condition(int Order, int End, string Value);
}
