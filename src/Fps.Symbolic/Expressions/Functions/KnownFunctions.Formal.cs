namespace Fps.Expressions;

// Divergent series that asymptotic expansions are made of. No input can spell their names, and they have no values.
internal static partial class KnownFunctions
{
    /// <summary>Σ B(2k) w^k/(2k (2k − 1)) from k = 1.</summary>
    public const string StirlingSeries = "#stirling";

    /// <summary>Σ B(2k) (s)_(2k − 1) w^k/(2k)! from k = 1, as a function of s and w.</summary>
    public const string EulerMaclaurinSeries = "#maclaurin";

    private static KnownFunction Formal(string name) =>
        name switch
        {
            StirlingSeries => new(name) { Taylor = (1, (_, k) => Call("bernoulli", 2 * k) / (2 * k * ((2 * k) - 1))) },
            EulerMaclaurinSeries => new(name)
            {
                ArgumentCount = (2, 2),
                Taylor = (1, (a, k) => Call("bernoulli", 2 * k) * RisingOverFactorial(a[0], 2 * k)),
            },
            _ => throw new KeyNotFoundException($"There is no function {name}."),
        };

    /// <summary>(s)_(n − 1)/n!, which is rational in n for a whole s.</summary>
    private static Expr RisingOverFactorial(Expr s, Expr n) =>
        s switch
        {
            NumberExpr { Value.AsInt32: 1 } => 1 / n,
            NumberExpr { Value.AsInt32: int whole and >= 2 and <= 6 } => Expr.Product(
                Enumerable.Range(1, whole - 2).Select(j => (n + j) / (j + 1))
            ),
            _ => Call("pochhammer", s, n - 1) / Call("factorial", n),
        };
}
