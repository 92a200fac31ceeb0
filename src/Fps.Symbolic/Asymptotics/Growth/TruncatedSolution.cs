using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>A bound Size · (n/N)^Exponent that holds at every index n from some N on.</summary>
internal readonly record struct PowerBound(Magnitude Size, double Exponent)
{
    /// <summary>2^exponent, with room for the rounding of the doubles that gave the exponent.</summary>
    public static Magnitude Exp2(double exponent)
    {
        if (!(Math.Abs(exponent) < 1e12))
        {
            return Magnitude.Infinity;
        }

        var padded = exponent + (1e-10 * (1 + Math.Abs(exponent)));
        var whole = Math.Floor(padded);
        return new(Math.Pow(2, padded - whole), (long)whole);
    }

    public static Magnitude Pow(double value, double exponent) => Exp2(exponent * Math.Log2(value));
}

/// <summary>
/// A formal solution h(n) u(n) with its series u cut off, where h is the rate times the power of n. It has values, and
/// bounds of its size and of what it leaves over in the recurrence.
/// </summary>
internal sealed class TruncatedSolution
{
    private readonly ComplexBall[][] series;
    private readonly int precision;
    private readonly double factorials;
    private readonly double powerSize;
    private readonly RealBall modulus;

    public TruncatedSolution(BirkhoffSolution solution, int depth, int precision)
    {
        Solution = solution;
        this.precision = precision;
        var balls = new BirkhoffSeries<BallNumber>(solution, value => new(value.Evaluate(precision)));
        series = Array.ConvertAll(balls.Solve(depth * solution.Ramification), term =>
            Array.ConvertAll(term, c => c.Value)
        );
        factorials = solution.Rate.Factorials.ToDouble();
        var power = solution.Power.ToComplex();
        RealPower = power.Real;
        powerSize = power.Magnitude;
        modulus = solution.Rate.Base.Approximate().Abs();
    }

    public BirkhoffSolution Solution { get; }

    public double RealPower { get; }

    /// <summary>h(n).</summary>
    public ComplexBall ScaleAt(int n) =>
        Solution.Rate.At(n, n, precision) * ComplexBall.From(n, precision).Pow(Solution.Power.Evaluate(precision));

    /// <summary>The value at n + shift over h(n).</summary>
    public ComplexBall Value(int n, int shift)
    {
        var rate = Solution.Rate;
        var logarithm = ComplexBall.From(n + shift, precision).Log();
        var t = (-logarithm / Solution.Ramification).Exp();
        var sum = ComplexBall.From(0, precision);
        foreach (var term in Enumerable.Reverse(series))
        {
            var polynomial = term[^1];
            for (var k = term.Length - 1; k > 0; k--)
            {
                polynomial = (polynomial * logarithm / k) + term[k - 1];
            }

            sum = (sum * t) + polynomial;
        }

        var rising = Scalar.Product(Enumerable.Range(n + 1, shift).Select(k => (Scalar)k)).Evaluate(precision);
        var exponent =
            rate.ExponentAt(n + shift, precision)
            - rate.ExponentAt(n, precision)
            + (Solution.Power.Evaluate(precision) * ComplexBall.From(new Rational(n + shift, n), precision).Log())
            + (ComplexBall.From(rate.Factorials, precision) * rising.Log());
        return sum * exponent.Exp() * rate.Base.Evaluate(precision).Pow(shift);
    }

    /// <summary>A bound of <see cref="Value"/>.</summary>
    public PowerBound Size(int from, int shift) =>
        new(Majorant(from, shift, from), (Math.Max(factorials, 0) * shift) + Solution.MostLogarithms);

    /// <summary>A bound of |h(n)/h(n + 1)|.</summary>
    public PowerBound InverseRatio(int from)
    {
        var size = PowerBound.Pow(from, -factorials) * Drift(from, 1) * PowerBound.Pow(1 - (1.0 / from), -powerSize);
        return new(size / modulus.MinAbs, -factorials);
    }

    /// <summary>
    /// A bound of Σ p_k(n) Value(n, k). For a fixed ln n that is analytic in t, and it vanishes to the order at which the
    /// series was cut. So Schwarz's lemma carries a crude bound on a larger circle inwards.
    /// </summary>
    public PowerBound Residual(int from)
    {
        var decay = ((series.Length + Solution.Valuation) / (double)Solution.Ramification) - Solution.Degree.ToDouble();
        var best = Magnitude.Infinity;
        for (var circle = from; circle >= 2 * Solution.Coefficients.Count; circle /= 2)
        {
            var sum = default(Magnitude);
            foreach (var (k, p) in Solution.Coefficients.Index().Where(entry => !entry.Item.IsZero))
            {
                var weight = default(Magnitude);
                foreach (var c in p.Coefficients.Reverse())
                {
                    weight = (weight * new Magnitude(circle)) + c.Evaluate(precision).MaxAbs;
                }

                sum += weight * Majorant(circle, k, from);
            }

            var bound = sum * PowerBound.Pow((double)circle / from, decay);
            best = bound < best ? bound : best;
        }

        return new(best, Solution.MostLogarithms - decay);
    }

    /// <summary>A bound of <see cref="Value"/> for complex n on a circle, with ln n held at its value at an index.</summary>
    private Magnitude Majorant(int circle, int shift, int index)
    {
        var nearness = 1 - ((double)shift / circle);
        var step = PowerBound.Pow(circle * nearness, -1.0 / Solution.Ramification);
        var logarithm = new Magnitude(Math.Log(index) + 1);
        var sum = default(Magnitude);
        foreach (var term in Enumerable.Reverse(series))
        {
            var polynomial = default(Magnitude);
            foreach (var c in Enumerable.Reverse(term))
            {
                polynomial = (polynomial * logarithm) + c.MaxAbs;
            }

            sum = (sum * step) + polynomial;
        }

        var leading = PowerBound.Exp2(shift * (modulus.MaxAbs.Log2 + (factorials * Math.Log2(circle))));
        return sum * leading * Drift(circle, shift) * PowerBound.Pow(nearness, -powerSize);
    }

    /// <summary>A bound of Rate(n + shift)/Rate(n) over its leading term, and of the inverse of that.</summary>
    private Magnitude Drift(int circle, int shift)
    {
        var nearness = 1 - ((double)shift / circle);
        var logarithm = -Math.Abs(factorials) * shift * Math.Log(nearness);
        foreach (var (power, weight) in Solution.Rate.Exponent)
        {
            // The coefficients of (1 + x)^power are at most 1 in size.
            logarithm += weight.ToComplex().Magnitude * Math.Pow(circle, power.ToDouble() - 1) * shift / nearness;
        }

        return PowerBound.Exp2(logarithm / Math.Log(2));
    }
}
