namespace Fps.Expressions;

// Definitions by cases, as calls.
internal sealed partial class Parser
{
    private static bool IsOtherwise(Token word) => word.Text is "otherwise" or "else" or "elsewhere";

    private static InvalidInputException CasesNeeded(Token at) =>
        at.Error("'piecewise' takes pairs of a value and a condition, as in piecewise((0, t < 0), (t, true)).");

    private PiecewiseExpr ReadPiecewise(Token name)
    {
        var cases =
            !IsAtBracket ? []
            : Following.Is("{") && At(next + 2).Is("{") && IsPair(next + 2) ? Enclosed(ReadListedCases)
            : IsPair(next + 1) ? ReadItems(ReadCase)
            : ReadAlternatingCases(name);
        return cases.Count > 0 ? new PiecewiseExpr(cases) : throw CasesNeeded(name);
    }

    private bool IsPair(int place) =>
        At(place).Text is "(" or "[" or "{"
        && tokens
            .Skip(place + 1)
            .TakeWhile(token => token.Depth > tokens[place].Depth)
            .Any(token => token.Is(",") && token.Depth == tokens[place].Depth + 1);

    // Mathematica's Piecewise[{{value, condition}, …}, default].
    private List<(Expr Value, Expr Condition)> ReadListedCases()
    {
        var cases = ReadItems(ReadCase);
        return Accept(",") ? [.. cases, (ReadValue(), ConstantExpr.True)] : cases;
    }

    // Maple's piecewise(condition, value, …, default), and Mathematica's If[condition, value, default].
    private List<(Expr Value, Expr Condition)> ReadAlternatingCases(Token name)
    {
        var items = ReadItems(() => Spanned(ReadAny));
        if (items is not [var first, _, ..] || !IsCondition(first.Expression))
        {
            throw CasesNeeded(name);
        }

        return
        [
            .. items
                .Chunk(2)
                .Select(pair => (pair[^1].AsValue(), pair.Length == 2 ? pair[0].AsCondition() : ConstantExpr.True)),
        ];
    }

    // A last value may stand without a condition.
    private (Expr Value, Expr Condition) ReadCase()
    {
        var start = Current;
        if (!IsPair(next))
        {
            var rest = ReadValue();
            return Current.Is(",") ? throw CasesNeeded(start) : (rest, ConstantExpr.True);
        }

        return Enclosed(() =>
        {
            var value = ReadValue();
            Expect(",");
            var condition = ReadCaseCondition();
            return Current.Is(",") ? throw CasesNeeded(start) : (value, condition);
        });
    }

    private Expr ReadCaseCondition()
    {
        if (Current.Opens && IsOtherwise(Following))
        {
            return Enclosed(ReadCaseCondition);
        }

        if (!IsOtherwise(Current))
        {
            return Spanned(ReadAny).AsCondition();
        }

        next++;
        return ConstantExpr.True;
    }
}
