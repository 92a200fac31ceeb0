using BenchmarkDotNet.Attributes;

namespace Fps.Benchmarks;

public class OperatorBenchmarks
{
    // Example 4.6 of Nana Chiadjeu's thesis, with the right factor S³ − (n + 1)S + 12.
    private readonly OreOperator orderSix = Ore.Parse(
        "S^6 - 5S^4 + (14-n) S^3 + (-n^2-n+2) S^2 + (n^2+11n-14) S + 24 - 12n"
    );
    private readonly OreOperator first = Ore.Parse("(n + 1) S^4 + (n - 3) S^2 + S + 2n + 5");
    private readonly OreOperator second = Ore.Parse("(3n + 1) S^4 + n S^3 + n + 7");

    [Benchmark]
    public Factorization FactorExample46() => orderSix.Factor();

    [Benchmark]
    public RightFactorSearch AllCubicFactorsOfExample46() => orderSix.RightFactors(3);

    [Benchmark]
    public OreOperator SumOfOrderEight() => Closure.Sum(first, second);

    [Benchmark]
    public OreOperator ProductOfOrderSixteen() => Closure.Product(first, second);
}
