using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>f(t) exp(−iωnt)/T for some indices n, over these pieces.</summary>
internal sealed class FourierIntegrands(FourierProblem problem, Expr function, IEnumerable<Piece> pieces, int[] indices)
    : IIntegrands
{
    // Up to this index a wave is a power of the first, which loses few digits.
    private const int MaxMultipliedWave = 16;

    // One leg has room for only so many panels.
    private const int WavesOfALeg = 256;

    public int Count => indices.Length;

    private int Highest => indices.Append(0).Max(Math.Abs);

    public IEnumerable<Leg<double, Complex>> InDoubles()
    {
        var value = DoubleEvaluator.Compile(function, problem.Variable);
        var frequency = problem.Algebra.Frequency.ToComplex().Real;
        var length = problem.Whole.Length.ToComplex().Real;
        Complex[] waves = [1, .. new Complex[Math.Min(Highest, MaxMultipliedWave)]];
        Complex Wave(int n, double t)
        {
            if (Math.Abs(n) >= waves.Length)
            {
                return Complex.FromPolarCoordinates(1, -frequency * n * t);
            }

            return n < 0 ? Complex.Conjugate(waves[-n]) : waves[n];
        }

        void Fill(double t, Complex[] values)
        {
            var sample = value(t) / length;
            var (sin, cos) = Math.SinCos(-frequency * t);
            for (var n = 1; n < waves.Length; n++)
            {
                waves[n] = waves[n - 1] * new Complex(cos, sin);
            }

            for (var k = 0; k < values.Length; k++)
            {
                values[k] = sample * Wave(indices[k], t);
            }
        }

        return Legs().Select(leg => new Leg<double, Complex>(leg.From.ToComplex().Real, leg.To.ToComplex().Real, Fill));
    }

    public IEnumerable<Leg<RealBall, ComplexBall>> InBalls(int bits)
    {
        var precision = (8 * bits) + 64;
        var frequency = problem.Algebra.Frequency.Approximate(precision);
        var length = problem.Whole.Length.Approximate(precision);
        void Fill(RealBall t, ComplexBall[] values)
        {
            var point = new Dictionary<string, ComplexBall> { [problem.Variable.Name] = t };
            var sample = BallEvaluator.Evaluate(function, point, t.Precision) / length.WithPrecision(t.Precision);
            var wave = indices is [0] ? 1 : (frequency.WithPrecision(t.Precision) * -t).TimesI().Exp();
            for (var k = 0; k < values.Length; k++)
            {
                values[k] = sample * wave.Pow(indices[k]);
            }
        }

        return Legs()
            .Select(leg => new Leg<RealBall, ComplexBall>(
                leg.From.Approximate(precision).Re,
                leg.To.Approximate(precision).Re,
                Fill
            ));
    }

    private IEnumerable<Piece> Legs()
    {
        foreach (var piece in pieces)
        {
            var share =
                Highest < WavesOfALeg ? 0 : piece.Length.ToComplex().Real / problem.Whole.Length.ToComplex().Real;
            var count = 1 + (int)(share * Highest / WavesOfALeg);
            var from = piece.From;
            for (var k = 1; k <= count; k++)
            {
                var to = k == count ? piece.To : piece.From + (piece.Length * k / count);
                yield return new(from, to, piece.Function);
                from = to;
            }
        }
    }
}
