using BenchmarkDotNet.Attributes;
using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;

namespace Fps.Benchmarks;

/// <summary>The arithmetic and the writing that every statement rests on.</summary>
public class KernelBenchmarks
{
    private readonly Scalar gaussian = (3 + (4 * Scalar.I)) / 7;
    private readonly Rational[] reciprocals = [.. Enumerable.Range(1, 1000).Select(k => new Rational(1, k))];
    private readonly RealBall ball = RealBall.From(new Rational(7, 3), 333);
    private readonly Poly first = Dense(1, 30);
    private readonly Poly second = Dense(2, 30);
    private readonly Poly common = Dense(3, 10);
    private readonly Expr constant = "(pi^2 - 6) sinh(pi)/(1 + sqrt(3)) + ln(2) cosh(pi)";

    [Benchmark]
    public object HarmonicNumber() => reciprocals.Aggregate((a, b) => a + b);

    [Benchmark]
    public object GaussianArithmetic() => ((gaussian * gaussian) + gaussian) / (gaussian + 1);

    [Benchmark]
    public object PolynomialProduct() => first * second;

    [Benchmark]
    public object TaylorShift() => first.Shift(3);

    [Benchmark]
    public object PolynomialGcd() => Poly.Gcd(first * common, second * common);

    [Benchmark]
    public object PolynomialFactors() => PolyFactoring.Factor(first * common);

    [Benchmark]
    public object ExponentialTo100Digits() => ball.Exp();

    [Benchmark]
    public Expr ReadAndWriteConstant()
    {
        var field = new ConstantField();
        return field.Write(field.Read(constant));
    }

    private static Poly Dense(int seed, int degree)
    {
        var random = new Random(seed);
        return Poly.Tabulate(degree, _ => new Rational(random.Next(1, 100), random.Next(1, 10)));
    }
}
