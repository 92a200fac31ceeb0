using Microsoft.CodeAnalysis.CSharp;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace Fps.Interactive;

/// <summary>Joins statements to the C# cells of the notebook.</summary>
internal sealed class CSharpBridge(CSharpKernel kernel)
{
    /// <summary>The type that a C# variable can be declared with: the nodes of an <see cref="Expr"/>, for one, are internal.</summary>
    public static Type PublicTypeOf(object value)
    {
        var type = value.GetType();
        while (!type.IsVisible)
        {
            type = type.GetInterfaces().FirstOrDefault(IsPublicList) ?? type.BaseType!;
        }

        return type;

        static bool IsPublicList(Type type) =>
            type is { IsVisible: true, IsGenericType: true }
            && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>);
    }

    /// <summary>Copies the current value of each C# variable. Of several declarations of a name, the last counts.</summary>
    public void CopyTo(IDictionary<string, object> variables)
    {
        foreach (var variable in kernel.ScriptState?.Variables ?? [])
        {
            if (variable.Value is { } value)
            {
                variables[variable.Name] = value;
            }
            else
            {
                variables.Remove(variable.Name);
            }
        }
    }

    /// <summary>Declares a typed C# variable, unless the name is a keyword of C#.</summary>
    public Task SetAsync(string name, object value) =>
        SyntaxFacts.IsValidIdentifier(name) && SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None && name != "await"
            ? kernel.SetValueAsync(name, value, PublicTypeOf(value))
            : Task.CompletedTask;

    /// <summary>
    /// Supervises the computations of C# cells, and reports one that fails by its message alone. The host publishes a cell's diagnostics
    /// just before it fails the cell with a stack trace, and only the first failure is shown.
    /// </summary>
    public void SuperviseCells() =>
        kernel.AddMiddleware(
            async (command, context, next) =>
            {
                if (command is not SubmitCode)
                {
                    await next(command, context);
                    return;
                }

                var before = kernel.ScriptState;
                using var interrupt = new Interrupt(context.CancellationToken);
                using var supervision = new Supervision(command, context, interrupt);
                using var watch = context.KernelEvents.Subscribe(happened =>
                {
                    if (
                        happened is DiagnosticsProduced
                        && kernel.ScriptState != before
                        && kernel.ScriptState?.Exception is { } error
                    )
                    {
                        supervision.ClearProgress();
                        if (
                            error is FpsException
                            || (error is OperationCanceledException && interrupt.Token.IsCancellationRequested)
                        )
                        {
                            context.Fail(command, message: Describe(error));
                        }
                    }
                });
                await next(command, context);
            }
        );

    private static string Describe(Exception error) =>
        error switch
        {
            OperationCanceledException => "No result: The computation was cancelled.",
            NoResultException none when !none.Message.Contains(none.Stage, StringComparison.Ordinal) =>
                $"No result while {none.Stage}: {none.Message}",
            NoResultException => $"No result: {error.Message}",
            InvalidInputException { Excerpt: { } excerpt } => $"Error: {error.Message}\n{excerpt}",
            _ => $"Error: {error.Message}",
        };
}
