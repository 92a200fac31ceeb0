using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Expansions;

/// <summary>Fourier coefficients from their definition, at the sample values of the parameters. It evaluates the function as it was typed.</summary>
internal sealed class FourierQuadrature(FourierProblem problem)
{
    // Up to this index a wave is a power of the first, which loses few digits.
    private const int MaxMultipliedWave = 16;

    private readonly Expr function = problem.Constants.AtSample(problem.Function, problem.Variable);

    /// <summary>About 13 digits of the mean of |f|.</summary>
    public IntegralEstimate[] Estimate(IReadOnlyList<int> indices)
    {
        var value = DoubleEvaluator.Compile(function, problem.Variable);
        var (frequency, length) = (problem.Algebra.Frequency.ToComplex().Real, problem.Whole.Length.ToComplex().Real);
        int[] orders = [.. indices];
        Complex[] waves = [1, .. new Complex[Math.Min(orders.Append(0).Max(Math.Abs), MaxMultipliedWave)]];
        void Integrand(double t, Complex[] values)
        {
            var sample = value(t) / length;
            var (sin, cos) = Math.SinCos(-frequency * t);
            for (var n = 1; n < waves.Length; n++)
            {
                waves[n] = waves[n - 1] * new Complex(cos, sin);
            }

            for (var k = 0; k < values.Length; k++)
            {
                var n = orders[k];
                values[k] = sample * (Math.Abs(n) >= waves.Length ? Complex.FromPolarCoordinates(1, -frequency * n * t)
                    : n < 0 ? Complex.Conjugate(waves[-n]) : waves[n]);
            }
        }

        var parts = problem.Partition.Pieces.Select(
            piece => Quadrature.Integrate(indices.Count, Integrand, piece.From.ToComplex().Real, piece.To.ToComplex().Real)).ToList();
        return [.. indices.Select((_, k) => new IntegralEstimate(
            parts.Aggregate(Complex.Zero, (sum, part) => sum + part[k].Value), parts.Sum(part => part[k].Error), parts.Sum(part => part[k].AbsoluteIntegral)))];
    }

    /// <summary>About so many bits of the mean of |f|.</summary>
    public ComplexBall[] Enclose(IReadOnlyList<int> indices, int bits)
    {
        var precision = (4 * bits) + 64;
        var (frequency, length) = (problem.Algebra.Frequency.Approximate(precision), problem.Whole.Length.Approximate(precision));
        void Integrand(RealBall t, ComplexBall[] values)
        {
            var sample = BallEvaluator.Evaluate(
                function, new Dictionary<string, ComplexBall> { [problem.Variable.Name] = t }, t.Precision) / length.WithPrecision(t.Precision);
            var wave = (frequency.WithPrecision(t.Precision) * -t).TimesI().Exp();
            for (var k = 0; k < values.Length; k++)
            {
                values[k] = sample * wave.Pow(indices[k]);
            }
        }

        return problem.Partition.Pieces
            .Select(piece => Quadrature.Integrate(indices.Count, Integrand, piece.From.Approximate(precision).Re, piece.To.Approximate(precision).Re, bits))
            .Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]);
    }

    /// <summary>Balls that a right value must meet: from doubles, unless these overflow or lose too many digits.</summary>
    public ComplexBall[] Bounds(IReadOnlyList<int> indices)
    {
        var estimates = Estimate(indices);
        return estimates.All(
            estimate => Complex.IsFinite(estimate.Value) && estimate.AbsoluteIntegral > 1e-280 && estimate.Error <= 1e-6 * estimate.AbsoluteIntegral)
            ? Array.ConvertAll(estimates, estimate => ComplexBall.FromComplex(estimate.Value, 64)
                .Widen(RealBall.FromDouble((20 * estimate.Error) + (1e-11 * estimate.AbsoluteIntegral), 64).MaxAbs))
            : Precise(indices);
    }

    public ComplexBall[] Precise(IReadOnlyList<int> indices) => Array.ConvertAll(Enclose(indices, 40), ball => ball.Widen(ball.Error.Scale(4)));
}
