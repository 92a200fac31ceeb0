using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;

namespace Fps.Interactive;

/// <summary>One-line forms of the statements, such as <c>#!fourier "t^2 on [-pi, pi]" --name s</c>.</summary>
internal static partial class Magics
{
    public static void AddTo(CompositeKernel root, FpsKernel fps)
    {
        // A host may have a magic of the same name, such as #!help, and keeps it.
        foreach (
            var verb in fps.Verbs.Where(verb =>
                !root.KernelInfo.SupportedDirectives.Any(directive => directive.Name == $"#!{verb.Name}")
            )
        )
        {
            root.AddDirective<FpsMagic>(DirectiveOf(verb), (magic, context) => RunAsync(magic, fps, context));
        }

        // The host drops whatever follows #!fps on its line without a word.
        root.AddMiddleware(
            (command, context, next) =>
            {
                if (
                    context.Command is SubmitCode cell
                    && TextBesideKernelName().Match(cell.Code) is { Success: true } match
                )
                {
                    context.Fail(
                        cell,
                        message: $"Statements go on the lines below #!fps:\n#!fps\n{match.Groups[1].Value.TrimEnd()}"
                    );
                    return Task.CompletedTask;
                }

                return next(command, context);
            }
        );
    }

    private static KernelActionDirective DirectiveOf(HelpTopic verb)
    {
        var directive = new KernelActionDirective($"#!{verb.Name}")
        {
            Description = $"{verb.Summary} Example: {ExampleOf(verb)}",
            Parameters =
            {
                new KernelDirectiveParameter("--input", $"In quotes, the rest of the statement {verb.Usage}")
                {
                    AllowImplicitName = true,
                },
                new KernelDirectiveParameter("--name", "The variable that gets the result"),
            },
        };
        if (verb.Usage[verb.Name.Length..] is ['(', ..] or ['[', '(', ..])
        {
            directive.Parameters.Add(
                new KernelDirectiveParameter("--arguments", $"In quotes, what stands in brackets after {verb.Name}")
            );
        }

        return directive;
    }

    private static string ExampleOf(HelpTopic verb) =>
        $"#!{verb.Name} \"{verb.Example![verb.Name.Length..].TrimStart()}\"";

    private static async Task RunAsync(FpsMagic magic, FpsKernel fps, KernelInvocationContext context)
    {
        var verb = fps.Verbs.First(verb => magic.InvokedDirective == $"#!{verb.Name}");
        if (magic.Input is null)
        {
            // The host leaves the argument unset, without an error, when it is several words without quotes.
            context.Fail(magic, message: $"Put the input in quotes, as in: {ExampleOf(verb)}");
            return;
        }

        var assignment = magic.Name is null ? "" : $"{magic.Name} = ";
        var arguments = magic.Arguments is null ? "" : $"({magic.Arguments})";
        await fps.RunAsync($"{assignment}{verb.Name}{arguments} {magic.Input}", magic, context);
    }

    [GeneratedRegex(@"^#!fps[ \t]+([^#\s].*)", RegexOptions.Multiline)]
    private static partial Regex TextBesideKernelName();
}

/// <summary>What the host read from the line of a magic.</summary>
internal sealed class FpsMagic : KernelCommand
{
    public string? InvokedDirective { get; set; }

    public string? Input { get; set; }

    public string? Name { get; set; }

    public string? Arguments { get; set; }
}
