using System.Runtime.InteropServices.JavaScript;
using System.Text.Json.Nodes;

namespace Fps.Web;

/// <summary>What the page's worker can ask of Fps. Each answer is JSON. Lines count from 0.</summary>
internal static partial class Engine
{
    private static readonly FpsOptions PreviewOptions = new() { Timeout = TimeSpan.FromSeconds(5) };

    // The names after each line that has run, so that an edited script can go on from its first changed line.
    private static readonly List<Dictionary<string, object>> NamesAfter = [];

    /// <summary>Runs a line after those above it, and forgets those below. A line without a statement gives null.</summary>
    [JSExport]
    public static string Run(
        int line,
        string text,
        [JSMarshalAs<JSType.Function<JSType.String>>] Action<string> reportStage
    )
    {
        var session = SessionBefore(line);
        using var progress = new ComputationScope();
        progress.StageChanged += (_, _) => reportStage(progress.Stage ?? "");

        var statement = Script.Split(text).FirstOrDefault()?.Statement;
        var result = statement is null ? null : session.Run(statement);
        NamesAfter.RemoveRange(line, NamesAfter.Count - line);
        NamesAfter.Add(new(session.Variables));
        return Answers.Of(result)?.ToJsonString() ?? "null";
    }

    /// <summary>How the last line of a script is read, and the words that fit at a position in it. The script starts at the given line.</summary>
    [JSExport]
    public static string Preview(int line, string script, int position)
    {
        var session = SessionBefore(line);
        var last = script[(script.LastIndexOf('\n') + 1)..];
        var completion = session.Complete(last, position);
        var topic = session.Explain(last, position);
        var preview = new JsonObject
        {
            ["reading"] = Script.Split(last).Any() ? Answers.Of(session.Preview(script, PreviewOptions)) : null,
            ["topic"] = topic is null or { Kind: WordKind.Variable } ? null : Answers.Of(topic),
            ["wordStart"] = completion.Start,
            ["completions"] = Answers.Of(completion.Topics),
        };
        return preview.ToJsonString();
    }

    /// <summary>Warms the engine up, and gives every word of the language.</summary>
    [JSExport]
    public static string Start()
    {
        const string Question = "help ";

        // The first reading is slow, and on a phone it could use up the short budget of a preview.
        Answers.Of(new Session().Preview("fourier sqrt(t)/2 on [0, pi]"));
        return Answers.Of(new Session().Complete(Question, Question.Length).Topics).ToJsonString();
    }

    private static Session SessionBefore(int line)
    {
        var session = new Session();
        foreach (var name in line == 0 ? [] : NamesAfter[line - 1])
        {
            session.Variables.Add(name);
        }

        return session;
    }
}
