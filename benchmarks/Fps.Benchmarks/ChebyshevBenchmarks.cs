using System.Globalization;
using BenchmarkDotNet.Attributes;
using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;

namespace Fps.Benchmarks;

/// <summary>The pair of recurrence operators of a dense random differential operator with coefficients of degree 2.</summary>
public class ChebyshevBenchmarks
{
    private readonly Morphism morphism = new(new ConstantField(), Basis.ChebyshevT.Family);
    private Poly[] equation = [];

    public static IEnumerable<int> Orders => [2, 4, 8, 16, 32, 64, 128];

    public static IEnumerable<RecurrenceAlgorithm> Algorithms =>
        [
            RecurrenceAlgorithm.DivideAndConquer,
            RecurrenceAlgorithm.Paszkowski,
            RecurrenceAlgorithm.Rebillard,
            RecurrenceAlgorithm.Lewanowicz,
        ];

    [ParamsSource(nameof(Orders))]
    public int Order { get; set; }

    [ParamsSource(nameof(Algorithms))]
    public RecurrenceAlgorithm Algorithm { get; set; }

    /// <summary>Prints processor times in milliseconds, which other load on the machine disturbs less than elapsed times.</summary>
    public static void PrintProcessorTimes(IEnumerable<RecurrenceAlgorithm> algorithms)
    {
        Console.WriteLine($"| Algorithm | {string.Join(" | ", Orders)} | Exponent over the last two doublings |");
        foreach (var algorithm in algorithms)
        {
            // Lewanowicz's algorithm needs minutes at order 128.
            var times = Orders
                .Where(order => order < 128 || algorithm != RecurrenceAlgorithm.Lewanowicz)
                .Select(order => new ChebyshevBenchmarks { Order = order, Algorithm = algorithm }.ProcessorTime())
                .ToList();
            var cells = Orders.Select(
                (_, k) =>
                    k < times.Count ? times[k].ToString(times[k] < 10 ? "0.00" : "0", CultureInfo.InvariantCulture) : ""
            );
            Console.WriteLine(
                FormattableString.Invariant(
                    $"| {algorithm} | {string.Join(" | ", cells)} | {Math.Log(times[^1] / times[^3], 4):0.0} |"
                )
            );
        }
    }

    [GlobalSetup]
    public void Setup()
    {
        // The leading coefficient x² + 2 has no root at ±1, so that all four algorithms compute the same fraction.
        var random = new Random(Order);
        equation =
        [
            .. Enumerable.Range(0, Order).Select(_ => Poly.Tabulate(2, _ => random.Next(-99, 100))),
            new([2, 0, 1]),
        ];
    }

    [Benchmark]
    public int Image() => morphism.Image(equation, reduce: false, Algorithm).Numerator.Order;

    private double ProcessorTime()
    {
        Setup();
        var (start, runs) = (Environment.CpuUsage.TotalTime, 0);
        for (; (Environment.CpuUsage.TotalTime - start).TotalMilliseconds < 300; runs++)
        {
            _ = Image();
        }

        return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / runs;
    }
}
