using Fps.Expansions;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Bases;

internal static class PowerPlot
{
    private const int Points = 400;
    private const double WindowOfEntire = 4;

    public static Plot Of(PuiseuxSeries results, ImmutableArray<int> terms)
    {
        var (problem, x) = (results.Problem, results.Problem.Variable);
        ConvergencePlot.RequireNumbers(x, [problem.Function, problem.Point, .. problem.Field.Parameters]);
        if (problem.Infinity == 0 && !problem.Field.Read(problem.Point).IsReal)
        {
            throw new InvalidInputException("A plot needs a real point of expansion.");
        }

        Budget.Stage = "drawing the plot";
        var (reach, centre) = (
            ConvergencePlot.Reach(terms),
            problem.Infinity == 0 ? problem.Field.Read(problem.Point).ToComplex().Real : 0
        );
        var radius =
            results.Radius?.Value is { } bound && bound != ConstantExpr.Infinity
                ? BallEvaluator.ToAccuracy(bound, 53).Re.ToDouble()
                : double.NaN;
        var width =
            radius > 0 ? 1.4 * radius
            : results.Radius?.Value == ConstantExpr.Infinity && problem.Infinity == 0 ? WindowOfEntire
            : 1;
        double At(double t) => problem.Infinity == 0 ? centre + t : problem.Infinity / t;
        double Local(double point) => problem.Infinity == 0 ? point - centre : problem.Infinity / point;
        var (from, to) =
            problem.Infinity != 0 ? (At(width), At(width / 6)) : (At(problem.IsOneSided ? 0 : -width), At(width));
        var grid = Enumerable.Range(0, Points).Select(k => from + ((to - from) * (k + 0.5) / Points)).Order().ToArray();

        // A function that is known by its equation alone is drawn from a much longer sum.
        var isImplicit = problem.Function.Has(node => node is DerivativeExpr);
        var last = Math.Max(isImplicit ? 4 * reach : reach, results.Start);
        _ = results.Terms(last);
        var coefficients = Indices
            .Between(Math.Min(results.Start, 0), last + 1)
            .ToDictionary(
                n => n,
                n =>
                    results
                        .Terms(n)
                        .Select(part =>
                            (
                                part.Scale.Logarithms,
                                Exponent: part.Scale.Exponent.ToComplex() + (results.Step * n),
                                Value: part.Value.ToComplex()
                            )
                        )
                        .ToList()
            );
        Complex Term(int n, double point)
        {
            var log = Complex.Log(Local(point)) / problem.Local.Ramification;
            return coefficients[n]
                .Aggregate(Complex.Zero, (sum, part) =>
                    sum + (part.Value * Complex.Exp(part.Exponent * log) * Complex.Pow(log, part.Logarithms))
                );
        }

        Complex Sum(int end, double point) =>
            coefficients.Keys.Where(n => n <= end).Aggregate(Complex.Zero, (sum, n) => sum + Term(n, point));
        // Where no radius is known, the long sum is drawn only as far as its last terms no longer count.
        bool HasSettled(double point) =>
            radius > 0
            || results.Radius is not null
            || (Sum(last, point) - Sum(last - (reach / 2), point)).Magnitude
                < 1e-3 * Math.Min(1 + Sum(last, point).Magnitude, 10);
        var function = isImplicit
            ? point => Math.Abs(Local(point)) >= radius || !HasSettled(point) ? Complex.NaN : Sum(last, point)
            : DoubleEvaluator.Compile(problem.Function, x);
        var values = Array.ConvertAll(grid, point => function(point));
        var isInside = Array.ConvertAll(grid, point => Math.Abs(Local(point)) < width / 2);
        static bool IsReal(Complex value) => !(Math.Abs(value.Imaginary) > 1e-12 * value.Magnitude);
        if (values.Where((_, k) => isInside[k]).All(IsReal))
        {
            values = Array.ConvertAll(values, value => IsReal(value) ? value : Complex.NaN);
        }

        return new ConvergencePlot(
            x,
            grid,
            values,
            (n, point) => n == 0 ? Sum(0, point) : Term(n, point),
            n => coefficients[n].Sum(part => part.Value.Magnitude)
        )
        {
            IsMeasured = point => Math.Abs(Local(point)) < width / 2,
            Limits =
            [
                .. new[] { -radius, radius }
                    .Where(t => t > 0 || (t < 0 && problem.Infinity == 0 && !problem.IsOneSided))
                    .Select(At),
            ],
        }.Draw(terms);
    }
}
