using BenchmarkDotNet.Attributes;

namespace Fps.Benchmarks;

/// <summary>Coefficients to many digits, and a long partial sum beside the plain loop over cosines.</summary>
public class NumericsBenchmarks
{
    private const int Terms = 1000;
    private const int Points = 10_000;

    private readonly double[] points = [.. Enumerable.Range(0, Points).Select(k => Math.PI * ((2.0 * k / Points) - 1))];
    private readonly double[] values = new double[Points];
    private readonly double[] cosines =
    [
        .. Enumerable
            .Range(0, Terms + 1)
            .Select(n => n == 0 ? Math.PI * Math.PI / 3 : (n % 2 == 0 ? 4.0 : -4.0) / (n * n)),
    ];
    private readonly Truncation parabola = Series.Fourier("t^2", "-pi", "pi").Truncate(Terms);
    private readonly Expr erf = "erf(x)";

    [Benchmark]
    public TermTable ChebyshevErfTo100Digits() => Series.InBasis(Basis.ChebyshevT, erf).Terms(Terms, digits: 100);

    [Benchmark]
    public void SumOnVectors() => parabola.Evaluate(points, values);

    [Benchmark]
    public void SumByThePlainLoop()
    {
        for (var k = 0; k < Points; k++)
        {
            var sum = 0.0;
            for (var n = 0; n <= Terms; n++)
            {
                sum += cosines[n] * Math.Cos(n * points[k]);
            }

            values[k] = sum;
        }
    }
}
