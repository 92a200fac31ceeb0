using Fps.Expressions;

namespace Fps.Tests.Bases;

/// <summary>Fourier coefficients of a C# function by a fixed tanh-sinh rule. It shares no code with the engine's own check.</summary>
internal sealed class FourierOracle(Func<double, Complex> function, double start, double end, params double[] breaks)
{
    private const int Panels = 16;

    private readonly (double T, Complex Weighted)[] nodes =
    [
        .. Nodes(start, end, breaks)
            .Select(node => (node.T, node.Weight * function(node.T) / (end - start)))
            .Where(node => Complex.IsFinite(node.Item2)),
    ];

    public double Tolerance { get; init; } = 1e-10;

    private double Scale => nodes.Sum(node => node.Weighted.Magnitude);

    public Complex this[int n] =>
        nodes.Aggregate(Complex.Zero, (sum, node) =>
            sum + (node.Weighted * Complex.FromPolarCoordinates(1, -2 * Math.PI * n * node.T / (end - start)))
        );

    /// <summary>For inputs that are generated as text.</summary>
    public static FourierOracle Of(Expr function, Expr from, Expr to, params double[] breaks) =>
        new(DoubleEvaluator.Compile(function, new SymbolExpr("t")), Value(from).Real, Value(to).Real, breaks);

    public static Complex Value(Expr formula, int n = 0) =>
        BallEvaluator.AtIndex(formula, new SymbolExpr("n"), n, 50).ToComplex();

    public void AssertEqual(Complex actual, Complex expected, string what) =>
        Assert.That(
            (actual - expected).Magnitude,
            Is.LessThanOrEqualTo(Tolerance * Scale),
            $"{what}: {actual}, not {expected}"
        );

    /// <summary>The printed formulas are read back, so the text is tested too.</summary>
    public void AssertFormulas(FourierSeries series, Func<Expr, Expr>? substitute = null)
    {
        Assert.That(series.Coefficient, Is.Not.Null);
        var (c, a, b) = (Read(series.Coefficient!), Read(series.Cosine!), Read(series.Sine!));
        for (var n = -9; n <= 9; n++)
        {
            AssertEqual(Value(c, n), this[n], $"c({n})");
        }

        for (var n = 1; n <= 5; n++)
        {
            AssertEqual(Value(a, n), this[n] + this[-n], $"a({n})");
            AssertEqual(Value(b, n), Complex.ImaginaryOne * (this[n] - this[-n]), $"b({n})");
        }

        AssertEqual(Value(a, 0), this[0], "a(0)");
        Expr Read(Expr formula) => (substitute ?? (same => same))(Expr.Parse(formula.ToString()));
    }

    public void AssertRecurrence(Recurrence recurrence)
    {
        for (var n = -6; n <= 4; n++)
        {
            var weights = recurrence.Coefficients.Select(p => Value(p, n)).ToList();
            var size = Math.Max(1, weights.Sum(weight => weight.Magnitude));
            AssertEqual(
                weights.Select((p, k) => p * this[n + k]).Aggregate(Complex.Add) / size,
                Value(recurrence.RightSide, n) / size,
                $"the recurrence at {n}"
            );
        }

        foreach (var (n, value) in recurrence.InitialValues)
        {
            AssertEqual(Value(value), this[n], $"the initial value at {n}");
        }
    }

    private static IEnumerable<(double T, double Weight)> Nodes(double start, double end, double[] breaks)
    {
        const double Step = 1.0 / 12;
        var cuts = Enumerable
            .Range(0, Panels + 1)
            .Select(k => start + ((end - start) * k / Panels))
            .Where(cut => !breaks.Any(point => Math.Abs(point - cut) < 1e-3))
            .Concat(breaks)
            .Order()
            .ToList();
        return from panel in cuts.Zip(cuts.Skip(1))
            from k in Enumerable.Range(-38, 77)
            let u = Math.PI / 2 * Math.Sinh(k * Step)
            let width = panel.Second - panel.First
            select (
                panel.First + (width / (1 + Math.Exp(-2 * u))),
                width * Step * Math.PI / 4 * Math.Cosh(k * Step) / Math.Pow(Math.Cosh(u), 2)
            );
    }
}
