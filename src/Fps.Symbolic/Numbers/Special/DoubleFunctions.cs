namespace Fps.Numbers;

/// <summary>Functions in doubles that .NET lacks, or defines otherwise on a cut.</summary>
internal static class DoubleFunctions
{
    private const int MaxBesselOrder = 50;
    private const double MaxBesselArgument = 500;

    // Beyond this size the series of the Airy functions cancel.
    private const double MaxAiryArgument = 2;

    // Ai(0) and −Ai′(0).
    private static readonly Lazy<double[]> AiryScales = new(
        () => [AiryScale(new(2, 3)), AiryScale(new(1, 3))],
        LazyThreadSafetyMode.PublicationOnly
    );

    /// <summary>Turns an imaginary part of -0 into +0, since a cut belongs to the upper half-plane.</summary>
    public static Complex AboveCut(Complex z) => z.Imaginary == 0 ? z.Real : z;

    public static Complex Log(Complex z) => Complex.Log(AboveCut(z));

    public static double Sign(double x) =>
        x == 0 ? 0
        : double.IsNaN(x) ? x
        : Math.CopySign(1, x);

    /// <summary>By the series of positive terms DLMF 7.6.2; from 6 on, the value rounds to 1.</summary>
    public static double Erf(double x)
    {
        if (!(Math.Abs(x) < 6))
        {
            return Sign(x);
        }

        var (sum, term) = (0.0, 1.0);
        for (var k = 1; sum + term != sum; k++)
        {
            (sum, term) = (sum + term, term * x * x / (k + 0.5));
        }

        return 2 * x * Math.Exp(-x * x) * sum / Math.Sqrt(Math.PI);
    }

    /// <summary>By Laplace's continued fraction where 1 - erf would cancel.</summary>
    public static double Erfc(double x)
    {
        if (x < 1.5)
        {
            return 1 - Erf(x);
        }

        var fraction = x;
        for (var k = 120; k > 0; k--)
        {
            fraction = x + (k / (2 * fraction));
        }

        return Math.Exp(-x * x) / (fraction * Math.Sqrt(Math.PI));
    }

    /// <summary>By the power series near 0, and where J oscillates by the trapezoidal rule on Bessel's integral (DLMF 10.9.2); else NaN.</summary>
    public static double BesselJ(int order, double x)
    {
        if (x * x <= 4 * (order + 1.0))
        {
            return BesselSeries(order, x, -1);
        }

        if (order < 0 || !(Math.Abs(x) >= order && Math.Abs(x) <= MaxBesselArgument))
        {
            return double.NaN;
        }

        // The rule adds J of orders from 2 · count − order on, which are negligible.
        var (count, sum) = ((int)(0.6 * Math.Abs(x)) + order + 20, 0.0);
        for (var k = 0; k < count; k++)
        {
            var angle = (k + 0.5) * Math.PI / count;
            sum += Math.Cos((x * Math.Sin(angle)) - (order * angle));
        }

        return sum / count;
    }

    public static double BesselI(int order, double x) =>
        Math.Abs(x) <= MaxBesselArgument ? BesselSeries(order, x, 1) : double.NaN;

    /// <summary>By the power series; NaN far from 0.</summary>
    public static double AiryAi(double x) => AiryPart(x, 0) - AiryPart(x, 1);

    public static double AiryBi(double x) => Math.Sqrt(3) * (AiryPart(x, 0) + AiryPart(x, 1));

    private static double AiryScale(Rational third) =>
        Math.Pow(3, -third.ToDouble()) / GammaFunctions.Gamma(ComplexBall.From(third, 64)).Re.ToDouble();

    private static double AiryPart(double x, int power) =>
        Math.Abs(x) <= MaxAiryArgument
            ? AiryScales.Value[power] * (power == 0 ? 1 : x) * Limit((2 + (2 * power)) / 3.0, x * x * x / 9)
            : double.NaN;

    private static double BesselSeries(int order, double x, int sign) =>
        order is < 0 or > MaxBesselOrder
            ? double.NaN
            : Enumerable
                .Range(1, order)
                .Aggregate(Limit(order + 1, sign * x * x / 4), (value, k) => value * x / (2 * k));

    // The confluent hypergeometric limit function 0F1(; b; z).
    private static double Limit(double b, double z)
    {
        var (sum, term) = (0.0, 1.0);
        for (var k = 1; sum + term != sum; k++)
        {
            (sum, term) = (sum + term, term * z / (k * (b + k - 1)));
        }

        return sum;
    }
}
