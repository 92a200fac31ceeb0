using Fps.Expressions;

namespace Fps.Recurrences;

/// <summary>Cuts the text of a recurrence into equations, values, and the ranges and cases that follow an equation.</summary>
internal static class RuleParts
{
    /// <summary>The places of the tokens of each part. Textbooks give a range in brackets, or after "for all" or "if".</summary>
    public static IEnumerable<(int Start, int End)> Of(IReadOnlyList<Token> tokens)
    {
        foreach (var (start, end) in EquationList.PartsOf(tokens))
        {
            var word = Enumerable
                .Range(start, end - start)
                .FirstOrDefault(k => tokens[k].Depth == tokens[start].Depth && IntroducesCase(tokens, k, end), -1);
            if (word >= 0)
            {
                if (word > start)
                {
                    yield return (start, word);
                }

                yield return (word + 1 == end ? word : word + 1, end);
            }
            else if (EndsInBracketedRange(tokens, start, end))
            {
                yield return (start, end - 5);
                yield return (end - 5, end);
            }
            else
            {
                var skipsAll = tokens[start].Is("all") && end - start > 1 && tokens[start + 1].Kind == TokenKind.Name;
                yield return (skipsAll ? start + 1 : start, end);
            }
        }
    }

    /// <summary>The condition in "n even", "n is odd", "even n" or "otherwise"; null for other words.</summary>
    public static Expr? CaseInWords(IReadOnlyList<Token> tokens, int start, int end, string indexName, Expr index)
    {
        if (end - start > 3)
        {
            return null;
        }

        var words = Enumerable.Range(start, end - start).Select(k => tokens[k].Text);
        return words.Where(word => word != "is" && word != indexName).ToList() switch
        {
            ["even"] => RelationExpr.Equal(Expr.Call("mod", index, 2), 0),
            ["odd"] => RelationExpr.Equal(Expr.Call("mod", index, 2), 1),
            ["otherwise" or "else"] => ConstantExpr.True,
            _ => null,
        };
    }

    private static bool IntroducesCase(IReadOnlyList<Token> tokens, int place, int end) =>
        place + 1 == end ? tokens[place].Text is "otherwise" or "else" : tokens[place].Text is "if" or "when";

    private static bool EndsInBracketedRange(IReadOnlyList<Token> tokens, int start, int end)
    {
        var opening = end - 5;
        return opening > start
            && tokens[opening].Is("(")
            && tokens[opening + 2].Text is ">" or ">="
            && tokens[end - 1].Is(")")
            && tokens[opening].Depth == tokens[start].Depth
            && tokens[opening - 1].End < tokens[opening].Position;
    }
}
