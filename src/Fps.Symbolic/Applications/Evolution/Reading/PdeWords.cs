using Fps.Expressions;

namespace Fps.Applications;

/// <summary>What the words of a boundary problem show before it is parsed.</summary>
internal static class PdeWords
{
    public static ImmutableArray<string> UsualVariables { get; } = ["x", "y", "z", "r", "rho", "theta", "phi", "t"];

    /// <summary>The name that is called with several arguments, as in u(0, t) or u_x(0, t).</summary>
    public static string UnknownOf(IReadOnlyList<Token> tokens)
    {
        List<string> called = [];
        foreach (var opening in OpeningsOfPoints(tokens))
        {
            var start = opening - 1;
            while (start > 0 && tokens[start - 1].End == tokens[start].Position && IsInName(tokens[start - 1]))
            {
                start--;
            }

            var isDifferential = start > 0 && tokens[start - 1].Text is "∂" or @"\partial";
            if (
                tokens[start].Kind == TokenKind.Name
                && !isDifferential
                && Stem(tokens[start]) is var stem
                && IsLetter(stem)
            )
            {
                called.Add(stem);
            }
        }

        var subscripted = tokens
            .Where(token => token.Text.Split('_') is [var stem, [>= 'a' and <= 'z', ..]] && IsLetter(stem))
            .Select(Stem);
        return called.Contains("u") ? "u" : called.Concat(subscripted).FirstOrDefault("u");
    }

    /// <summary>The usual names of variables that stand alone as an argument.</summary>
    public static IEnumerable<string> LoneArguments(IReadOnlyList<Token> tokens) =>
        Enumerable
            .Range(1, Math.Max(tokens.Count - 2, 0))
            .Where(k =>
                (tokens[k - 1].Opens && tokens[k + 1].Is(","))
                || (tokens[k - 1].Is(",") && (tokens[k + 1].Closes || tokens[k + 1].Is(",")))
            )
            .Where(k => tokens[k].Depth > tokens[0].Depth && UsualVariables.Contains(tokens[k].Text))
            .Select(k => tokens[k].Text)
            .Distinct();

    /// <summary>The names such as f and g that stand for any function, since they always have one variable in a bracket.</summary>
    public static IEnumerable<string> GeneralFunctions(IReadOnlyList<Token> tokens) =>
        Enumerable
            .Range(0, tokens.Count)
            .Where(k =>
                tokens[k].Kind == TokenKind.Name
                && Stem(tokens[k]).TrimEnd('0', '1', '2', '3', '4') is "f" or "g" or "h" or "F" or "G" or "phi" or "psi"
            )
            .GroupBy(k => tokens[k].Text)
            .Where(uses =>
                uses.All(k =>
                    k + 3 < tokens.Count
                    && tokens[k + 1].Is("(")
                    && tokens[k + 2].Kind == TokenKind.Name
                    && tokens[k + 3].Is(")")
                )
            )
            .Select(uses => uses.Key);

    private static bool IsLetter(string name) =>
        name != "D" && (name.Length == 1 || GreekLetters.LetterOf(name) is not null);

    private static bool IsInName(Token token) => token.Kind == TokenKind.Name || token.Text is "_" or "{" or "}";

    private static string Stem(Token token) => token.Text.Split('_')[0];

    private static IEnumerable<int> OpeningsOfPoints(IReadOnlyList<Token> tokens) =>
        Enumerable
            .Range(1, Math.Max(tokens.Count - 1, 0))
            .Where(k => tokens[k].Text is "(" or "[" && tokens[k - 1].End == tokens[k].Position)
            .Where(k =>
                tokens
                    .Skip(k + 1)
                    .TakeWhile(token => token.Depth > tokens[k].Depth)
                    .Any(token => token.Is(",") && token.Depth == tokens[k].Depth + 1)
            );
}
