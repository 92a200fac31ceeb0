namespace Fps;

/// <summary>Text with one statement to a line.</summary>
public static class Script
{
    /// <summary>The statements of a script. Blank lines, comments from <c>#</c> on and closing semicolons are dropped.</summary>
    public static IEnumerable<ScriptLine> Split(string script) => Split(new StringReader(script));

    /// <summary>The statements of a script, as <see cref="Split(string)"/> gives them. A line is read only when its statement is asked for.</summary>
    public static IEnumerable<ScriptLine> Split(TextReader script)
    {
        ArgumentNullException.ThrowIfNull(script);
        return Statements();

        IEnumerable<ScriptLine> Statements()
        {
            for (var number = 1; script.ReadLine() is { } line; number++)
            {
                if (Trim(line.TrimStart('\uFEFF')) is { Length: > 0 } statement)
                {
                    yield return new(number, statement);
                }
            }
        }
    }

    /// <summary>Leading space stays, so that a position in the statement is also a position in the line.</summary>
    internal static string Trim(string line) => line.Split('#', 2)[0].TrimEnd().TrimEnd(';').TrimEnd();
}
