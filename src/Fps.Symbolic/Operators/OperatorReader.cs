using Fps.Expressions;

namespace Fps.Operators;

/// <summary>Reads a formula in S or D as an operator. Factors are multiplied in the order in which they are written.</summary>
internal static class OperatorReader
{
    /// <param name="formula">The formula.</param>
    /// <param name="variable">The index or variable, if the user named it.</param>
    /// <param name="named">The operators that symbols of the formula stand for.</param>
    public static OreOperator Read(Expr formula, SymbolExpr? variable, IReadOnlyDictionary<string, OreOperator> named)
    {
        var operands = formula
            .Symbols()
            .Where(symbol => named.ContainsKey(symbol.Name))
            .Select(symbol => named[symbol.Name])
            .ToList();
        var kind = operands.Count > 0 ? OperatorRing.CommonKind(operands) : KindOf(formula, variable);
        if (variable is not null && !variable.Equals(kind.Variable))
        {
            throw new InvalidInputException($"This is {kind}, not in {variable}.");
        }

        var ring = new OperatorRing(kind, operands.SelectMany(operand => operand.Coefficients.Values).Append(formula));
        var value = ring.Write(Evaluate(InputSize.Checked(formula)));
        return MathObject.Warned(value, formula.AllWarnings.Concat(MissingVariable(formula, kind.Variable)));

        OrePoly Evaluate(Expr part) =>
            part switch
            {
                SymbolExpr symbol when named.TryGetValue(symbol.Name, out var value) => ring.Read(value),
                SymbolExpr when part.Equals(kind.Generator) => ring.Algebra.Term(1, 1),
                _ when !part.Symbols().Any(symbol => symbol.Equals(kind.Generator) || named.ContainsKey(symbol.Name)) =>
                    ring.Algebra.Term(ring.Read(part)),
                SumExpr => part.Children.Select(Evaluate).Aggregate((a, b) => a + b),
                ProductExpr => part.Children.Select(Evaluate).Aggregate((a, b) => a * b),
                PowerExpr { Exponent: NumberExpr { Value.AsInt32: int exponent } } power => OperatorRing.Power(
                    Evaluate(power.Base),
                    exponent
                ),
                _ => throw new InvalidInputException(
                    $"{part} is not an operator: only sums, products and whole powers of {kind.Generator} are."
                ),
            };
    }

    /// <summary>The parser inverts a product factor by factor without reversing it, which is wrong for operators; so none may be inverted.</summary>
    public static void RefuseInvertedBrackets(ImmutableArray<Token> tokens, Func<string, bool> isOperator)
    {
        for (var open = 0; open < tokens.Length; open++)
        {
            Budget.Check();
            var inside = tokens.Skip(open + 1).TakeWhile(token => token.Depth > tokens[open].Depth).ToList();
            var after = tokens
                .Skip(open + inside.Count + 2)
                .Where(token => !token.Is("(") && !token.Is("{"))
                .Take(2)
                .ToList();
            var isInverted =
                (open > 0 && tokens[open - 1].Is("/"))
                || after
                    is [{ Text: "^" }, not { Kind: TokenKind.Number }]
                        or [{ Kind: TokenKind.Superscript, Text: ['-', ..] }, ..];
            if (isInverted && inside.Count > 1 && inside.Exists(token => isOperator(token.Text)))
            {
                throw tokens[open]
                    .Error(
                        "An operator in brackets takes only a plain positive power. Write an inverse factor by factor, as in S^-1 * (1/n)."
                    );
            }
        }
    }

    private static IEnumerable<Warning> MissingVariable(Expr formula, SymbolExpr variable)
    {
        if (
            !formula.DependsOn(variable)
            && formula.Symbols().FirstOrDefault(symbol => symbol.Name is "n" or "x" or "t") is { } other
        )
        {
            yield return new("The variable is", variable, ", so", other, "is read as a constant.");
        }
    }

    private static OperatorKind KindOf(Expr formula, SymbolExpr? variable)
    {
        var isShift = formula.DependsOn(OperatorKind.S);
        if (isShift == formula.DependsOn(OperatorKind.D))
        {
            throw new InvalidInputException(
                "An operator is written with either the shift S or the derivative D, as in (n + 1) S - 2 or x D^2 + 1."
            );
        }

        var symbols = formula.Symbols().Except([OperatorKind.S, OperatorKind.D]).Select(symbol => symbol.Name).ToList();
        string[] usual = isShift ? ["n", "k"] : ["x", "t", "z"];
        return OperatorKind.Named(isShift, variable?.Name ?? usual.FirstOrDefault(symbols.Contains) ?? usual[0]);
    }
}
