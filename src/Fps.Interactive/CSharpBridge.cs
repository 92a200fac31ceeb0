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

        static bool IsPublicList(Type type) => type is { IsVisible: true, IsGenericType: true } && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>);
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
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? kernel.SetValueAsync(name, value, PublicTypeOf(value)) : Task.CompletedTask;

    /// <summary>
    /// Reports an <see cref="FpsException"/> that ends a C# cell by its message alone. The host publishes a cell's diagnostics just
    /// before it fails the cell with a stack trace, and only the first failure is shown.
    /// </summary>
    public void ShortenFpsErrors() => kernel.AddMiddleware(async (command, context, next) =>
    {
        var before = kernel.ScriptState;
        using var watch = command is not SubmitCode ? null : context.KernelEvents.Subscribe(happened =>
        {
            if (happened is DiagnosticsProduced && kernel.ScriptState != before && kernel.ScriptState?.Exception is FpsException error)
            {
                context.Fail(command, message: Describe(error));
            }
        });
        await next(command, context);
    });

    private static string Describe(FpsException error) => error switch
    {
        NoResultException none when !none.Message.Contains(none.Stage, StringComparison.Ordinal) => $"No result while {none.Stage}: {none.Message}",
        NoResultException => $"No result: {error.Message}",
        InvalidInputException { Position: { } position } => FormattableString.Invariant($"Error at character {position + 1} of the formula: {error.Message}"),
        _ => $"Error: {error.Message}",
    };
}
