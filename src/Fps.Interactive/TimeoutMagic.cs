using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;

namespace Fps.Interactive;

/// <summary><c>#!timeout 120</c> sets the time budget of each computation in the rest of its cell.</summary>
internal sealed class TimeoutMagic : KernelCommand
{
    private static readonly ConditionalWeakTable<KernelCommand, FpsOptions> OptionsByCell = [];

    public string? Seconds { get; set; }

    public static void AddTo(CompositeKernel root) =>
        root.AddDirective<TimeoutMagic>(
            new KernelActionDirective("#!timeout")
            {
                Description =
                    "Sets the time budget of each Fps computation in the rest of this cell. Example: #!timeout 120",
                Parameters =
                {
                    new KernelDirectiveParameter("--seconds", "The budget; 30 by default") { AllowImplicitName = true },
                },
            },
            (magic, context) =>
            {
                magic.Apply(context);
                return Task.CompletedTask;
            }
        );

    public static FpsOptions? OptionsOf(KernelInvocationContext context) =>
        OptionsByCell.TryGetValue(context.Command, out var options) ? options : null;

    private void Apply(KernelInvocationContext context)
    {
        if (
            double.TryParse(Seconds, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds is >= 0.001 and <= 1e9
        )
        {
            OptionsByCell.AddOrUpdate(context.Command, new FpsOptions { Timeout = TimeSpan.FromSeconds(seconds) });
        }
        else
        {
            context.Fail(this, message: "Give a number of seconds from 0.001 to 1e9, as in: #!timeout 120");
        }
    }
}
