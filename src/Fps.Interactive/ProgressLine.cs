using System.Diagnostics;
using System.Net;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Fps.Interactive;

/// <summary>One line of output that appears after a second, is kept up to date, and is emptied at the end.</summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.25);

    private readonly Lock gate = new();
    private readonly string id = Guid.NewGuid().ToString();
    private readonly KernelCommand command;
    private readonly KernelInvocationContext context;
    private readonly Timer timer;
    private string? shown;
    private bool isOver;

    /// <summary>The text for a time that has passed comes from <paramref name="describe"/>; null leaves the line as it is.</summary>
    public ProgressLine(KernelCommand command, KernelInvocationContext context, Func<TimeSpan, string?> describe)
    {
        (this.command, this.context) = (command, context);
        var start = Stopwatch.GetTimestamp();
        timer = new Timer(_ => Show(describe(Stopwatch.GetElapsedTime(start))), null, Delay, Period);
    }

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

            FormattedValue[] forms =
            [
                new(
                    "text/html",
                    $"<div class=\"fps-progress\" style=\"opacity:.7\">{WebUtility.HtmlEncode(text)}</div>"
                ),
                new("text/plain", text),
            ];
            context.Publish(
                shown is null
                    ? new DisplayedValueProduced(text, command, forms, id)
                    : new DisplayedValueUpdated(text, id, command, forms)
            );
            shown = text;
        }
    }
}
