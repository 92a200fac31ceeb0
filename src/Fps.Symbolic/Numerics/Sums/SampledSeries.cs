using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>The partial sums of a real series up to an index, beside its function on a grid.</summary>
internal sealed class SampledSeries
{
    private const int PrintedDigits = 17;

    private readonly SeriesNumbers series;
    private readonly (double From, double To) interval;
    private readonly RealBall[] coefficients;

    /// <param name="series">The series.</param>
    /// <param name="last">The highest index that will be asked for.</param>
    /// <param name="interval">The interval.</param>
    /// <param name="function">The function by pieces, if errors are to be bounded.</param>
    /// <param name="grid">The points, unless they are to suit the index.</param>
    public SampledSeries(
        SeriesNumbers series,
        int last,
        (double From, double To) interval,
        BoundedFunction? function,
        double[]? grid = null
    )
    {
        this.series = series;
        this.interval = interval;
        Function = function;
        Grid = grid ?? GridFor(series, last, interval);
        coefficients = series.RealCoefficients(last);
        Budget.Stage = "measuring the error";
        Values = series.IsImplicit ? LongSum.Of(series, last, interval, Grid) : Array.ConvertAll(Grid, Evaluate);
        Size = Values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty(double.NaN).Max();
        if (double.IsNaN(Size))
        {
            throw new NoResultException("Fps finds no values of the function on this interval.");
        }
    }

    public BoundedFunction? Function { get; }

    public double[] Grid { get; private set; }

    /// <summary>The function on the grid; NaN where it is undefined or unknown.</summary>
    public double[] Values { get; private set; }

    /// <summary>The largest absolute value of the function on the first grid.</summary>
    public double Size { get; }

    public ClenshawSum Sum(int last) => series.Sum(coefficients, last, interval);

    /// <summary>The sum with the very decimals that <see cref="Formula"/> shows.</summary>
    public ClenshawSum PrintedSum(int last)
    {
        var printed = coefficients
            .Take(series.Slots(last).Count)
            .Select(value => BallEvaluator.Evaluate(Printed(value), ErrorBound.Precision).Re);
        return series.Sum([.. printed], last, interval);
    }

    /// <summary>Adds points to the grid.</summary>
    public void Add(IEnumerable<double> points)
    {
        double[] fresh = [.. points.Select(x => Math.Clamp(x, interval.From, interval.To)).Except(Grid)];
        Grid = [.. Grid, .. fresh];
        Values = [.. Values, .. fresh.Select(Evaluate)];
    }

    /// <summary>The largest distance from the function on the grid. The error on the interval is at least this.</summary>
    public double Error(int last)
    {
        Budget.Check();
        var sums = Sum(last).At(Grid);
        var largest = 0.0;
        for (var k = 0; k < sums.Length; k++)
        {
            if (double.IsInfinity(Values[k]))
            {
                throw new NoResultException(
                    FormattableString.Invariant(
                        $"The function is too large for doubles near {series.Variable} = {Grid[k]:G6}. Give an interval that avoids that point."
                    )
                );
            }

            if (!double.IsNaN(Values[k]))
            {
                largest = Math.Max(largest, Math.Abs(sums[k] - Values[k]));
            }
            else if (series.IsImplicit)
            {
                throw new NoResultException(
                    FormattableString.Invariant(
                        $"The function is known by its series alone, which does not settle at {series.Variable} = {Grid[k]:G6}. Try a smaller interval."
                    )
                );
            }
        }

        return double.IsNaN(largest) ? double.PositiveInfinity : largest;
    }

    public Expr Formula(int last) =>
        Expr.Sum(
            series
                .Slots(last)
                .Zip(coefficients)
                .Where(pair => !pair.Second.IsExactZero)
                .Select(pair => series.Term(pair.First, Printed(pair.Second)))
        );

    private static Expr Printed(RealBall value) =>
        value.ToDecimal(PrintedDigits) switch
        {
            "0" => 0,
            "1" => 1,
            "-1" => -1,
            var digits => (Expr)new DecimalExpr(digits),
        };

    /// <summary>Chebyshev points, which crowd at the ends as the zeros of polynomials do, and the breaks, where the error peaks.</summary>
    private static double[] GridFor(SeriesNumbers series, int last, (double From, double To) interval)
    {
        var (count, (from, to)) = (Math.Clamp(8 * last, 256, 1 << 14), interval);
        var inner = Enumerable
            .Range(1, count - 1)
            .Select(k => from + ((to - from) * Math.Pow(Math.Sin(Math.PI * k / (2 * count)), 2)));
        return [from, to, .. inner, .. series.Breaks.Where(x => x > from && x < to)];
    }

    // Doubles could lose the very digits that are to be measured.
    private double Evaluate(double x)
    {
        var formula = Function?.FormulaAt(x) ?? series.Function;
        var value = ComplexBall.Undefined(64);
        for (var precision = 96; precision < 1000 && value.AccurateBits < 56; precision *= 3)
        {
            Budget.Check();
            var point = new Dictionary<string, ComplexBall>
            {
                [series.Variable.Name] = RealBall.FromDouble(x, precision),
            };
            value = BallEvaluator.Evaluate(formula, point, precision);
        }

        if (value.IsFinite && value.Im.ContainsZero)
        {
            return value.Re.ToDouble();
        }

        // An end or a break that was rounded to a double may lie just beyond a branch point.
        var isAtEdge = series
            .Breaks.Append(interval.From)
            .Append(interval.To)
            .Any(edge => Math.Abs(x - edge) <= 1e-15 * Math.Abs(x));
        return !value.IsFinite || isAtEdge ? double.NaN : throw SeriesNumbers.NotReal();
    }
}
