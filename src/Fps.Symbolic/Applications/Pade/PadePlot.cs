using Fps.Algebra;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>A Padé approximant beside its function and the Taylor polynomial that it was made from, and the errors of both.</summary>
internal static class PadePlot
{
    private const int Points = 400;
    private const double WindowOfEntire = 4;

    public static Plot Of(PadeProblem pade, (double From, double To)? interval)
    {
        var problem = pade.Series.Problem;
        var x = problem.Variable;
        ConvergencePlot.RequireNumbers(x, [problem.Function, problem.Point, .. problem.Field.Parameters]);
        Budget.Stage = "drawing the plot";
        var (from, to) = interval ?? Window(pade);
        var grid = Enumerable.Range(0, Points).Select(k => from + ((to - from) * (k + 0.5) / Points)).ToArray();
        Complex[] Sampled(Expr formula) => Array.ConvertAll(grid, DoubleEvaluator.Compile(formula, x).Invoke);

        var taylor = Poly.Tabulate(pade.Order + pade.Pole - 1, pade.Coefficient);
        List<(string Name, Complex[] Values)> curves =
        [
            (FormattableString.Invariant($"approximant [{pade.Degrees.M}/{pade.Degrees.N}]"), Sampled(pade.Formula)),
            ("partial sum", Sampled(pade.Write(taylor, -pade.Pole))),
        ];

        // A function that is known by its equation alone has no values beyond its series.
        var function = problem.Function.Has(node => node is DerivativeExpr) ? null : Sampled(problem.Function);
        var (low, high) = Band(function ?? curves[0].Values);
        IEnumerable<double> Shown(Complex[] values) =>
            values.Select(value => IsReal(value) && value.Real >= low && value.Real <= high ? value.Real : double.NaN);
        var lines = curves.ConvertAll(curve => new PlotCurve(curve.Name, CurveStyle.Line, grid, Shown(curve.Values)));
        var label = $"f({x.Name})";
        if (function is null)
        {
            return new([new("The approximant and the partial sum", x.Name, label, isLogarithmic: false, lines)]);
        }

        lines.Insert(0, new(label, CurveStyle.EmphasizedLine, grid, Shown(function)));
        var errors = curves.Select(curve => new PlotCurve(
            curve.Name,
            CurveStyle.Line,
            grid,
            curve.Values.Zip(function, (value, exact) => (value - exact).Magnitude)
        ));
        return new([
            new("The function and its approximants", x.Name, label, isLogarithmic: false, lines),
            new("Their errors", x.Name, "error", isLogarithmic: true, errors),
        ]);
    }

    private static bool IsReal(Complex value) =>
        Complex.IsFinite(value) && Math.Abs(value.Imaginary) <= 1e-12 * value.Magnitude;

    /// <summary>The extreme tenths of the values are left out, since they may belong to a pole.</summary>
    private static (double Low, double High) Band(Complex[] values)
    {
        var sorted = values.Where(IsReal).Select(value => value.Real).Order().ToList();
        if (sorted.Count == 0)
        {
            throw new InvalidInputException("A plot of an approximant needs a function with real values.");
        }

        var low = sorted[sorted.Count / 10];
        var high = sorted[^(1 + (sorted.Count / 10))];
        var margin = high > low ? 1.5 * (high - low) : 1;
        return (low - margin, high + margin);
    }

    /// <summary>An approximant is of use beyond the radius of convergence, so the window reaches well past it.</summary>
    private static (double From, double To) Window(PadeProblem pade)
    {
        var problem = pade.Series.Problem;
        var radius =
            pade.Series.Radius?.Value is { } bound && bound != ConstantExpr.Infinity
                ? BallEvaluator.ToAccuracy(bound, 53).Re.ToDouble()
                : 0;
        var width = radius > 0 ? 3 * radius : WindowOfEntire;
        if (problem.Infinity != 0)
        {
            return problem.Infinity > 0 ? (1 / width, 12 / width) : (-12 / width, -1 / width);
        }

        var point = problem.Field.Read(problem.Point);
        var centre = point.IsReal
            ? point.ToComplex().Real
            : throw new InvalidInputException("A plot needs a real point of expansion.");
        return (centre - (problem.IsOneSided ? 0 : width), centre + width);
    }
}
