namespace Fps.Tests.Expansions;

/// <summary>A series in each basis, with each kind of formula among them.</summary>
internal static class SampleSeries
{
    public static readonly string[] Statements =
    [
        "series ln(1 + x)",
        "series exp(x)/(1 - x)",
        "series sqrt(x) exp(x) at 0",
        "fourier t^2 + t on [-pi, pi]",
        "fourier 1/(2 + cos t) on [0, 2pi]",
        "fourier exp(cos t) on [0, 2pi]",
        "sine t^2 on [0, 1]",
        "cosine exp(t) on [1, 3]",
        "chebyshev exp(x)",
        "chebyshevu 1/(2 - x)",
        "legendre sqrt(1 - x)",
        "gegenbauer(3/2) ln(1 + x)",
        "jacobi(1, 2) sqrt(1 + x)",
        "hermite exp(3x)",
        "laguerre exp(-x)",
        "neumann x/(1 - x)",
    ];

    public static Series Expand(string statement)
    {
        var result = new Session().Run(statement);
        return result.Value as Series ?? throw new InvalidOperationException(result.ToString());
    }
}
