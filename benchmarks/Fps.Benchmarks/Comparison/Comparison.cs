using System.Diagnostics;
using System.Globalization;

namespace Fps.Benchmarks;

/// <summary>Runs the same statements in Fps, Maxima and SymPy, and prints the processor time of each.</summary>
internal static class Comparison
{
    private const int LimitSeconds = 10;
    private const int WarmUpSeconds = 12;

    private static readonly string[] Packages = ["maxima", "maxima-share", "python3-sympy", "python3-mpmath"];

    private static readonly Problem[] PeerWarmUp = [.. new[]
    {
        "series sin(3*x)", "series atan(3*x)", "series 1/(3 - x)", "fourier 3*t^2 on [0, 5]", "sine exp(3*t) on [0, 5]", "solve a(n+1) = 3*a(n) + 1, a(0) = 5",
    }.Select(Problem.Of)!];

    /// <summary>Case files take the place of the built-in statements and of the large workloads.</summary>
    public static void Run(string[] arguments)
    {
        var (limit, files) = arguments is ["--limit", var seconds, .. var rest] ? (double.Parse(seconds, CultureInfo.InvariantCulture), rest) : (LimitSeconds, arguments);
        var statements = (files is [] ? [Peer.Data("statements.txt")] : files).SelectMany(Read).Distinct().ToList();
        InstallPeers();
        var options = new FpsOptions { Timeout = TimeSpan.FromSeconds(LimitSeconds) };
        WarmUp([.. Read(Peer.Data("warm-up.txt")).Except(statements)]);
        var own = statements.ConvertAll(statement => Time(statement, options));
        using (var self = Process.GetCurrentProcess())
        {
            Console.WriteLine(FormattableString.Invariant($"Peak memory of Fps over all statements: {self.PeakWorkingSet64 >> 20} MB"));
        }

        using var maxima = Maxima.Start(PeerWarmUp, limit);
        using var sympy = SymPy.Start(PeerWarmUp, limit);
        var first = Task.Run(() => statements.ConvertAll(statement => maxima.Time(Maxima.Request(Problem.Of(statement)))));
        var second = statements.ConvertAll(statement => sympy.Time(SymPy.Request(Problem.Of(statement))));
        Print([.. statements.Select((statement, k) => new Row(statement, own[k], first.Result[k], second[k]))]);
        if (files is [])
        {
            new Workloads(maxima, sympy, options).Print();
        }
    }

    /// <summary>A line is a statement, or "level | statement | options". Those that should end in an error are left out.</summary>
    private static IEnumerable<string> Read(string path) => File.ReadLines(path).Where(line => line is not ("" or ['#', ..]))
        .Select(line => line.Split('|', StringSplitOptions.TrimEntries)).Where(fields => fields[0] != "error").Select(fields => fields[Math.Min(1, fields.Length - 1)]);

    private static void InstallPeers()
    {
        using var query = Process.Start(new ProcessStartInfo("dpkg-query", ["--show", "--showformat", "${db:Status-Status}\n", .. Packages]) { RedirectStandardOutput = true })!;
        if (query.StandardOutput.ReadToEnd().Split('\n').Count(status => status == "installed") == Packages.Length)
        {
            return;
        }

        foreach (var arguments in (string[][])[["update", "-qq"], ["install", "-qq", "--yes", "--no-install-recommends", .. Packages]])
        {
            using var apt = Process.Start("apt-get", arguments);
            apt.WaitForExit();
            if (apt.ExitCode != 0)
            {
                throw new InvalidOperationException($"Install {string.Join(", ", Packages)}, or run this as root.");
            }
        }
    }

    /// <summary>Other statements of the same kinds, until the compiler has optimised what they use.</summary>
    private static void WarmUp(List<string> statements)
    {
        for (var spent = 0.0; spent < 1000 * WarmUpSeconds;)
        {
            spent += CpuClock.Time(() => statements.ForEach(statement => new Session().Run(statement)));
        }
    }

    private static double? Time(string statement, FpsOptions options)
    {
        StatementResult? result = null;
        var time = CpuClock.Time(() => result = new Session().Run(statement, options));
        return result!.Status == StatementStatus.Ok ? time : null;
    }

    private static void Print(List<Row> rows)
    {
        Table.Start("Statement", "Fps, ms", "Maxima, ms", "SymPy, ms", "Lead");
        rows.ForEach(row => Table.Row($"`{row.Statement}`", row.Fps, row.Maxima, row.SymPy, row.Lead));
        Table.Start("Statements", "Count", "Fps answers", "Maxima answers", "SymPy answers", "Fps, ms", "Lead over Maxima", "Over SymPy", "Over the faster", "Fps slower on");
        foreach (var group in rows.GroupBy(row => row.Kind).Concat(rows.GroupBy(_ => "all")))
        {
            Table.Row(
                group.Key, group.Count(), group.Count(row => row.Fps is not null), group.Count(row => row.Maxima is not null), group.Count(row => row.SymPy is not null),
                Mean(group.Select(row => row.Fps)), Mean(group.Select(row => row.Maxima / row.Fps)), Mean(group.Select(row => row.SymPy / row.Fps)),
                Mean(group.Select(row => row.Lead)), group.Count(row => row.Lead < 1));
        }
    }

    /// <summary>The geometric mean of the values that are present.</summary>
    private static double? Mean(IEnumerable<double?> values) =>
        values.Average(value => value is { } present ? Math.Log(present) : (double?)null) is { } mean ? Math.Exp(mean) : null;

    private sealed record Row(string Statement, double? Fps, double? Maxima, double? SymPy)
    {
        public double? Lead => new[] { Maxima, SymPy }.Min() / Fps;

        public string Kind => Statement.Split(' ')[0] switch
        {
            "series" => "power series",
            "fourier" or "sine" or "cosine" or "parseval" => "Fourier series",
            "solve" => "recurrences",
            "de" or "thde" => "equations",
            _ => "orthogonal series",
        };
    }
}
