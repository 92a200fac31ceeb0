using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>
/// The solution of an initial value problem without singular points on an interval, as a chain of Taylor series. The rest of
/// each series is estimated from its last terms.
/// </summary>
/// <param name="equation">The equation, without parameters. Its conditions play no part.</param>
/// <param name="start">The point of the initial values.</param>
/// <param name="values">The first Taylor coefficients there, as many as the order.</param>
/// <param name="interval">The ends.</param>
internal sealed class NumericalSolution(
    PosedEquation equation,
    Expr start,
    ImmutableArray<Expr> values,
    (double From, double To) interval
) : INumericalFunction
{
    private const int GuardBits = 48;
    private const int MaxSteps = 2000;
    private const double Overlap = 1.001;

    private readonly Lock gate = new();
    private List<Disc> discs = [];
    private int reached;

    /// <summary>The solution as a function of the variable, under the name that the equation gives it.</summary>
    public DerivativeExpr Function => new(equation.Name, 0, equation.Variable) { Numerical = this };

    public ComplexBall At(int order, ComplexBall point)
    {
        if (!point.IsFinite || Nearest(DiscsFor(point.Precision), point.ToComplex()) is not { } disc)
        {
            return ComplexBall.Undefined(point.Precision);
        }

        var s = (point.WithPrecision(point.Precision + GuardBits) - disc.Centre).Scale(-disc.Exponent);
        return s.MaxAbs.ToDouble() > Overlap
            ? ComplexBall.Undefined(point.Precision)
            : disc.At(order, s).WithPrecision(point.Precision);
    }

    public Complex At(int order, Complex point)
    {
        if (order > 0)
        {
            return At(order, ComplexBall.FromComplex(point, RealBall.MinPrecision)).ToComplex();
        }

        if (Nearest(DiscsFor(RealBall.MinPrecision), point) is not { } disc || disc.Local(point).Magnitude > Overlap)
        {
            return Complex.NaN;
        }

        var s = disc.Local(point);
        var sum = Complex.Zero;
        for (var k = disc.Rough.Length - 1; k >= 0; k--)
        {
            sum = (sum * s) + disc.Rough[k];
        }

        return sum;
    }

    private static Disc? Nearest(List<Disc> chain, Complex point) =>
        Complex.IsFinite(point) ? chain.MinBy(disc => disc.Local(point).Magnitude) : null;

    /// <summary>The largest of some terms at the distance 2^exponent.</summary>
    private static Magnitude Largest(ComplexBall[] series, int from, int to, int exponent)
    {
        Magnitude largest = default;
        for (var k = from; k < Math.Min(to, series.Length); k++)
        {
            largest = Magnitude.Max(largest, series[k].MaxAbs.Scale((long)exponent * k));
        }

        return largest;
    }

    private List<Disc> DiscsFor(int precision)
    {
        lock (gate)
        {
            if (reached < precision)
            {
                var bits = Math.Max(precision + 64, 2 * reached);
                discs = Continue(bits + GuardBits);
                reached = bits;
            }

            return discs;
        }
    }

    private List<Disc> Continue(int bits)
    {
        var centre = BallEvaluator.Evaluate(start, bits).Re.WithPrecision(bits);
        var first = DiscAt(
            centre,
            [.. values.Select(value => BallEvaluator.Evaluate(value, bits).WithPrecision(bits))]
        );
        List<Disc> chain = [first];
        foreach (var (direction, end) in new[] { (-1, interval.From), (1, interval.To) })
        {
            for (var disc = first; direction * disc.Local(end).Real > 1; chain.Add(disc))
            {
                if (chain.Count > MaxSteps)
                {
                    throw new NoResultException(
                        "The solution changes too fast for Fps to follow it numerically.",
                        isFinal: true
                    );
                }

                var next = new ComplexBall[equation.Order];
                for (var k = 0; k < next.Length; k++)
                {
                    next[k] = disc.At(k, direction) / ComplexBall.From(Integers.Factorial(k), bits);
                }

                disc = DiscAt(disc.Centre + RealBall.From(direction, bits).Scale(disc.Exponent), next);
            }
        }

        return chain;
    }

    /// <summary>The radius is halved until the last third of the terms is negligible, and the first terms are the largest.</summary>
    private Disc DiscAt(RealBall centre, ComplexBall[] first)
    {
        var bits = centre.Precision;
        var series = Expand(centre, first, count: (bits / 2) + equation.Order + 32);
        if (!Array.TrueForAll(series, term => term.IsFinite))
        {
            throw new NoResultException("Fps cannot follow the solution numerically.");
        }

        var head = Array.FindIndex(series, term => !term.ContainsZero) + equation.Order + 4;
        for (var exponent = (int)Math.Floor(Math.Log2(interval.To - interval.From)) - 1; ; exponent--)
        {
            Budget.Check();
            var size = Largest(series, 0, head, exponent);
            var rest = Largest(series, 2 * series.Length / 3, series.Length, exponent);
            if (!(rest > size.Scale(-bits)) && !(Largest(series, 0, series.Length, exponent) > size.Scale(3)))
            {
                var terms = series.Take(2 * series.Length / 3).Select((term, k) => term.Scale((long)exponent * k));
                return new(centre, exponent, [.. terms], size.Scale(8 - bits));
            }
        }
    }

    /// <summary>The power n of the equation gives the coefficient n + order of the solution.</summary>
    private ComplexBall[] Expand(RealBall centre, ComplexBall[] first, int count)
    {
        var order = equation.Order;
        var taylor = new BallTaylor(equation.Variable, centre, count);
        var coefficients = equation.Coefficients.Select(taylor.Of).ToList();
        var rightSide = taylor.Of(equation.RightSide);

        // The series of each derivative. An entry is 0 until its term of the solution is known.
        var derivatives = coefficients.ConvertAll(_ => new ComplexBall[count]);
        for (var m = 0; m < count; m++)
        {
            Budget.Check();
            var term = m < order ? first[m] : Next(m - order);
            for (var k = 0; k <= Math.Min(m, order); k++)
            {
                derivatives[k][m - k] = term;
                term *= m - k;
            }
        }

        return derivatives[0];

        ComplexBall Next(int n)
        {
            var sum = rightSide.ElementAtOrDefault(n).WithPrecision(centre.Precision);
            var divisor = coefficients[order][0].WithPrecision(centre.Precision);
            for (var k = 0; k <= order; k++)
            {
                divisor *= k == 0 ? 1 : n + k;
                for (var j = 0; j <= n && j < coefficients[k].Length; j++)
                {
                    sum -= coefficients[k][j] * derivatives[k][n - j];
                }
            }

            return sum / divisor;
        }
    }

    /// <summary>A Taylor polynomial in s = (x − centre)/2^exponent, which serves for |s| ≤ 1 up to an error.</summary>
    private sealed record Disc(RealBall Centre, int Exponent, ComplexBall[] Terms, Magnitude Error)
    {
        private readonly double middle = Centre.ToDouble();
        private readonly bool isReal = Array.TrueForAll(Terms, term => term.IsReal);

        public Complex[] Rough { get; } = Array.ConvertAll(Terms, term => term.ToComplex());

        public Complex Local(Complex point) => (point - middle) * Math.ScaleB(1, -Exponent);

        /// <summary>A derivative with respect to x.</summary>
        public ComplexBall At(int order, ComplexBall s)
        {
            ComplexBall sum = 0;
            for (var k = Terms.Length - 1; k >= order; k--)
            {
                var term = Terms[k];
                for (var j = 0; j < order; j++)
                {
                    term *= k - j;
                }

                sum = (sum * s) + term;
            }

            var error = Error * new Magnitude(Math.Pow(Terms.Length, order));
            return sum.Widen(error, isReal && s.IsReal).Scale(-(long)Exponent * order);
        }
    }
}
