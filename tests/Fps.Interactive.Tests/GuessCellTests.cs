using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace Fps.Interactive.Tests;

public class GuessCellTests
{
    [Test]
    public async Task CellsAndMagicsTakePastedTermsAndVariables()
    {
        using CompositeKernel kernel = [new CSharpKernel().UseValueSharing()];
        kernel.DefaultKernelName = "csharp";
        FpsExtension.Load(kernel);
        await kernel.SendAsync(
            new SubmitCode("long[] data = [1, 3, 9, 27]; var text = \"# b-file\\n0 1\\n1 3\\n2 9\\n3 27\\n\";")
        );
        string[] cells =
        [
            "#!guess \"1 3 9 27 …\"",
            "#!guess \"data\"",
            "#!guess \"text\"",
            "#!fps\nguess data",
            "#!fps\nguess\n# b-file\n0 1\n1 3\n2 9\n3 27",
        ];
        foreach (var cell in cells)
        {
            var events = (await kernel.SendAsync(new SubmitCode(cell))).Events;
            var shown = events.OfType<DisplayEvent>().SelectMany(display => display.FormattedValues);
            Assert.That(events.OfType<CommandFailed>().Select(failure => failure.Message), Is.Empty, cell);
            Assert.That(shown.Select(form => form.Value), Has.Some.Contains("a(4) = 81"), cell);
        }
    }
}
