using Fps.Expressions;

namespace Fps.Applications;

/// <summary>A differential equation and its conditions as they were typed, with the name of the unknown function and its variable.</summary>
internal sealed record EquationText(
    string Name,
    SymbolExpr Variable,
    RelationExpr Equation,
    ImmutableArray<RelationExpr> Conditions
)
{
    public const string Example = "y'' + 2y = abs(t)";

    /// <summary>Reads parts between commas. The parser is given the tokens of one part, the options, and the name that must stay a symbol.</summary>
    public static EquationText Read(
        IReadOnlyList<Token> tokens,
        SymbolExpr? variable,
        Func<Range, ParseOptions, string, Expr> parse
    )
    {
        var unknown = tokens.Where((_, k) => IsDerivative(tokens, k)).DistinctBy(token => token.Text).ToList() switch
        {
            [] => throw new InvalidInputException(
                $"No derivative occurs here. An equation is written as in: {Example}"
            ),
            [var only] => only.Text,
            [_, var second, ..] => throw second.Error(
                $"'{second.Text}' is a second unknown function, and Fps solves for one."
            ),
        };
        variable ??= VariableOf(tokens, unknown);
        var options = new ParseOptions { Functions = ImmutableHashSet.Create(unknown), ImpliedArgument = variable };
        var parts = EquationList
            .PartsOf(tokens)
            .ConvertAll(part =>
                parse(part.Start..part.End, options, variable.Name)
                    is RelationExpr { Relation: Relation.Equal } relation
                    ? relation
                    : throw new InvalidInputException(
                        $"An equation is needed here, as in: {Example}",
                        tokens[part.Start].Position,
                        tokens[part.End - 1].End - tokens[part.Start].Position
                    )
            );
        return new(unknown, variable, parts[0], [.. parts.Skip(1)]);
    }

    /// <summary>The factor of each value of the unknown function, and the rest, in the left side less the right.</summary>
    public static (List<(DerivativeExpr Unknown, Expr Factor)> Terms, Expr Free) Linear(
        RelationExpr equation,
        Partials? partials = null
    )
    {
        var unknowns = (partials?.In(equation) ?? equation.Nodes().OfType<DerivativeExpr>().Distinct()).ToList();
        var symbols = unknowns.Select((_, k) => new SymbolExpr(FormattableString.Invariant($"#{k}"))).ToList();
        Expr Hide(Expr node) =>
            node is DerivativeExpr unknown && unknowns.IndexOf(unknown) is >= 0 and var k ? symbols[k] : node.Map(Hide);
        bool IsFree(Expr part) => !symbols.Exists(part.DependsOn);
        bool IsLinear(Expr part) =>
            part is SymbolExpr
            || IsFree(part)
            || (part is SumExpr && part.Children.All(IsLinear))
            || (
                part is ProductExpr
                && part.Children.Where(factor => !IsFree(factor)).ToList() is [var only]
                && IsLinear(only)
            );

        var difference = Hide(equation.Left - equation.Right);
        return IsLinear(difference)
            ? (
                [.. unknowns.Zip(symbols, (unknown, symbol) => (unknown, Derivative.Of(difference, symbol)))],
                symbols.Aggregate(difference, (rest, symbol) => rest.Replace(symbol, 0))
            )
            : throw new NoResultException(
                $"Fps solves linear equations only, and this is not linear in {partials?.Unknown ?? unknowns[0].Name}."
            );
    }

    /// <summary>y′, or y^(4) where y is neither t nor x.</summary>
    private static bool IsDerivative(IReadOnlyList<Token> tokens, int place) =>
        tokens[place].Kind == TokenKind.Name
        && Enumerable.Range(place + 1, Math.Min(5, tokens.Count - place - 1)).Select(k => tokens[k]).ToList() switch
        {
            [{ Text: "'" }, ..] => true,
            [{ Text: "^" }, { Text: "(" }, { Kind: TokenKind.Number }, { Text: ")" }, ..] => !tokens.Any(token =>
                token.Is("'")
            )
                && tokens[place].Text is not ("t" or "x" or "e" or "i" or "pi")
                && !FunctionNames.Contains(tokens[place].Text),
            _ => false,
        };

    /// <summary>The argument of the unknown in the equation; else t or x, whichever occurs.</summary>
    private static SymbolExpr VariableOf(IReadOnlyList<Token> tokens, string unknown)
    {
        var equation = tokens.Take(EquationList.PartsOf(tokens)[0].End).ToList();
        var arguments = Enumerable
            .Range(0, equation.Count)
            .Where(k => equation[k].Is(unknown))
            .Select(k => equation.Skip(k + 1).SkipWhile(token => token.Is("'")).Take(7).ToList())
            .Select(rest => rest is [{ Text: "^" }, ..] ? rest.Skip(4).ToList() : rest)
            .Select(rest =>
                rest is [{ Text: "(" or "[" }, { Kind: TokenKind.Name } name, { Closes: true }, ..] ? name.Text : null
            );
        var usual = ImmutableArray
            .Create("t", "x")
            .Where(name => name != unknown)
            .OrderBy(name => !equation.Exists(token => token.Is(name)));
        return new(arguments.FirstOrDefault(name => name is not null) ?? usual.First());
    }
}
