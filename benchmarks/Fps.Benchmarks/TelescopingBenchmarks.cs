using System.Diagnostics;

namespace Fps.Benchmarks;

/// <summary>
/// Recurrences of binomial sums beside Maxima's Zeilberger. Both find the telescoper and its certificate; Fps also proves the boundary
/// terms, checks the recurrence and writes it. Each run starts from nothing: Fps keeps no result between calls.
/// </summary>
internal static class TelescopingBenchmarks
{
    private const double LimitSeconds = 300;
    private const double WarmUpMilliseconds = 8000;
    private const int Runs = 7;

    // Maxima gets several runs of a sum only if they are short.
    private const double LongMilliseconds = 3000;

    private static readonly (string Term, int Order)[] Sums =
    [
        .. Enumerable
            .Range(3, 6)
            .Select(power => (FormattableString.Invariant($"binomial(n, k)^{power}"), (power + 1) / 2)),
        ("binomial(n, k)^2*binomial(n + k, k)", 2),
        ("binomial(n, k)^2*binomial(n + k, k)^2", 2),
    ];

    /// <summary>With the option "alone", Maxima is left out.</summary>
    public static void Run(string[] options)
    {
        for (var spent = 0.0; spent < WarmUpMilliseconds; )
        {
            spent += Sums.Sum(OwnTime);
        }

        using var maxima = options is ["alone"] ? null : StartMaxima();
        Table.Start("Term of the sum", "Order", "Fps ms", "Maxima ms", "Ratio");
        List<double> ratios = [];
        foreach (var sum in Sums)
        {
            var own = Enumerable.Range(0, Runs).Min(_ => OwnTime(sum));
            var other = maxima is null ? null : PeerTime(maxima, sum);
            ratios.AddRange(other is double time ? [time / own] : []);
            Table.Row($"`{sum.Term}`", sum.Order, own, other, other / own);
        }

        using var self = Process.GetCurrentProcess();
        Table.Start("Sums that both answered", "Geometric mean of the ratios", "Peak MB of Fps");
        Table.Row(
            ratios.Count,
            ratios.Count == 0 ? null : Math.Exp(ratios.Average(Math.Log)),
            self.PeakWorkingSet64 >> 20
        );
    }

    private static double OwnTime((string Term, int Order) sum) =>
        CpuClock.Time(() =>
        {
            var recurrence = Recurrence.OfSum($"sum({sum.Term}, k, 0, n)");
            if (recurrence.Order != sum.Order || recurrence.Certificate is null)
            {
                throw new InvalidOperationException(
                    $"The recurrence for {sum.Term} is not the least, or has no certificate."
                );
            }
        });

    private static Peer StartMaxima() =>
        new(
            "maxima",
            ["--very-quiet"],
            [
                $"load(\"{Peer.Data("peer.mac")}\")$ load(zeilberger)$ attempt([], 0, true)$",
                Request(("binomial(n, k)^2", 1)),
            ],
            LimitSeconds
        )
        {
            Confirmation = "judge()$",
        };

    private static string Request((string Term, int Order) sum) =>
        FormattableString.Invariant(
            $"attempt([], Zeilberger({sum.Term}, k, n), is(length(second(first(result))) = {sum.Order + 1}))$"
        );

    private static double? PeerTime(Peer maxima, (string Term, int Order) sum)
    {
        var first = maxima.Time(Request(sum));
        return first < LongMilliseconds
            ? Enumerable.Range(1, Runs - 1).Select(_ => maxima.Time(Request(sum))).Append(first).Min()
            : first;
    }
}
