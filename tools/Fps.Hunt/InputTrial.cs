using System.Text.Json.Nodes;

namespace Fps.Hunt;

/// <summary>Changes one clause or token of a statement, and demands another answer, a refusal or a new warning.</summary>
internal static class InputTrial
{
    public const string Kind = "input";

    private const int Changes = 4;

    public static IEnumerable<(string Script, Finding Finding)> Run(int seed, TimeSpan allowance)
    {
        var mutations = new Mutations(new Random(seed));
        var statement = mutations.Vary(Problems.Of(seed).Statement);
        var original = Execute([statement], allowance);
        if (original.Status != StatementStatus.Ok)
        {
            yield break;
        }

        for (var k = 0; k < Changes; k++)
        {
            if (mutations.Of(statement) is { } mutation)
            {
                var changed = Execute(mutation.Lines, allowance);
                yield return (string.Join("; ", mutation.Lines), Judge(original, changed, mutation.MustBeTold));
            }
        }
    }

    public static Finding Judge(StatementResult original, StatementResult changed, bool mustBeTold)
    {
        if (changed.Status == StatementStatus.Error)
        {
            return new(Outcome.TrueError, changed.Message!);
        }

        if (changed.Status == StatementStatus.NoResult)
        {
            var isFault = changed.Message!.Contains("fault in Fps", StringComparison.Ordinal);
            return new(isFault ? Outcome.Fault : Outcome.NoResult, changed.Message);
        }

        if (changed.Warnings.Except(original.Warnings).FirstOrDefault() is { } warning)
        {
            return new(Outcome.Right, warning);
        }

        if (mustBeTold)
        {
            return Finding.Fault($"nothing is said of the change to: {original.Statement}");
        }

        return AnswerOf(changed) == AnswerOf(original)
            ? Finding.Fault($"the answer is that of: {original.Statement}")
            : Finding.Right;
    }

    private static StatementResult Execute(string[] lines, TimeSpan allowance)
    {
        var session = new Session();
        return Trial.Within(allowance, () => Array.ConvertAll(lines, line => session.Run(line))[^1]);
    }

    private static string AnswerOf(StatementResult result)
    {
        var fields = JsonNode.Parse(result.ToJson())!.AsObject();
        fields.Remove("statement");
        fields.Remove("reading");
        fields.Remove("ms");
        return fields.ToJsonString() + (result.Value as Plot)?.ToSvg();
    }
}
