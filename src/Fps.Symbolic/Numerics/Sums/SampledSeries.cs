using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>The partial sums of a real series up to an index, beside its function on a grid.</summary>
internal sealed class SampledSeries
{
    // Between the points, an error that has eight of them to a term is hardly larger.
    private const double Margin = 1.1;
    private const double Roundoff = 1.0 / (1L << 52);

    private readonly SeriesNumbers series;
    private readonly (double From, double To) interval;
    private readonly RealBall[] coefficients;

    public SampledSeries(SeriesNumbers series, int last, (double From, double To) interval, double[]? grid = null)
    {
        (this.series, this.interval, Grid) = (series, interval, grid ?? GridFor(series, last, interval));

        // A function that is known by its equation alone is taken from a much longer sum.
        var isImplicit = series.Function.Has(node => node is DerivativeExpr);
        var reach = isImplicit ? (2 * last) + 32 : last;
        coefficients = Array.ConvertAll(series.Rough(reach), value => !value.Im.ContainsZero ? throw NotReal()
            : value.Re.ContainsZero ? 0
            : value.Re);
        Budget.Stage = "measuring the error";
        Values = isImplicit ? Sum(reach).At(Grid) : Array.ConvertAll(Grid, Evaluate);
        Size = Values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty(double.NaN).Max();
        if (double.IsNaN(Size))
        {
            throw new NoResultException("Fps finds no values of the function on this interval.");
        }
    }

    public double[] Grid { get; }

    /// <summary>The function on the grid; NaN where it is undefined.</summary>
    public double[] Values { get; }

    /// <summary>The largest absolute value of the function.</summary>
    public double Size { get; }

    public ClenshawSum Sum(int last) => series.Sum(coefficients, last, interval);

    /// <summary>The largest distance from the function on the grid, with a margin for the points between and for rounding.</summary>
    public double Error(int last)
    {
        Budget.Check();
        var errors = Sum(last)
            .At(Grid)
            .Zip(Values)
            .Where(pair => !double.IsNaN(pair.Second))
            .Select(pair => Math.Abs(pair.First - pair.Second));
        return (Margin * errors.Max(error => double.IsNaN(error) ? double.PositiveInfinity : error))
            + (Roundoff * Size);
    }

    public Expr Formula(int last) =>
        Expr.Sum(
            series
                .Slots(last)
                .Zip(coefficients)
                .Where(pair => !pair.Second.IsExactZero)
                .Select(pair =>
                    series.Term(
                        pair.First,
                        pair.Second.ToDecimal(17) switch
                        {
                            "1" => 1,
                            "-1" => -1,
                            var digits => (Expr)new DecimalExpr(digits),
                        }
                    )
                )
        );

    private static InvalidInputException NotReal() =>
        new(
            "The series or its function is complex here, so it has no sum in real numbers. Expand the real and the imaginary part apart."
        );

    /// <summary>Chebyshev points, which crowd at the ends as the zeros of polynomials do, and the breaks, where the error peaks.</summary>
    private static double[] GridFor(SeriesNumbers series, int last, (double From, double To) interval)
    {
        var (count, (from, to)) = (Math.Clamp(8 * last, 256, 1 << 14), interval);
        return
        [
            .. Enumerable
                .Range(1, count - 1)
                .Select(k => from + ((to - from) * Math.Pow(Math.Sin(Math.PI * k / (2 * count)), 2)))
                .Concat(series.Breaks.Where(x => x > from && x < to))
                .Append(from)
                .Append(to),
        ];
    }

    // Doubles could lose the very digits that are to be measured.
    private double Evaluate(double x)
    {
        var value = ComplexBall.Undefined(64);
        for (var precision = 96; precision < 1000 && value.AccurateBits < 56; precision *= 3)
        {
            Budget.Check();
            var point = new Dictionary<string, ComplexBall>
            {
                [series.Variable.Name] = RealBall.FromDouble(x, precision),
            };
            value = BallEvaluator.Evaluate(series.Function, point, precision);
        }

        // An end that was rounded to a double may lie just beyond a branch point.
        return !value.IsFinite ? double.NaN
            : value.Im.ContainsZero ? value.Re.ToDouble()
            : x == interval.From || x == interval.To ? double.NaN
            : throw NotReal();
    }
}
