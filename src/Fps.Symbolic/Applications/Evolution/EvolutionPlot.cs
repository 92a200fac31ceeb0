using System.Globalization;
using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Draws a solution of the heat or wave equation along its interval, and over time.</summary>
internal static class EvolutionPlot
{
    public static Plot Of(EvolutionProblem problem, IReadOnlyList<double> times, int terms)
    {
        var (original, position) = (problem.Original, problem.Position);
        ConvergencePlot.RequireNumbers(
            position,
            problem.Initial,
            problem.Velocity ?? 0,
            problem.Rate,
            original.From,
            original.To
        );
        Budget.Stage = "drawing the plot";
        double Number(Expr value) => original.Constants.Read(value).ToComplex().Real;
        var (rate, origin, frequency) = (
            Number(problem.Rate),
            Number(problem.Origin),
            problem.Sources[0].Source.Algebra.Frequency.ToComplex().Real
        );
        var sources = problem
            .Sources.Select(source => (source.IsVelocity, Values: Coefficients(source.Source, terms)))
            .ToList();
        Complex Solution(double x, double t)
        {
            Budget.Check();
            var sum = Complex.Zero;
            foreach (var (isVelocity, values) in sources)
            {
                for (var n = -terms; n <= terms; n++)
                {
                    var number = frequency * n;
                    var factor =
                        !problem.IsWave ? Math.Exp(-rate * number * number * t)
                        : !isVelocity ? Math.Cos(rate * number * t)
                        : n == 0 ? t
                        : Math.Sin(rate * number * t) / (rate * number);
                    sum += values[terms + n] * Complex.FromPolarCoordinates(factor, number * (x - origin));
                }
            }

            return sum;
        }

        // The unit is the period of the lowest mode, or the time in which it falls to 1/e.
        var unit = problem.IsWave ? 2 * Math.PI / (rate * frequency) : 1 / (rate * frequency * frequency);
        double[] usual = problem.IsWave ? [0.1, 0.2, 0.3, 0.4, 0.5] : [0.01, 0.1, 0.3, 1, 2];
        var shown = times.Count > 0 ? [.. times.Distinct().Order()] : Array.ConvertAll(usual, share => share * unit);
        var (along, over) = (
            Curves.Grid(original.Whole),
            Curves.Grid(0, Math.Max(shown[^1], times.Count > 0 && shown[^1] > 0 ? 0 : 2 * unit))
        );
        static string Label(SymbolExpr symbol, double value) =>
            string.Create(CultureInfo.InvariantCulture, $"{symbol.Name} = {value:G3}");
        var initial = DoubleEvaluator.Compile(problem.Initial, position);
        return new Plot([
            .. Curves.Panels(
                "The solution at several times",
                position.Name,
                problem.Unknown.Name,
                along,
                [
                    ("start", CurveStyle.EmphasizedLine, Array.ConvertAll(along, x => initial(x))),
                    .. shown.Select(t =>
                        (Label(problem.Time, t), CurveStyle.Line, Array.ConvertAll(along, x => Solution(x, t)))
                    ),
                ]
            ),
            .. Curves.Panels(
                "The solution over time",
                problem.Time.Name,
                problem.Unknown.Name,
                over,
                [
                    .. new[] { along[along.Length / 10], along[along.Length / 2], along[3 * along.Length / 4] }.Select(
                        x => (Label(position, x), CurveStyle.Line, Array.ConvertAll(over, t => Solution(x, t)))
                    ),
                ]
            ),
        ]);
    }

    private static List<Complex> Coefficients(FourierProblem problem, int terms)
    {
        var indices = Enumerable.Range(-terms, (2 * terms) + 1).ToList();
        return problem.ClosedForm is { } form
            ? indices.ConvertAll(n => form[n].ToComplex())
            : [.. new FourierQuadrature(problem).Estimate(indices).Select(estimate => estimate.Value)];
    }
}
