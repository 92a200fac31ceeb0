using System.Diagnostics;
using System.Globalization;

namespace Fps.Benchmarks;

/// <summary>Runs the same statements in Fps, Maxima and SymPy, and prints the processor time of each.</summary>
internal static class Comparison
{
    private const int LimitSeconds = 10;

    // A pause of the garbage collector is longer than most statements, so Fps and Maxima get the median of several processes.
    private const int Processes = 3;

    private static readonly string[] Packages = ["maxima", "maxima-share", "python3-sympy", "python3-mpmath"];

    private static readonly Problem[] PeerWarmUp =
    [
        .. new[]
        {
            "series sin(3*x)",
            "series atan(3*x)",
            "series 1/(3 - x)",
            "series asin(3*x)",
            "series log(1 + 3*x)",
            "series cos(3*x)^2",
            "series (1 + 3*x)^(1/3)",
            "series exp(3*x)*cos(3*x)",
            "series exp(3*x) at 1",
            "fourier 3*t^2 on [0, 5]",
            "sine exp(3*t) on [0, 5]",
            "solve a(n+1) = 3*a(n) + 1, a(0) = 5",
            "solve a(n+2) = 3*a(n+1) + a(n), a(0) = 5, a(1) = 1",
            "solve a(n+1) = (n+3)*a(n), a(0) = 5",
        }.Select(Problem.Of)!,
    ];

    public static FpsOptions Options { get; } = new() { Timeout = TimeSpan.FromSeconds(LimitSeconds) };

    /// <summary>Case files take the place of the built-in statements and of the large workloads; --workloads runs only those.</summary>
    public static void Run(string[] arguments)
    {
        var (limit, files) = arguments is ["--limit", var seconds, .. var rest]
            ? (double.Parse(seconds, CultureInfo.InvariantCulture), rest)
            : (LimitSeconds, arguments);
        InstallPeers();
        using var sympy = SymPy.Start(PeerWarmUp, limit);
        if (files is not ["--workloads"])
        {
            var statements = (files is [] ? [Peer.Data("statements.txt")] : files).SelectMany(Read).Distinct().ToList();
            var runs = Enumerable.Range(0, Processes).Select(_ => OwnTimes.Of(statements)).ToList();
            var (own, first) = (Medians(runs.ConvertAll(run => run.Times)), TimesOfMaxima(statements, limit));
            var second = statements.ConvertAll(statement => sympy.Time(SymPy.Request(Problem.Of(statement))));
            Print([.. statements.Select((statement, k) => new Row(statement, own[k], first[k], second[k]))]);
            Console.WriteLine(
                FormattableString.Invariant(
                    $"\nPeak memory of Fps over all statements: {runs.Max(run => run.Memory)} MB"
                )
            );
        }

        if (files is [] or ["--workloads"])
        {
            OwnTimes.WarmUp([]);
            using var maxima = Maxima.Start(PeerWarmUp, limit);
            new Workloads(maxima, sympy, Options).Print();
        }
    }

    /// <summary>A line is a statement, or "level | statement | options". Those that should end in an error are left out.</summary>
    public static IEnumerable<string> Read(string path) =>
        File.ReadLines(path)
            .Where(line => line is not ("" or ['#', ..]))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(fields => fields[0] != "error")
            .Select(fields => fields[Math.Min(1, fields.Length - 1)]);

    public static void InstallPeers()
    {
        var status = new ProcessStartInfo(
            "dpkg-query",
            ["--show", "--showformat", "${db:Status-Status}\n", .. Packages]
        );
        (status.RedirectStandardOutput, status.RedirectStandardError) = (true, true);
        using var query = Process.Start(status)!;
        if (query.StandardOutput.ReadToEnd().Split('\n').Count(line => line == "installed") == Packages.Length)
        {
            return;
        }

        foreach (
            var arguments in (string[][])
                [
                    ["update", "-qq"],
                    ["install", "-qq", "--yes", "--no-install-recommends", .. Packages],
                ]
        )
        {
            using var apt = Process.Start("apt-get", arguments);
            apt.WaitForExit();
            if (apt.ExitCode != 0)
            {
                throw new InvalidOperationException($"Install {string.Join(", ", Packages)}, or run this as root.");
            }
        }
    }

    /// <summary>A statement that fails in one process is not tried in the next.</summary>
    private static List<double?> TimesOfMaxima(List<string> statements, double limit)
    {
        List<List<double?>> runs = [];
        while (runs.Count < Processes)
        {
            using var maxima = Maxima.Start(PeerWarmUp, limit);
            runs.Add([
                .. statements.Select(
                    (statement, k) =>
                        runs.Exists(run => run[k] is null) ? null : maxima.Time(Maxima.Request(Problem.Of(statement)))
                ),
            ]);
        }

        return Medians(runs);
    }

    private static List<double?> Medians(List<List<double?>> runs) =>
        [
            .. runs[0]
                .Select(
                    (_, k) =>
                        runs.Exists(run => run[k] is null)
                            ? null
                            : runs.Select(run => run[k]).Order().ElementAt(runs.Count / 2)
                ),
        ];

    private static void Print(List<Row> rows)
    {
        Table.Start("Statement", "Fps, ms", "Maxima, ms", "SymPy, ms", "Lead");
        rows.ForEach(row => Table.Row($"`{row.Statement}`", row.Fps, row.Maxima, row.SymPy, row.Lead));
        Table.Start(
            "Statements",
            "Count",
            "Fps answers",
            "Maxima answers",
            "SymPy answers",
            "Fps, ms",
            "Lead over Maxima",
            "Over SymPy",
            "Over the faster",
            "Fps slower on"
        );
        foreach (var group in rows.GroupBy(row => row.Kind).Concat(rows.GroupBy(_ => "all")))
        {
            Table.Row(
                group.Key,
                group.Count(),
                group.Count(row => row.Fps is not null),
                group.Count(row => row.Maxima is not null),
                group.Count(row => row.SymPy is not null),
                Mean(group.Select(row => row.Fps)),
                Mean(group.Select(row => row.Maxima / row.Fps)),
                Mean(group.Select(row => row.SymPy / row.Fps)),
                Mean(group.Select(row => row.Lead)),
                group.Count(row => row.Lead < 1)
            );
        }
    }

    /// <summary>The geometric mean of the values that are present.</summary>
    private static double? Mean(IEnumerable<double?> values) =>
        values.Average(value => value is { } present ? Math.Log(present) : (double?)null) is { } mean
            ? Math.Exp(mean)
            : null;

    private sealed record Row(string Statement, double? Fps, double? Maxima, double? SymPy)
    {
        public double? Lead => new[] { Maxima, SymPy }.Min() / Fps;

        public string Kind =>
            Statement.Split(' ')[0] switch
            {
                "series" => "power series",
                "fourier" or "sine" or "cosine" or "parseval" => "Fourier series",
                "solve" => "recurrences",
                "de" or "thde" => "equations",
                _ => "orthogonal series",
            };
    }
}
