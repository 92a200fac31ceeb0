using Fps.Expressions;

namespace Fps.Expansions;

internal static class FourierPlot
{
    public static Plot Of(FourierProblem problem, ImmutableArray<int> terms)
    {
        ConvergencePlot.RequireNumbers(problem.Variable, problem.Function, problem.From, problem.To);
        Budget.Stage = "drawing the plot";
        var reach = ConvergencePlot.Reach(terms);
        var indices = Enumerable.Range(-reach, (2 * reach) + 1).ToList();
        var coefficients = problem.Exact?.Formula is { } form
            ? indices.ConvertAll(n => form[n].ToComplex())
            : [.. new FourierQuadrature(problem).Estimate(indices).Select(c => c.Value.Magnitude > c.Error + (1e-14 * c.AbsoluteIntegral) ? c.Value : 0)];

        // Where the ends do not join smoothly, a margin shows the periodic extension and the overshoot beside it.
        var (from, length) = (problem.Whole.From.ToComplex().Real, problem.Whole.Length.ToComplex().Real);
        var (margin, count) = (problem.IsSmooth ? 0 : 0.25, Math.Clamp(12 * terms[^1], 360, 2400));
        var grid = Enumerable.Range(0, count + 1).Select(k => from + (length * (((1 + (2 * margin)) * k / count) - margin + (margin * 1e-9)))).ToArray();
        var function = DoubleEvaluator.Compile(problem.Function, problem.Variable);
        Complex Wave(int n, double t) => coefficients[reach + n] * Complex.FromPolarCoordinates(1, 2 * Math.PI * n * t / length);
        return new ConvergencePlot(
            problem.Variable,
            grid,
            Array.ConvertAll(grid, t => function(problem.IsSmooth ? t : t - (length * Math.Floor((t - from) / length)))),
            (n, t) => n == 0 ? Wave(0, t) : Wave(n, t) + Wave(-n, t),
            n => Math.Max(coefficients[reach + n].Magnitude, coefficients[reach - n].Magnitude))
        {
            IsMeasured = t => t >= from && t <= from + length,
        }.Draw(terms);
    }
}
