using Fps.Bases;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Numerics;

internal sealed class PolynomialNumbers(OrthogonalProblem problem) : BasisNumbers(problem)
{
    private readonly Func<int, (RealBall Slope, RealBall Offset, RealBall Back)> step = PolynomialQuadrature.Steps(
        problem,
        64
    );
    private readonly List<(RealBall Slope, RealBall Offset, RealBall Back)> steps = [];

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
        problem.Monic.IsBounded ? base.Window
        : problem.Monic.IsHermite ? (-3, 3)
        : (0, 10);

    public override IEnumerable<double> Breaks => problem.Pieces.Skip(1).Select(StartOf);

    protected override Func<int, int, ComplexBall[]> Integrals =>
        (count, bits) =>
        {
            var parity = problem.Monic.IsSymmetric ? Parity.Of(problem.Moved, Variable) : 0;
            return
            [
                .. (Interpolate(count, bits) ?? Integrate(count, bits)).Select(
                    (value, n) => parity == (n % 2 == 0 ? -1 : 1) ? 0 : value
                ),
            ];
        };

    private double Centre => Domain is var (from, to) ? RealOf((from + to) / 2) : 0;

    private double Radius => Domain is var (from, to) ? RealOf((to - from) / 2) : 1;

    public override void RequireConvergence((double From, double To) interval, double tolerance)
    {
        foreach (var (left, right) in problem.Pieces.Zip(problem.Pieces.Skip(1)))
        {
            if (StartOf(right) is var point && point > interval.From && point < interval.To)
            {
                RefuseJump(left, right, point, tolerance);
            }
        }
    }

    /// <summary>Hermite polynomials soon leave the range of doubles, so they are divided by the powers of 2 nearest to their norms.</summary>
    public override ClenshawSum Sum(IReadOnlyList<RealBall> values, int last, (double From, double To) interval)
    {
        steps.AddRange([.. Indices.Between(steps.Count, last + 2).Select(step)]);
        var (shifts, norm) = (new long[last + 3], 0.0);
        for (var n = 1; n < shifts.Length && problem.Monic.IsHermite; n++)
        {
            shifts[n] = (long)Math.Round(norm += Math.Log2(2 * n) / 2);
        }

        (double, double, double) Step(int n) =>
            (
                steps[n].Slope.Scale(shifts[n] - shifts[n + 1]).ToDouble(),
                steps[n].Offset.Scale(shifts[n] - shifts[n + 1]).ToDouble(),
                n == 0 ? 0 : steps[n].Back.Scale(shifts[n - 1] - shifts[n + 1]).ToDouble()
            );
        return new(
            RealMap.Linear(1 / Radius, Centre),
            [new([.. values.Take(last + 1).Select((c, n) => c.Scale(shifts[n]).ToDouble())], Step)]
        );
    }

    private double StartOf(Piece piece) => Centre + (Radius * piece.From.ToComplex().Real);

    /// <summary>Chebyshev coefficients are the Fourier coefficients of f(cos θ).</summary>
    private ComplexBall[]? Interpolate(int count, int bits)
    {
        ComplexBall Sample(RealBall angle) =>
            BallEvaluator.Evaluate(
                problem.Moved,
                new Dictionary<string, ComplexBall> { [Variable.Name] = angle.Cos() },
                angle.Precision
            );
        return
            problem is { Family: ChebyshevTFamily, Pieces.Length: 1 }
            && TrapezoidRule.Transform(Sample, 0, bits) is { } coefficient
            ? [.. Enumerable.Range(0, count).Select(n => coefficient(n).Scale(n == 0 ? 0 : 1))]
            : null;
    }

    private ComplexBall[] Integrate(int count, int bits) =>
        bits > DoubleBits || count < ManyIntegrals
            ? new PolynomialQuadrature(problem, count, bits).Enclose()
            : problem.Reference.Enclose([.. Enumerable.Range(0, count)], Reference.DoubleBits);
}
