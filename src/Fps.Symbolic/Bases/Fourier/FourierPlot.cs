using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Bases;

internal static class FourierPlot
{
    public static Plot Of(FourierProblem problem, ImmutableArray<int> terms, HalfRange? half = null)
    {
        ConvergencePlot.RequireNumbers(
            problem.Variable,
            half?.Original.Given ?? problem.Given,
            problem.From,
            problem.To,
            half?.Original.From ?? 0
        );
        Budget.Stage = "drawing the plot";
        var reach = ConvergencePlot.Reach(terms);
        var indices = Enumerable.Range(-reach, (2 * reach) + 1).ToList();
        var coefficients = Coefficients(problem, indices);

        // Where the ends do not join smoothly, a margin shows the periodic extension and the overshoot beside it.
        var (from, length) = (problem.Whole.From.ToComplex().Real, problem.Whole.Length.ToComplex().Real);
        var (margin, count) = (
            problem.IsSmooth ? 0
            : half is null ? 0.25
            : 0.1,
            Math.Clamp(12 * terms[^1], 360, 2400)
        );
        var grid = Enumerable
            .Range(0, count + 1)
            .Select(k => from + (length * (((1 + (2 * margin)) * k / count) - margin + (margin * 1e-9))))
            .ToArray();
        var origin = half?.Original.Whole.From.ToComplex().Real ?? 0;
        var function = DoubleEvaluator.Compile(problem.Function, problem.Variable);
        var isSmooth = problem.IsSmooth;
        Complex Wave(int n, double t) =>
            coefficients[reach + n] * Complex.FromPolarCoordinates(1, 2 * Math.PI * n * t / length);
        return new ConvergencePlot(
            problem.Variable,
            Array.ConvertAll(grid, t => t + origin),
            Array.ConvertAll(grid, t => function(isSmooth ? t : t - (length * Math.Floor((t - from) / length)))),
            (n, t) => n == 0 ? Wave(0, t) : Wave(n, t - origin) + Wave(-n, t - origin),
            n =>
                (half is null || n == 0 ? 1 : 2)
                * Math.Max(coefficients[reach + n].Magnitude, coefficients[reach - n].Magnitude)
        )
        {
            IsMeasured = t => t - origin >= from && t - origin <= from + length,
        }.Draw(terms);
    }

    /// <summary>The c(n) in doubles. One that a quadrature cannot tell from 0 is 0.</summary>
    public static List<Complex> Coefficients(FourierProblem problem, List<int> indices)
    {
        if ((problem.Impulses.IsEmpty ? problem.ClosedForm : problem.Exact) is { } form)
        {
            return indices.ConvertAll(n => form[n].ToComplex());
        }

        var estimates = new FourierQuadrature(problem).Estimate(indices);
        return [.. estimates.Select(c => c.Value.Magnitude > c.Error + (1e-14 * c.AbsoluteIntegral) ? c.Value : 0)];
    }
}
