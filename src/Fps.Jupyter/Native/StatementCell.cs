using System.Globalization;
using System.Text.RegularExpressions;

namespace Fps.Jupyter;

/// <summary>A statement of a cell, with the time budget that is in force on its line.</summary>
internal sealed record CellStatement(string Text, FpsOptions? Options);

/// <summary>Reads a cell of statements. It may hold the lines <c>#!fps</c> and <c>#!timeout 120</c>, as in the C# kernel.</summary>
internal static partial class StatementCell
{
    /// <summary>Gives the statements, or the fault of a magic. To a script a magic is a comment, but it must not be ignored.</summary>
    public static (List<CellStatement> Statements, string? Fault) Read(string code)
    {
        List<CellStatement> statements = [];
        FpsOptions? options = null;
        // A list of terms may run over several lines, so those between two magics are split together.
        List<string> lines = [];
        void EndScript()
        {
            statements.AddRange(
                Script.Split(string.Join('\n', lines)).Select(found => new CellStatement(found.Statement, options))
            );
            lines.Clear();
        }

        foreach (var line in code.Split('\r', '\n'))
        {
            var magic = Magic().Match(line);
            var name = magic.Groups["name"].Value;
            var argument = magic.Groups["argument"].Value.Trim();
            if (!magic.Success)
            {
                lines.Add(line);
            }
            else if (name == "timeout")
            {
                EndScript();
                options = ReadTimeout(argument);
                if (options is null)
                {
                    return ([], "Give a number of seconds from 0.001 to 1e9, as in: #!timeout 120");
                }
            }
            else if (name != "fps")
            {
                return ([], $"This kernel has no magic #!{name}. Its cells hold statements, which 'help' lists.");
            }
            else if (argument.Length > 0)
            {
                return ([], $"Statements go on the lines below #!fps:\n#!fps\n{argument}");
            }
        }

        EndScript();
        return (statements, null);
    }

    /// <summary>A statement is one line, so no further line can mend it. Only a magic waits for more.</summary>
    public static Completeness Assess(string code)
    {
        var (statements, fault) = Read(code);
        if (fault is not null || statements.Any(statement => IsCutShort(statement.Text)))
        {
            return Completeness.Invalid;
        }

        var lastLine = code[(code.LastIndexOf('\n') + 1)..];
        return Magic().IsMatch(lastLine) ? Completeness.Incomplete : Completeness.Complete;
    }

    // The brackets of an interval need not be of one kind.
    private static bool IsCutShort(string statement) =>
        statement.Count("([{".Contains) > statement.Count(")]}".Contains) || "+-*/^=,".Contains(statement[^1]);

    private static FpsOptions? ReadTimeout(string argument)
    {
        var isNumber = double.TryParse(argument, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds);
        return isNumber && seconds is >= 0.001 and <= 1e9
            ? new FpsOptions { Timeout = TimeSpan.FromSeconds(seconds) }
            : null;
    }

    [GeneratedRegex(@"^#!(?<name>[A-Za-z][^\s#]*)(?<argument>[^#]*)")]
    private static partial Regex Magic();
}
