using BenchmarkDotNet.Attributes;

namespace Fps.Benchmarks;

/// <summary>Whole statements, from the text of a function to its checked and written answer.</summary>
public class PowerSeriesBenchmarks
{
    private readonly Expr orderFourteen = "sin(x)^6 asin(x)";
    private readonly Expr hypergeometric = "asin(x)^2";
    private readonly Expr rational = "1/(x^7 + x^5 + 4x^2 + 67)";
    private readonly Expr convolution = "sqrt(1 + x^2) exp(x)";

    /// <summary>Simo (2016) reports 523 s for this equation.</summary>
    [Benchmark]
    public DifferentialEquation EquationOfOrder14() => DifferentialEquation.Of(orderFourteen);

    [Benchmark]
    public PowerSeries Hypergeometric() => Series.Power(hypergeometric);

    [Benchmark]
    public PowerSeries RootSum() => Series.Power(rational);

    [Benchmark]
    public PowerSeries FiniteSum() => Series.Power(convolution);
}
