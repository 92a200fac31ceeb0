using Fps.Algebra;
using Fps.Bases;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Numerics;

/// <summary>The first coefficients in orthogonal polynomials from their integrals, to about so many bits of those of the absolute values.</summary>
internal sealed class PolynomialQuadrature
{
    private const int Farthest = 1 << 20;

    private readonly OrthogonalProblem problem;
    private readonly int bits;
    private readonly int precision;
    private readonly (RealBall Slope, RealBall Offset, RealBall Back)[] steps;

    public PolynomialQuadrature(OrthogonalProblem problem, int count, int bits)
    {
        (this.problem, this.bits, precision) = (problem, bits, bits + 64);
        steps = [.. Enumerable.Range(0, count).Select(Steps(problem, precision))];
    }

    private MonicFamily Family => problem.Monic;

    private SymbolExpr X => problem.Variable;

    /// <summary>The numbers in p_(n+1) = (Slope · x + Offset) p_n − Back · p_(n−1).</summary>
    public static Func<int, (RealBall Slope, RealBall Offset, RealBall Back)> Steps(
        OrthogonalProblem problem,
        int precision
    )
    {
        var threeTerm = problem.Monic.Family.ThreeTerm(problem.Field);
        return n =>
        {
            var (below, at, above) = threeTerm(n);
            return (
                (1 / above).Evaluate(precision).Re,
                (-at / above).Evaluate(precision).Re,
                (below / above).Evaluate(precision).Re
            );
        };
    }

    public ComplexBall[] Enclose() =>
        [
            .. problem
                .Pieces.SelectMany((piece, k) => Family.IsBounded ? [OverAngles(piece)] : OverStretches(piece, k))
                .Aggregate((a, b) => [.. a.Zip(b, (p, q) => p + q)])
                .Select((integral, n) => integral / BallEvaluator.Evaluate(Family.Family.Norm(n), precision)),
        ];

    /// <summary>With x = cos θ the polynomials oscillate evenly, and the usual weights have no singularity.</summary>
    private ComplexBall[] OverAngles(Piece piece)
    {
        Expr Factor(string name, Scalar exponent) =>
            Expr.Call(name, X / 2).Pow(problem.Field.Write((2 * exponent) + 1));
        RealBall Angle(Scalar x) =>
            x.IsOne
                ? 0
                : BallEvaluator
                    .Evaluate(x == -1 ? ConstantExpr.Pi : Expr.Call("acos", problem.Field.Write(x)), 8 * precision)
                    .Re;
        var weight =
            ((Expr)2).Pow(problem.Field.Write(Family.Left + Family.Right + 1))
            * Factor("sin", Family.Right)
            * Factor("cos", Family.Left);
        var weighted = piece.Function.Replace(X, Expr.Call("cos", X)) * weight;
        void Integrand(RealBall angle, ComplexBall[] values) =>
            Fill(weighted, angle, angle.WithPrecision(precision).Cos(), values);
        return Quadrature.Integrate(steps.Length, Integrand, Angle(piece.To), Angle(piece.From), bits);
    }

    /// <summary>An infinite end is approached in stretches that double, until the integrands are negligible.</summary>
    private IEnumerable<ComplexBall[]> OverStretches(Piece piece, int place)
    {
        var weighted = piece.Function * Family.Family.Weight(X);
        var (isOpenLeft, isOpenRight) = (place == 0 && Family.IsHermite, place == problem.Pieces.Length - 1);
        Scalar anchor =
            !isOpenLeft ? piece.From
            : !isOpenRight ? piece.To
            : 0;
        IEnumerable<Scalar> Stops(bool isOpen, int side, Scalar end) =>
            isOpen ? Distances(weighted, anchor, side).Select(distance => anchor + (side * distance))
            : end == anchor ? []
            : [end];
        List<Scalar> stops =
        [
            .. Stops(isOpenLeft, -1, piece.From).Reverse(),
            anchor,
            .. Stops(isOpenRight, 1, piece.To),
        ];
        return stops.Zip(stops.Skip(1), (from, to) =>
            Quadrature.Integrate(
                steps.Length,
                (x, values) => Fill(weighted, x, x, values),
                from.Evaluate(8 * precision).Re,
                to.Evaluate(8 * precision).Re,
                bits
            )
        );
    }

    private IEnumerable<int> Distances(Expr weighted, Scalar anchor, int side)
    {
        var (peaks, values) = (new Magnitude[steps.Length], new ComplexBall[steps.Length]);
        for (var distance = 2; distance < Farthest; distance *= 2)
        {
            yield return distance;
            var x = (anchor + (side * (distance + new Rational(1, 7)))).Evaluate(precision).Re;
            Fill(weighted, x, x, values);
            if (distance > 4 && values.Zip(peaks).All(pair => !(pair.First.MaxAbs > pair.Second.Scale(-bits - 16))))
            {
                yield break;
            }

            peaks = [.. values.Zip(peaks, (value, peak) => value.IsFinite ? Magnitude.Max(value.MaxAbs, peak) : peak)];
        }

        throw new NoResultException("The integrals for the coefficients converge too slowly, if at all.");
    }

    // The three-term recurrence is stable, but radii would double at each step; so it runs on midpoints.
    private void Fill(Expr weighted, RealBall point, RealBall x, ComplexBall[] values)
    {
        var sample = BallEvaluator
            .Evaluate(weighted, new Dictionary<string, ComplexBall> { [X.Name] = point }, point.Precision)
            .WithPrecision(precision);
        var (near, previous, current) = (
            x.WithPrecision(precision).Centre,
            default(RealBall),
            RealBall.From(1, precision)
        );
        for (var n = 0; n < values.Length; n++)
        {
            values[n] = sample * current;
            (previous, current) = (
                current,
                ((((steps[n].Slope * near) + steps[n].Offset) * current) - (steps[n].Back * previous)).Centre
            );
        }
    }
}
