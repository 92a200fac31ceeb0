using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>
/// The first coefficients from their integrals, at the sample values of the parameters. Orthonormal polynomials keep doubles in range.
/// </summary>
internal sealed class WeightedQuadrature
{
    private const int Bits = 44;
    private const int Precision = 192;

    private readonly OrthogonalProblem problem;
    private readonly int count;
    private readonly Expr weighted;

    // x u_n = roots[n + 1] u_(n+1) + centres[n] u_n + roots[n] u_(n−1).
    private readonly RealBall[] centres;
    private readonly RealBall[] roots;
    private readonly (double Centre, double Root)[] rough;

    public WeightedQuadrature(OrthogonalProblem problem, int count)
    {
        (this.problem, this.count) = (problem, count);
        weighted = problem.Field.AtSample(problem.Moved * Family.Family.Weight(X), X);
        centres = [.. Enumerable.Range(0, count).Select(n => Family.A(n).Evaluate(Precision).Re)];
        roots = [.. Enumerable.Range(0, count).Select(n => Family.B(n).Evaluate(Precision).Re.Sqrt())];
        rough = [.. centres.Zip(roots, (centre, root) => (centre.ToDouble(), root.ToDouble()))];
        Scales = new ComplexBall[count];
        for (var n = 0; n < count; n++)
        {
            Scales[n] =
                n == 0
                    ? ComplexBall.From(1, Precision)
                    : Scales[n - 1] * Family.LeadRatio(n - 1).Evaluate(Precision) / roots[n];
        }
    }

    /// <summary>The orthonormal polynomials over the family's own.</summary>
    public ComplexBall[] Scales { get; }

    private MonicFamily Family => problem.Monic;

    private SymbolExpr X => problem.Variable;

    public double[] Orthonormal(double x)
    {
        var values = new double[count];
        values[0] = 1;
        for (var n = 1; n < count; n++)
        {
            values[n] =
                (((x - rough[n - 1].Centre) * values[n - 1]) - (n > 1 ? rough[n - 1].Root * values[n - 2] : 0))
                / rough[n].Root;
        }

        return values;
    }

    /// <summary>Balls that the right values must meet: from doubles, unless these overflow or lose too many digits.</summary>
    public ComplexBall[] Enclose(bool isPrecise)
    {
        var (stretches, mass) = (Stretches(), Family.Mass.Approximate(Precision));
        var integrals = (isPrecise ? null : Estimate(stretches)) ?? Precise(stretches);
        return [.. integrals.Select((integral, n) => integral * Scales[n] / mass)];
    }

    /// <summary>
    /// The pieces, as far as the integrand counts. On an unbounded interval they are cut at growing distances, so that no peak is missed.
    /// </summary>
    private List<Piece> Stretches()
    {
        if (Family.IsBounded)
        {
            return [.. problem.Pieces];
        }

        static double Place(Scalar point) => point.ToComplex().Real;
        var last = problem.Pieces.Skip(1).Select(piece => Math.Abs(Place(piece.From))).DefaultIfEmpty().Max();
        var marks = Marks(1, last).Concat(Family.IsHermite ? Marks(-1, last) : []).Append(0).Order().ToList();
        return
        [
            .. problem.Pieces.SelectMany(
                (piece, k) =>
                {
                    Scalar from = k == 0 ? marks[0] : piece.From,
                        to = k == problem.Pieces.Length - 1 ? marks[^1] : piece.To;
                    List<Scalar> stops =
                    [
                        from,
                        .. marks
                            .Where(mark => mark > Place(from) + 0.01 && mark < Place(to) - 0.01)
                            .Select(mark => (Scalar)mark),
                        to,
                    ];
                    return stops.Zip(stops.Skip(1), (low, high) => new Piece(low, high, piece.Function));
                }
            ),
        ];
    }

    private IEnumerable<int> Marks(int side, double lastBreak)
    {
        const int Farthest = 1 << 20;
        var (peak, values) = (long.MinValue / 2, new ComplexBall[count]);
        for (var (mark, last) = (2, 2); ; mark += mark / 2)
        {
            Integrand(RealBall.From(side * (mark + new Rational(1, 7)), 64), values);
            var size = values.Max(value =>
                value.MaxAbs.IsZero ? long.MinValue / 2
                : value.IsFinite ? value.MaxAbs.Exponent
                : 0
            );
            var isEnd = mark > lastBreak + 1 && mark > 8 && (size < peak - 60 || values[0].IsExactZero);
            if (isEnd || mark > 8 * last)
            {
                yield return side * (last = mark);
            }

            if (isEnd)
            {
                yield break;
            }

            peak =
                mark < Farthest
                    ? Math.Max(peak, size)
                    : throw new NoResultException(
                        "The integrals for the coefficients converge too slowly, if at all.",
                        isFinal: true
                    );
        }
    }

    /// <summary>The expression at x = place(d), with its polynomials multiplied out, so that 1 − x² keeps its digits where d is tiny.</summary>
    private Expr Beside(Expr part, Poly place) =>
        !part.DependsOn(X) ? part
        : part is CallExpr { Name: "atanh", Children: [var u] }
            ? Beside((Expr.Call("ln", 1 + u) - Expr.Call("ln", 1 - u)) / 2, place)
        : part is SumExpr or SymbolExpr
        && RationalReader.TryRead(problem.Field, part, X) is { IsPolynomial: true, Degree: <= 4 } polynomial
            ? problem.Field.Writer.WriteExpanded(polynomial.Numerator.Compose(place), X)
        : part.Map(child => Beside(child, place));

    /// <summary>The integrals over the half of a stretch that lies next to one end, at the distance t² from it, which smooths square roots.</summary>
    private IntegralEstimate[] Half(Piece stretch, int direction)
    {
        var end = direction > 0 ? stretch.From : stretch.To;
        var integrand = Beside(problem.Moved * Family.Family.Weight(X), new Poly([end, direction]));
        var (value, origin) = (DoubleEvaluator.Compile(problem.Field.AtSample(integrand, X), X), end.ToComplex().Real);
        void Rough(double t, Complex[] values)
        {
            var (sample, row) = (2 * t * value(t * t), Orthonormal(origin + (direction * t * t)));
            for (var n = 0; n < count; n++)
            {
                values[n] = sample * row[n];
            }
        }

        return Quadrature.Integrate(count, Rough, 0, Math.Sqrt(stretch.Length.ToComplex().Real / 2));
    }

    private ComplexBall[]? Estimate(List<Piece> stretches)
    {
        var parts = stretches.SelectMany(stretch => new[] { Half(stretch, 1), Half(stretch, -1) }).ToList();
        var sums = Enumerable
            .Range(0, count)
            .Select(n => new IntegralEstimate(
                parts.Aggregate(Complex.Zero, (sum, part) => sum + part[n].Value),
                parts.Sum(part => part[n].Error),
                parts.Sum(part => part[n].AbsoluteIntegral)
            ))
            .ToList();
        return sums.TrueForAll(sum =>
            Complex.IsFinite(sum.Value) && sum.AbsoluteIntegral > 1e-280 && sum.Error <= 1e-9 * sum.AbsoluteIntegral
        )
            ?
            [
                .. sums.Select(sum =>
                    ComplexBall
                        .FromComplex(sum.Value, 64)
                        .Widen(RealBall.FromDouble((20 * sum.Error) + (1e-12 * sum.AbsoluteIntegral), 64).MaxAbs)
                ),
            ]
            : null;
    }

    private ComplexBall[] Precise(List<Piece> stretches) =>
        stretches
            .Select(stretch =>
                Quadrature.Integrate(
                    count,
                    Integrand,
                    stretch.From.Approximate(2 * Precision).Re,
                    stretch.To.Approximate(2 * Precision).Re,
                    Bits
                )
            )
            .Aggregate((a, b) => [.. a.Zip(b, (p, q) => p + q)])
            .Select(ball => ball.Widen(ball.Error.Scale(4)))
            .ToArray();

    private void Integrand(RealBall x, ComplexBall[] values)
    {
        var precision = Math.Min(x.Precision, 96 + (2 * count));
        var sample = BallEvaluator
            .Evaluate(weighted, new Dictionary<string, ComplexBall> { [X.Name] = x }, x.Precision)
            .WithPrecision(precision);
        var (near, previous, current) = (
            x.Centre.WithPrecision(96 + (2 * count)),
            RealBall.From(0, precision),
            RealBall.From(1, precision)
        );
        for (var n = 0; n < count; n++)
        {
            values[n] = sample * current;
            (previous, current) = (
                current,
                n + 1 < count
                    ? ((((near - centres[n]) * current) - (roots[n] * previous)) / roots[n + 1]).Centre
                    : current
            );
        }
    }
}
