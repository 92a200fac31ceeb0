using System.Diagnostics;

namespace Fps.Benchmarks;

/// <summary>Another system in a process of its own. It reads one request to a line, and ends each with a line "@answered" or "@failed".</summary>
internal sealed class Peer(
    string program,
    IReadOnlyList<string> arguments,
    IReadOnlyList<string> warmUp,
    double limitSeconds
) : IDisposable
{
    private const double StartUpSeconds = 60;

    // A peer that stops itself at the limit is spared a new start.
    private const double GraceSeconds = 0.3;

    private Process? process;

    /// <summary>A request after each other one, which is not timed and has the last word on whether that was answered.</summary>
    public string? Confirmation { get; init; }

    public static string Data(string name) => Path.Combine(AppContext.BaseDirectory, "Comparison", name);

    /// <summary>The milliseconds of processor time that an answer took; null if none came within the limit.</summary>
    public double? Time(string? request)
    {
        if (request is null)
        {
            return null;
        }

        if (process is null)
        {
            process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true }
            )!;
            if (warmUp.FirstOrDefault(line => Ask(line, StartUpSeconds) is null) is { } failed)
            {
                throw new InvalidOperationException($"{program} does not answer {failed}");
            }
        }

        return Ask(request, limitSeconds + GraceSeconds) is { } time && time <= 1000 * limitSeconds ? time : null;
    }

    public void Dispose()
    {
        process?.Kill(entireProcessTree: true);
        process?.Dispose();
        process = null;
    }

    private static async Task<string?> Verdict(StreamReader output)
    {
        while (await output.ReadLineAsync() is { } line)
        {
            if (line.Trim() is "@answered" or "@failed")
            {
                return line.Trim();
            }
        }

        return null;
    }

    private double? Ask(string request, double seconds) =>
        Exchange(request, seconds) is { } time
        && (Confirmation is null || Exchange(Confirmation, StartUpSeconds) is not null)
            ? time
            : null;

    private double? Exchange(string request, double seconds)
    {
        var (id, waited) = (process!.Id, Stopwatch.StartNew());
        var start = CpuClock.OfProcess(id);
        process.StandardInput.WriteLine(request);
        var verdict = Verdict(process.StandardOutput);

        // A peer that waits for input uses no processor time, so elapsed time has a limit too.
        while (
            !verdict.Wait(20)
            && CpuClock.OfProcess(id) - start < 1000 * seconds
            && waited.Elapsed.TotalSeconds < 10 * seconds
        ) { }

        var time = CpuClock.OfProcess(id) - start;
        if (!verdict.IsCompletedSuccessfully || verdict.Result is null)
        {
            Dispose();
            return null;
        }

        return verdict.Result == "@answered" ? time : null;
    }
}
