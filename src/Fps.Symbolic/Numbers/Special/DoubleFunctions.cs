namespace Fps.Numbers;

/// <summary>Functions in doubles that .NET lacks, or defines otherwise on a cut.</summary>
internal static class DoubleFunctions
{
    /// <summary>Turns an imaginary part of -0 into +0, since a cut belongs to the upper half-plane.</summary>
    public static Complex AboveCut(Complex z) => z.Imaginary == 0 ? z.Real : z;

    public static Complex Log(Complex z) => Complex.Log(AboveCut(z));

    public static double Sign(double x) => x == 0 ? 0 : double.IsNaN(x) ? x : Math.CopySign(1, x);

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
}
