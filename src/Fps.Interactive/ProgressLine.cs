using System.Diagnostics;
using System.Net;

namespace Fps.Interactive;

/// <summary>A state of a progress line: the first is displayed under its id, and the later ones update it.</summary>
internal sealed record Progress(string Id, string Text, bool IsUpdate)
{
    public string Html => $"<div class=\"fps-progress\" style=\"opacity:.7\">{WebUtility.HtmlEncode(Text)}</div>";
}

/// <summary>
/// One line of output that appears after a second, is kept up to date, and is emptied at the end.
/// The kernel fps-native compiles this file too.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.25);

    private readonly Lock gate = new();
    private readonly string id = Guid.NewGuid().ToString();
    private readonly Action<Progress> publish;
    private readonly Timer timer;
    private string? shown;
    private bool isOver;

    /// <summary>The text for a time that has passed comes from <paramref name="describe"/>; null leaves the line as it is.</summary>
    public ProgressLine(Func<TimeSpan, string?> describe, Action<Progress> publish)
    {
        this.publish = publish;
        var start = Stopwatch.GetTimestamp();
        timer = new Timer(_ => Show(describe(Stopwatch.GetElapsedTime(start))), null, Delay, Period);
    }

    /// <summary>What Fps is doing; null between computations.</summary>
    public static string? Describe(ComputationScope scope, TimeSpan elapsed) =>
        scope.Stage is { } stage ? FormattableString.Invariant($"Fps is {stage}… {(int)elapsed.TotalSeconds} s") : null;

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            Show(shown is null ? null : "");
            isOver = true;
        }
    }

    private void Show(string? text)
    {
        lock (gate)
        {
            if (isOver || text is null || text == shown)
            {
                return;
            }

            publish(new Progress(id, text, IsUpdate: shown is not null));
            shown = text;
        }
    }
}
