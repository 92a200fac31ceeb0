using System.Diagnostics;
using System.Globalization;
using System.Runtime;

namespace Fps.Benchmarks;

/// <summary>The times of Fps, from a process of its own that is warm and meets each statement once.</summary>
internal static class OwnTimes
{
    public const string Command = "time-statements";

    // The runtime optimises a method after 30 calls, in the background.
    private const int LeastRounds = 64;
    private const int SettledMethods = 10;

    /// <summary>Milliseconds for each statement, null where it has no answer, and the peak memory in MB.</summary>
    public static (List<double?> Times, long Memory) Of(List<string> statements)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, [Command])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var child = Process.Start(start)!;
        statements.ForEach(child.StandardInput.WriteLine);
        child.StandardInput.Close();
        var lines = child.StandardOutput.ReadToEnd().Split('\n');
        return (
            [
                .. lines
                    .Take(statements.Count)
                    .Select(line => line is "" ? (double?)null : double.Parse(line, CultureInfo.InvariantCulture)),
            ],
            long.Parse(lines[statements.Count], CultureInfo.InvariantCulture)
        );
    }

    /// <summary>The other end of <see cref="Of"/>.</summary>
    public static void Serve()
    {
        var statements = Console.In.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        WarmUp(statements);
        foreach (var time in Array.ConvertAll(statements, Time))
        {
            Console.WriteLine(time?.ToString(CultureInfo.InvariantCulture));
        }

        using var self = Process.GetCurrentProcess();
        Console.WriteLine(self.PeakWorkingSet64 >> 20);
    }

    /// <summary>Runs statements other than those that will be timed.</summary>
    public static void WarmUp(IEnumerable<string> unseen)
    {
        var statements = Comparison.Read(Peer.Data("warm-up.txt")).Except(unseen).ToList();
        Settle(() => statements.ForEach(statement => Time(statement)));
    }

    /// <summary>Repeats some work until the compiler has nothing left to optimise.</summary>
    public static void Settle(Action work)
    {
        for (
            var (round, compiled) = (0, 0L);
            round < LeastRounds || JitInfo.GetCompiledMethodCount() > compiled + SettledMethods;
            round++
        )
        {
            compiled = JitInfo.GetCompiledMethodCount();
            work();
        }
    }

    private static double? Time(string statement)
    {
        StatementResult? result = null;
        var time = CpuClock.Time(() => result = new Session().Run(statement, Comparison.Options));
        return result!.Status == StatementStatus.Ok ? time : null;
    }
}
