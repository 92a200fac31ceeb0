using static Fps.Numbers.Hypergeometric;

namespace Fps.Numbers;

/// <summary>Orthogonal polynomials and Fibonacci numbers, continued to any degree by their hypergeometric and exponential forms.</summary>
internal static class ClassicalSequences
{
    public static ComplexBall Legendre(ComplexBall n, ComplexBall x) => Pfq([-n, n + 1], [1], (1 - x).Scale(-1));

    public static ComplexBall ChebyshevT(ComplexBall n, ComplexBall x) => Pfq([-n, n], [Halves(1)], (1 - x).Scale(-1));

    public static ComplexBall ChebyshevU(ComplexBall n, ComplexBall x) =>
        (n + 1) * Pfq([-n, n + 2], [Halves(3)], (1 - x).Scale(-1));

    public static ComplexBall Gegenbauer(ComplexBall n, ComplexBall a, ComplexBall x) =>
        GammaFunctions.Binomial(n + (2 * a) - 1, n) * Pfq([-n, n + (2 * a)], [a + Halves(1)], (1 - x).Scale(-1));

    public static ComplexBall Jacobi(ComplexBall n, ComplexBall a, ComplexBall b, ComplexBall x) =>
        GammaFunctions.Binomial(n + a, n) * Pfq([-n, n + a + b + 1], [a + 1], (1 - x).Scale(-1));

    public static ComplexBall Laguerre(ComplexBall n, ComplexBall a, ComplexBall x) =>
        GammaFunctions.Binomial(n + a, n) * Pfq([-n], [a + 1], x);

    public static ComplexBall Hermite(ComplexBall n, ComplexBall x)
    {
        ComplexBall Part(int parity)
        {
            var weight = GammaFunctions.Reciprocal((1 - parity - n).Scale(-1));
            return weight.IsExactZero
                ? weight
                : weight * Pfq([(parity - n).Scale(-1)], [Halves(1 + (2 * parity))], x.Square());
        }

        return ComplexBall.From(2, n.Precision).Pow(n)
            * RealBall.Pi(n.Precision).Sqrt()
            * (Part(0) - (2 * x * Part(1)));
    }

    public static ComplexBall Fibonacci(ComplexBall n)
    {
        ComplexBall root = RealBall.From(5, n.Precision).Sqrt();
        var power = (1 + root).Scale(-1).Pow(n);
        var value = (power - (ElementaryFunctions.SinCosPi(n).Cos / power)) / root;
        return n.AsInt32 is not null && value.Error.Exponent < -2
            ? ComplexBall.From(value.Re.NearestInteger(), n.Precision)
            : value;
    }

    private static ComplexBall Halves(int count) => ComplexBall.From(count, 0).Scale(-1);
}
