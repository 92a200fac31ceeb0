using Fps.Algebra;
using Fps.Bases;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Numerics;

internal sealed class PolynomialNumbers(OrthogonalProblem problem) : BasisNumbers(problem)
{
    private readonly List<(RealBall Slope, RealBall Offset, RealBall Back)> steps = [];
    private Func<int, (Scalar Below, Scalar At, Scalar Above)>? threeTerm;

    public override string Title =>
        problem.Family switch
        {
            ChebyshevTFamily => "Chebyshev",
            ChebyshevUFamily => "Chebyshev U",
            var family => family.Name.Replace(" polynomials", "", StringComparison.Ordinal),
        };

    public override (Expr From, Expr To)? Domain =>
        problem.Monic.IsBounded ? (problem.Interval.Children[0], problem.Interval.Children[1]) : null;

    public override (double From, double To) Window =>
        problem.Monic.IsBounded ? base.Window : problem.Monic.Family.Window;

    public override IEnumerable<double> Breaks => problem.Pieces.Skip(1).Select(StartOf);

    protected override Func<int, int, ComplexBall[]> Integrals =>
        (count, bits) =>
        {
            var parity = problem.Monic.IsSymmetric ? Parity.Of(problem.Moved, Variable) : 0;
            return [.. Integrate(count, bits).Select((value, n) => parity == (n % 2 == 0 ? -1 : 1) ? 0 : value)];
        };

    private double Centre => Domain is var (from, to) ? RealOf((from + to) / 2) : 0;

    private double Radius => Domain is var (from, to) ? RealOf((to - from) / 2) : 1;

    public override string? Divergence((double From, double To) interval, double tolerance)
    {
        foreach (var (left, right) in problem.Pieces.Zip(problem.Pieces.Skip(1)))
        {
            var point = StartOf(right);
            if (point > interval.From && point < interval.To && Jump(left, right, point, tolerance) is { } jump)
            {
                return jump;
            }
        }

        return null;
    }

    /// <summary>Hermite polynomials soon leave the range of doubles, so they are divided by the powers of 2 nearest to their norms.</summary>
    public override ClenshawSum Sum(IReadOnlyList<RealBall> values, int last, (double From, double To) interval)
    {
        ExtendSteps(last + 2);
        var (shifts, norm) = (new long[last + 3], 0.0);
        for (var n = 1; n < shifts.Length && problem.Monic.IsOnLine; n++)
        {
            shifts[n] = (long)Math.Round(norm += Math.Log2(2 * n) / 2);
        }

        (RealBall, RealBall, RealBall) Step(int n) =>
            (
                steps[n].Slope.Scale(shifts[n] - shifts[n + 1]),
                steps[n].Offset.Scale(shifts[n] - shifts[n + 1]),
                n == 0 ? 0 : steps[n].Back.Scale(shifts[n - 1] - shifts[n + 1])
            );
        var argument = Domain is var (from, to)
            ? RealMap.Linear(2 / (to - from), (from + to) / 2)
            : RealMap.Linear(1, 0);
        var scaled = values.Take(last + 1).Select((c, n) => c.Scale(shifts[n]));
        return new(argument, [new(scaled, Step, EnvelopeUpTo(last))]);
    }

    /// <summary>The numbers in p_(n+1) = (Slope · x + Offset) p_n − Back · p_(n−1).</summary>
    private void ExtendSteps(int count)
    {
        static RealBall Ball(Scalar value) => value.Evaluate(ErrorBound.Precision).Re;
        threeTerm ??= problem.Monic.Family.ThreeTerm(problem.Field);
        while (steps.Count < count)
        {
            Budget.Check();
            var (below, at, above) = threeTerm(steps.Count);
            steps.Add((Ball(1 / above), Ball(-at / above), Ball(below / above)));
        }
    }

    private Envelope EnvelopeUpTo(int last)
    {
        if (problem.Monic.IsOnLine)
        {
            return Envelope.OfHermite(last);
        }

        var left = problem.Monic.Left.ToComplex().Real;
        if (problem.Monic.IsOnHalfLine)
        {
            return Envelope.OfLaguerre(left, last);
        }

        var slopes = steps.Take(last + 1).Select(step => step.Slope.ToDouble());
        return Envelope.OfJacobi(problem.Monic.Right.ToComplex().Real, left, [.. slopes]);
    }

    private double StartOf(Piece piece) => Centre + (Radius * piece.From.ToComplex().Real);

    private ComplexBall[] Integrate(int count, int bits)
    {
        var quadrature = new WeightedQuadrature(problem, count) { SeeksPeaks = true };
        int[] indices = [.. Enumerable.Range(0, count)];
        return bits > DoubleBits || count < ManyIntegrals
            ? quadrature.Enclose(indices, bits)
            : quadrature.Interpolate(indices, bits) ?? quadrature.Bounds(indices);
    }
}
