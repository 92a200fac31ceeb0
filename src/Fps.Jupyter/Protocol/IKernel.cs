using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>A language behind a <see cref="KernelServer"/>. Calls come one at a time, and positions count UTF-16 units.</summary>
internal interface IKernel
{
    /// <summary>The name of the kernel's program, as Jupyter reports it.</summary>
    string Implementation { get; }

    /// <summary>What a console shows when it connects.</summary>
    string Banner { get; }

    /// <summary>The <c>language_info</c> that Jupyter saves in a notebook.</summary>
    JsonObject DescribeLanguage();

    /// <summary>Runs a cell, and gives the error that ended it, if any.</summary>
    CellError? Execute(Cell cell, Execution execution);

    Completions Complete(Cell cell, int cursor);

    /// <summary>The help on what stands at the cursor, by MIME type; null if there is none.</summary>
    JsonObject? Inspect(Cell cell, int cursor);

    Completeness Assess(Cell cell);
}

/// <summary>The text of a cell, and what the front end says about it.</summary>
internal sealed record Cell(string Code, JsonObject Metadata);

/// <summary>Why a cell failed. Front ends show the lines of the traceback.</summary>
internal sealed record CellError(string Name, string Message, IReadOnlyList<string> Traceback)
{
    public CellError(string name, string message)
        : this(name, message, message.Split('\n')) { }

    public JsonObject ToJson() =>
        new()
        {
            ["ename"] = Name,
            ["evalue"] = Message,
            ["traceback"] = Json.Strings(Traceback),
        };
}

/// <summary>The words that can replace the text from <paramref name="Start"/> to the cursor.</summary>
internal sealed record Completions(int Start, IReadOnlyList<string> Matches);

/// <summary>Whether a console should run what has been typed, or ask for another line.</summary>
internal enum Completeness
{
    Complete,
    Incomplete,
    Invalid,
    Unknown,
}
