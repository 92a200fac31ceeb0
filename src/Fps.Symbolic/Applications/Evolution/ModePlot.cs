using System.Globalization;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Draws a solution along one variable for several values of another, and the other way round.</summary>
internal sealed class ModePlot
{
    private const int Bits = 64;

    private readonly SeparatedSolution solution;
    private readonly List<(Complex Amplitude, Expr[] Factors)> terms = [];

    /// <param name="solution">The solution. Its free constants are taken as 0.</param>
    /// <param name="lastIndex">The last index of each sum; by default the more sums, the fewer terms.</param>
    public ModePlot(SeparatedSolution solution, int? lastIndex)
    {
        this.solution = solution;
        var parameters = Problem
            .Context.Except(Problem.Assumptions)
            .Skip(1)
            .SelectMany(part => part.Symbols())
            .Except(Problem.Variables)
            .ToList();
        if (parameters.Count > 0 || Problem.Context.Any(PdeProblem.IsGeneral))
        {
            throw new InvalidInputException(
                $"A plot needs numbers: give {(parameters.Count > 0 ? string.Join(", ", parameters) + " a value" : "the data a formula")}, and solve the problem again."
            );
        }

        Budget.Stage = "drawing the plot";
        var depth = solution.Sums.Select(sum => sum.Load.Axes.Length).DefaultIfEmpty(1).Max();
        var last = lastIndex
            ?? (
                depth > 1 ? 40 / depth
                : Problem.Space.All(axis => axis.Kind == AxisKind.Line) ? Curves.UsualTerms
                : 40
            );
        Limits.Terms.Require(Math.Pow(last, depth));
        var kernel = solution.Constants.Aggregate(solution.Kernel, (rest, constant) => rest.Replace(constant, 0));
        foreach (var product in new ProductSplit(Problem.Variables).Of(solution.Lifting.Function + kernel))
        {
            terms.Add((1, [.. product]));
        }

        foreach (var mode in solution.Modes(last, hasAllSingles: lastIndex is null))
        {
            var amplitude = mode.Coefficients.Aggregate(Complex.One, (product, entry) =>
                product * entry.Projection.Estimate(entry.Index, last)
            );
            var factors = Summand.FactorsOf(mode.Shape).ToList();
            var solving = Problem.Variables.FirstOrDefault(mode.Response.Solution.DependsOn) ?? Problem.Variables[0];
            Expr Factor(SymbolExpr v) =>
                Expr.Product(
                    factors.Where(factor => (Problem.Variables.FirstOrDefault(factor.DependsOn) ?? solving) == v)
                ) * (v == solving ? mode.Response.Solution : 1);
            terms.Add((amplitude, [.. Problem.Variables.Select(Factor)]));
        }
    }

    private PdeProblem Problem => solution.Problem;

    /// <summary>For a problem with a time, the values are times; else they belong to the second variable.</summary>
    public Plot Draw(IReadOnlyList<double> values)
    {
        var first = Problem.Space.First();
        var second = Problem.Time ?? Problem.Axes[1];
        var (from, to) = WindowOf(second);
        if (
            values.Any(value =>
                !double.IsFinite(value)
                || (value < from && second.Low is not null)
                || (value > to && second.To != ConstantExpr.Infinity)
            )
        )
        {
            throw new InvalidInputException(
                $"A value of {second.Variable} must lie between {second.From} and {second.To}."
            )
            {
                Argument = "times",
            };
        }

        var along = Curves.Grid(WindowOf(first).From, WindowOf(first).To);
        double[] places = [along[along.Length / 10], along[along.Length / 2], along[3 * along.Length / 4]];
        double[] shares =
            second.Kind != AxisKind.Time ? [0.1, 0.3, 0.5, 0.7, 0.9]
            : second.Order == 2 ? [0.05, 0.1, 0.15, 0.2, 0.25]
            : [0.005, 0.05, 0.15, 0.5, 1];
        var shown =
            values.Count > 0
                ? [.. values.Distinct().Order()]
                : Array.ConvertAll(shares, share => from + (share * (to - from)));
        var curves = CurvesAlong(first, along, second, shown);
        if (second is { Kind: AxisKind.Time, Low.Data: var initial })
        {
            var start = DoubleEvaluator.Compile(
                Problem
                    .Space.Skip(1)
                    .Aggregate(initial, (rest, axis) => rest.Replace(axis.Variable, Exact(Inside(axis)))),
                first.Variable
            );
            curves.Insert(0, ("start", CurveStyle.EmphasizedLine, Array.ConvertAll(along, start.Invoke)));
            to = values.Count > 0 && shown[^1] > from ? shown[^1] : to;
        }

        var over = Curves.Grid(from, to);
        var others = string.Concat(
            Problem.Axes.Except([first, second]).Select(axis => $", {Label(axis, Inside(axis))}")
        );
        var (across, down) =
            second.Kind == AxisKind.Time
                ? ("at several times", "over time")
                : ($"along {first.Variable}", $"along {second.Variable}");
        var name = Problem.Partials.Unknown;
        return new Plot([
            .. Curves.Panels($"The solution {across}{others}", first.Variable.Name, name, along, curves),
            .. Curves.Panels(
                $"The solution {down}{others}",
                second.Variable.Name,
                name,
                over,
                CurvesAlong(second, over, first, places)
            ),
        ]);
    }

    private static string Label(PdeAxis axis, double value) =>
        string.Create(CultureInfo.InvariantCulture, $"{axis.Variable.Name} = {value:G3}");

    private static double Number(Expr value) => BallEvaluator.ToAccuracy(value, Bits).ToComplex().Real;

    private static Expr Exact(double value) => Expr.Number(Numbers.RealBall.FromDouble(value, Bits).Midpoint);

    /// <summary>A quotient such as sinh(ny)/sinh(nb) overflows in doubles, though it is small.</summary>
    private static Complex[] Sample(Expr factor, SymbolExpr variable, double[] points)
    {
        var inDoubles = DoubleEvaluator.Compile(factor, variable);
        var values = new Complex[points.Length];
        for (var k = 0; k < points.Length; k++)
        {
            Budget.Check();
            values[k] = inDoubles(points[k]);
            if (!Complex.IsFinite(values[k]) && points[k] != 0)
            {
                var point = new Dictionary<string, Numbers.ComplexBall>
                {
                    [variable.Name] = Numbers.RealBall.FromDouble(points[k], Bits),
                };
                values[k] = BallEvaluator.Evaluate(factor, point, Bits) is { IsFinite: true } ball
                    ? ball.ToComplex()
                    : Complex.NaN;
            }
        }

        return values;
    }

    /// <summary>A point that is unlikely to lie on a nodal line.</summary>
    private double Inside(PdeAxis axis)
    {
        var (from, to) = WindowOf(axis);
        return from + (0.4 * (to - from));
    }

    /// <summary>An unbounded range is shown for two periods of the lowest mode, or until that has fallen to 1/e².</summary>
    private (double From, double To) WindowOf(PdeAxis axis)
    {
        if (!axis.IsUnbounded)
        {
            return (Number(axis.From), Number(axis.To));
        }

        var start = Number(axis.Low?.Point ?? axis.To);
        if (axis.Kind == AxisKind.Radius)
        {
            return (start, 4 * start);
        }

        var rate = 0.0;
        foreach (var other in Problem.Space.Where(other => other != axis && !other.IsAngle))
        {
            var family = solution.Separator.FamiliesOf(other, [])[0];
            rate += BallEvaluator
                .ToAccuracy(other.Factor * family.Eigenvalue(family.FirstRegular) / axis.Factor, Bits)
                .ToComplex()
                .Magnitude;
        }

        var width = axis.Order == 1 ? 2 / rate : (axis.Kind == AxisKind.Time ? 4 * Math.PI : 4) / Math.Sqrt(rate);
        return axis.Low is null ? (start - width, start) : (start, start + width);
    }

    private List<(string Name, CurveStyle Style, Complex[] Values)> CurvesAlong(
        PdeAxis axis,
        double[] grid,
        PdeAxis other,
        double[] places
    )
    {
        var sums = Array.ConvertAll(places, _ => new Complex[grid.Length]);
        Dictionary<(PdeAxis, Expr), Complex[]> known = [];
        Complex[] Values(PdeAxis own, Expr[] factors)
        {
            var factor = factors[Problem.Axes.IndexOf(own)];
            if (!known.TryGetValue((own, factor), out var values))
            {
                known[(own, factor)] = values = Sample(
                    factor,
                    own.Variable,
                    own == axis ? grid
                        : own == other ? places
                        : [Inside(own)]
                );
            }

            return values;
        }

        foreach (var (amplitude, factors) in terms)
        {
            var scale = Problem
                .Axes.Except([axis, other])
                .Aggregate(amplitude, (product, own) => product * Values(own, factors)[0]);
            var weights = Values(other, factors);
            var shape = Values(axis, factors);
            for (var j = 0; j < places.Length; j++)
            {
                for (var k = 0; k < grid.Length; k++)
                {
                    sums[j][k] += scale * weights[j] * shape[k];
                }
            }
        }

        return [.. places.Select((place, j) => (Label(other, place), CurveStyle.Line, sums[j]))];
    }
}
