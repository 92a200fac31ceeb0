using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Asymptotics;

/// <summary>A factor of a denominator, with its exponent and the order to which it vanishes at 0.</summary>
internal sealed record Divisor(Expr Function, int Exponent, int OrderAtZero);

/// <summary>
/// Finds the zeros nearest to 0 of some analytic functions. Squares of the plane are taken in the order of their distance, and
/// each is proved free of zeros, proved by Newton's method on balls to hold only a simple one, or cut in four.
/// </summary>
/// <param name="divisors">The functions.</param>
/// <param name="numerator">A function that has to be analytic as far as the search goes.</param>
/// <param name="x">Their variable.</param>
/// <param name="bits">The accuracy of the zeros.</param>
internal sealed class ZeroSearch(IReadOnlyList<Divisor> divisors, Expr numerator, SymbolExpr x, int bits)
{
    private const double Extent = 32;
    private const double LeastRadius = 1e-7;
    private const int MaxSquares = 6000;

    // The search goes so far beyond the first zero, which makes the rest of the coefficients small.
    private const double Margin = 1.25;

    private readonly Expr[] slopes = [.. divisors.Select(divisor => Derivative.Of(divisor.Function, x))];
    private readonly Expr[] atZero =
    [
        .. divisors.Select(divisor => Derivatives(divisor.Function, x, divisor.OrderAtZero)[^1]),
    ];

    public List<(ComplexBall Point, Divisor Divisor)> Zeros { get; } = [];

    /// <summary>A function and its first so many derivatives.</summary>
    public static List<Expr> Derivatives(Expr function, SymbolExpr x, int count)
    {
        List<Expr> derivatives = [function];
        while (derivatives.Count <= count)
        {
            derivatives.Add(Derivative.Of(derivatives[^1], x));
        }

        return derivatives;
    }

    /// <summary>Fills <see cref="Zeros"/>, and returns a distance within which none but 0 is missing.</summary>
    public double Run()
    {
        PriorityQueue<Square, double> pending = new();
        pending.Enqueue(new(0, 0, Extent), 0);
        var limit = Extent;
        for (var count = 0; pending.TryDequeue(out var square, out var distance); count++)
        {
            Budget.Check();
            if (distance >= limit || count > MaxSquares || square.Radius < LeastRadius)
            {
                return Math.Min(distance, limit);
            }

            if (IsSettled(square))
            {
                limit = Zeros.Select(zero => Margin * zero.Point.ToComplex().Magnitude).Append(limit).Min();
                continue;
            }

            var half = square.Radius / 2;
            foreach (var (across, up) in (ReadOnlySpan<(int, int)>)[(1, 1), (1, -1), (-1, 1), (-1, -1)])
            {
                var part = new Square(square.Re + (across * half), square.Im + (up * half), half);
                pending.Enqueue(part, part.Distance);
            }
        }

        return limit;
    }

    private ComplexBall Value(Expr function, ComplexBall box) => new AnalyticBound(x, box).Value(function);

    private bool IsSettled(Square square)
    {
        var box = square.Box(1);
        if (!Value(numerator, box).IsFinite)
        {
            return false;
        }

        for (var k = 0; k < divisors.Count; k++)
        {
            var function = divisors[k].Function;
            var direct = Value(function, box);
            if (!direct.IsFinite)
            {
                return false;
            }

            if (
                !direct.ContainsZero
                || !(Value(function, box.Centre) + (Value(slopes[k], box) * (box - box.Centre))).ContainsZero
            )
            {
                continue;
            }

            // f(z)/z^m is a mean of the m-th derivative on the way from 0 to z.
            if (divisors[k].OrderAtZero > 0 && !Value(atZero[k], ComplexBall.Between(box, default)).ContainsZero)
            {
                continue;
            }

            if (!Isolate(k, square.Box(2)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A Newton step that leads into its box proves that the box holds exactly one zero.</summary>
    private bool Isolate(int k, ComplexBall box)
    {
        ComplexBall Step(ComplexBall around) =>
            around.Centre - (Value(divisors[k].Function, around.Centre) / Value(slopes[k], around));
        static bool IsInside(RealBall inner, RealBall outer) => (inner - outer.Centre).MaxAbs < outer.Error;
        var zero = Step(box);
        if (!zero.IsFinite || !IsInside(zero.Re, box.Re) || !IsInside(zero.Im, box.Im))
        {
            return false;
        }

        for (var round = 0; round < 64 && zero.IsFinite && !(zero.Error < Magnitude.PowerOfTwo(-bits - 32)); round++)
        {
            zero = Step(zero.WithPrecision(bits + 96));
        }

        if (zero.AccurateBits < bits)
        {
            return false;
        }

        if (!Zeros.Exists(known => known.Divisor == divisors[k] && known.Point.Overlaps(zero)))
        {
            Zeros.Add((zero, divisors[k]));
        }

        return true;
    }

    private readonly record struct Square(double Re, double Im, double Radius)
    {
        public double Distance => double.Hypot(Math.Max(Math.Abs(Re) - Radius, 0), Math.Max(Math.Abs(Im) - Radius, 0));

        public ComplexBall Box(int times) =>
            ComplexBall.FromComplex(new(Re, Im), 64).Widen(new Magnitude(times * Radius));
    }
}
