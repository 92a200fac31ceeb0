using System.Diagnostics;
using System.Numerics;
using BenchmarkDotNet.Attributes;

namespace Fps.Benchmarks;

public class GuessBenchmarks
{
    private const int Order = 6;
    private const int Degree = 12;

    private readonly Expr[] recurrent = RecurrentTerms(200);
    private readonly BigInteger[] partitions = PartitionNumbers(1000);

    /// <summary>The first run of each, the best of five more, and the most memory that the process has held.</summary>
    public static void PrintTimesAndMemory()
    {
        var benchmarks = new GuessBenchmarks();
        (string Name, Func<object> Run)[] rows =
        [
            ("Order 6 and degree 12 from 200 terms", benchmarks.OrderSixDegreeTwelve),
            ("1,000 partition numbers refused", () => benchmarks.RefusalOfThousandTerms()),
        ];
        Table.Start("Guess", "First ms", "Later ms", "Peak MB");
        foreach (var (name, run) in rows)
        {
            var times = Enumerable.Range(0, 6).Select(_ => CpuClock.Time(() => run())).ToList();
            using var self = Process.GetCurrentProcess();
            Table.Row(name, times[0], times.Skip(1).Min(), self.PeakWorkingSet64 >> 20);
        }
    }

    [Benchmark]
    public Sequence OrderSixDegreeTwelve()
    {
        var sequence = Sequence.Guess(recurrent);
        return sequence.Recurrence.Order == Order
            ? sequence
            : throw new InvalidOperationException("The order is wrong.");
    }

    [Benchmark]
    public string RefusalOfThousandTerms()
    {
        try
        {
            throw new InvalidOperationException($"There is a false guess: {Sequence.Guess(partitions)}");
        }
        catch (NoResultException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>Fractions of thousands of digits, from a recurrence whose 91 coefficients are arbitrary digits.</summary>
    private static Expr[] RecurrentTerms(int count)
    {
        var random = new Random(1);
        var digits = Enumerable
            .Range(0, Order + 1)
            .Select(_ => random.GetItems([1, 2, 3, 4, 5, 6, 7, 8, 9], Degree + 1));
        var coefficients = digits.Select(row => Expr.Parse(string.Join(" + ", row.Select((c, j) => $"{c} n^{j}"))));
        var initial = Enumerable.Range(0, Order).ToDictionary(n => n, n => (Expr)(n + 1));
        var sequence = Recurrence.Of([.. coefficients], initialValues: initial).Solve();
        return [.. Enumerable.Range(0, count).Select(n => sequence[n])];
    }

    private static BigInteger[] PartitionNumbers(int count)
    {
        var numbers = new BigInteger[count];
        numbers[0] = 1;
        for (var part = 1; part < count; part++)
        {
            for (var n = part; n < count; n++)
            {
                numbers[n] += numbers[n - part];
            }
        }

        return numbers;
    }
}
