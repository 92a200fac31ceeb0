namespace Fps.Expressions;

// Fractions, roots, sums, integrals and cases as LaTeX writes them.
internal sealed partial class Parser
{
    // The positions of the d of each dx whose integral sign has been read.
    private readonly HashSet<int> differentials = [];

    // The differential of the integral that is being read, and the depth of its sign.
    private (int Position, int Depth)? integrand;

    private bool IsPastIntegrand =>
        integrand is var (position, depth) && Current.Position > position && Current.Depth == depth;

    // 2\frac{1}{2} may be a product or two and a half.
    private bool IsAtMixedNumber =>
        Current.Is(@"\frac")
        && !At(Math.Max(next - 2, 0)).Is("^")
        && (
            Following.Kind == TokenKind.Number
                ? Following.Text.Length > 1 || At(next + 2).Kind == TokenKind.Number
                : At(next + 2).Kind == TokenKind.Number
                    && At(next + 3).Is("}")
                    && At(next + 5).Kind == TokenKind.Number
                    && At(next + 6).Is("}")
        );

    /// <summary>Drops the braces that only set the font of a word which is no operand, as in {\rm sin}, {\text{if }} and {\rm d}t.</summary>
    private List<Token> Unbraced(ImmutableArray<Token> words)
    {
        List<Token> kept = new(words.Length);
        for (var k = 0; k < words.Length; k++)
        {
            if (
                words.AsSpan()[k..]
                    is [{ Text: "{" } brace, { Kind: TokenKind.Name } word, { Text: "}" }, var after, ..]
                && line.AsSpan(brace.Position, word.End - brace.Position).ContainsAny('\\', '〖')
                && kept is not [.., { Text: @"\frac" or "^" or "_" }]
                && (
                    word.Text is "if" or "for" or "when" or "ln"
                    || IsOtherwise(word)
                    || (word.Is("d") && after.Kind == TokenKind.Name)
                    || (
                        word.Text.Length > 2
                        && FunctionNames.Contains(word.Text)
                        && GreekLetters.LetterOf(word.Text) is null
                    )
                )
            )
            {
                kept.Add(word with { Depth = brace.Depth });
                k += 2;
            }
            else
            {
                kept.Add(words[k]);
            }
        }

        return kept;
    }

    /// <summary>In LaTeX, letters side by side are a product, unless they spell a name that has a meaning.</summary>
    private IEnumerable<Token> Letters(Token word, Token following)
    {
        Budget.Check();
        var stem = word.Text.Split('_')[0];
        var isCalled = following.Text is "(" or "[";
        var isWhole =
            word.Kind != TokenKind.Name
            || stem.Length == 1
            || !stem.All(char.IsAsciiLetter)
            || !line.AsSpan(word.Position).StartsWith(stem)
            || stem is "and" or "or" or "even" or "odd" or "ln" or "Li"
            || StrayWords.Objection(stem) is not null
            || (stem.Length > 3 && StrayWords.IsProse(stem))
            || (stem.Length > 2 && following.Kind == TokenKind.Number && word.End < following.Position)
            || ConstantNamed(stem) is not null
            || (GreekLetters.LetterOf(stem) is not null && (stem.Length > 2 || !line.Contains('\\')))
            || (isCalled && FunctionNames.IsLater(stem))
            || options.Sequences.Contains(stem)
            || options.Functions.Contains(word.Text)
            || (
                FunctionNames.Contains(stem)
                && (stem.Length > 2 || (isCalled && (char.IsUpper(stem[0]) || stem is "re" or "im")))
            )
            || FunctionNames.Unglue(stem) is not null
            || FunctionNames.Unglue(stem[1..]) is not null
            || (stem.Length > 3 && FunctionNames.Contains(stem[1..]))
            || (
                isCalled
                && (OtherSystems.HasForm(word.Text) || (stem.Length > 3 && FunctionNames.Nearest(stem) is not null))
            )
            || options.Lookup(word.Text) is not null;
        if (!isWhole && stem.Length > 3 && stem.Count("aeou".Contains) > 1)
        {
            Warn($"In LaTeX, '{stem}' is read as a product of letters. A long name is written as \\mathrm{{{stem}}}.");
        }

        return isWhole
            ? [word]
            : stem.Select(
                (letter, k) =>
                    k + 1 < stem.Length
                        ? word with
                        {
                            Text = letter.ToString(),
                            Position = word.Position + k,
                            Length = 1,
                        }
                        : word with
                        {
                            Text = word.Text[k..],
                            Position = word.Position + k,
                            Length = word.Length - k,
                        }
            );
    }

    private Expr ReadConstruct()
    {
        if (Current.Opens)
        {
            return new PiecewiseExpr(Enclosed(ReadRows));
        }

        var sign = tokens[next++];
        return sign.Text switch
        {
            @"\frac" => ReadFraction(sign),
            @"\binom" => Expr.Call("binomial", ReadGroup(), ReadGroup()),
            @"\overline" => Expr.Call("conj", ReadGroup()),
            @"\sqrt" => ReadRoot(sign),
            "ℱ" => ReadHypergeometric(sign),
            "∫" => ReadIntegral(sign),
            _ => ReadSumOrProduct(sign),
        };
    }

    /// <summary>The argument of a command: what is in braces, or else one letter or digit, as in \frac12.</summary>
    private Expr ReadGroup()
    {
        if (
            Previous.Text is @"\frac" or @"\binom"
            && Current is { Kind: TokenKind.Number or TokenKind.Name, Text: [_, _, ..] } pair
            && pair.Length == pair.Text.Length
            && pair.Text[0] != '.'
            && pair.Text[1..].All(char.IsAsciiDigit)
        )
        {
            tokens[next] = pair with
            {
                Kind = TokenKind.Number,
                Text = pair.Text[1..],
                Position = pair.Position + 1,
                Length = pair.Length - 1,
            };
            tokens.Insert(next, pair with { Text = pair.Text[..1], Length = 1 });
        }

        return Spanned(ReadNestedPrimary).AsValue();
    }

    /// <summary>The place after the group that starts at a place.</summary>
    private int After(int place) =>
        At(place).Opens && tokens.FindIndex(place + 1, token => token.Depth <= tokens[place].Depth) is var end
            ? end + 1
            : place + 1;

    // Plain TeX writes {a \over b} and {n \choose k}.
    private Expr ReadInfixCommand(Phrase first)
    {
        var command = tokens[next++];
        var (above, below) = (first.AsValue(), Spanned(ReadSum).AsValue());
        return Locate(first.Start, () => command.Is(@"\over") ? above / below : Expr.Call("binomial", above, below));
    }

    private Expr ReadFraction(Token sign)
    {
        // Read as a quotient, the d would cancel.
        if (
            Following.Is("d")
            && !differentials.Contains(Following.Position)
            && At(After(next) + 1).Is("d")
            && At(After(next) + 2).Kind == TokenKind.Name
        )
        {
            throw sign.Error(@"Only an unknown function has a derivative here, as in \frac{dy}{dx} or y'.");
        }

        var (above, below) = (ReadGroup(), ReadGroup());
        return Locate(sign.Position, () => above / below);
    }

    private Expr ReadRoot(Token sign)
    {
        var (degree, radicand) = (Current.Is("[") ? Enclosed(ReadValue) : 2, ReadGroup());
        return Locate(sign.Position, () => radicand.Pow(1 / degree));
    }

    private List<(Expr Value, Expr Condition)> ReadRows()
    {
        List<(Expr, Expr)> rows = [];
        do
        {
            var value = ReadValue();
            Accept(",");
            Expect("&");
            _ = Accept("if") || Accept("for") || Accept("when");
            rows.Add((value, ReadCaseCondition()));
            _ = Accept(",") || Accept(";") || Accept(".");
        } while (Accept(@"\\") && !Current.Closes);

        return rows;
    }

    // The term runs to the next plus or minus sign.
    private BinderExpr ReadSumOrProduct(Token sign)
    {
        var (variable, relation) = (At(next + 2), At(next + 3));
        var hasTop = At(After(next + 1)).Is("^");
        var isRange = variable.Kind == TokenKind.Name && (hasTop ? relation.Is("=") : relation.Is(">="));
        InvalidInputException RangeNeeded() => sign.Error(@"A range is needed here, as in \sum_{k=0}^{n}.");
        if (!Accept("_") || Current.Text is not ("{" or "(") || (!isRange && (hasTop || !sign.Is("∑"))))
        {
            throw RangeNeeded();
        }

        if (!isRange)
        {
            // A sum over the roots of a polynomial.
            return
                Enclosed(ReadAny)
                    is RelationExpr
                    {
                        Relation: Relation.Equal,
                        Left: SumExpr polynomial,
                        Right: NumberExpr { Value.IsZero: true }
                    }
                && polynomial.Symbols().ToList() is var symbols
                && (symbols is [var only] ? only : symbols.Find(symbol => symbol.Name is "z" or "rho")) is { } root
                ? new BinderExpr(
                    Binder.RootSum,
                    [Binding(variable with { Text = root.Name }, ReadOperand), root, polynomial]
                )
                : throw RangeNeeded();
        }

        var low = Enclosed(() =>
        {
            next += 2;
            return ReadValue();
        });
        var high = Accept("^") ? ReadGroup() : ConstantExpr.Infinity;
        return new BinderExpr(
            sign.Is("∑") ? Binder.Sum : Binder.Product,
            [Binding(variable, ReadOperand), new SymbolExpr(variable.Text), low, high]
        );
    }

    private Expr ReadOperand() => Spanned(ReadProduct).AsValue();

    private BinderExpr ReadIntegral(Token sign)
    {
        InvalidInputException Malformed() => sign.Error(@"An integral is written as in \int_{0}^{x} (1 + t)\,dt.");
        var (low, high) = (
            Accept("_") ? ReadGroup() : throw Malformed(),
            Accept("^") ? ReadGroup() : throw Malformed()
        );
        var place = DifferentialOf(sign) ?? throw Malformed();
        var (variable, outer) = (tokens[place + 1], integrand);
        differentials.Add(tokens[place].Position);
        integrand = (variable.Position, sign.Depth);
        var body = Binding(variable, ReadOperand);
        integrand = outer;
        return next > place
            ? new BinderExpr(Binder.Integral, [body, new SymbolExpr(variable.Text), low, high])
            : throw Malformed();
    }

    /// <summary>The place of the dx of an integral: a factor of the integrand, or the end of a numerator.</summary>
    private int? DifferentialOf(Token sign)
    {
        var open = 1;
        for (var k = next; tokens[k].Kind != TokenKind.End && tokens[k].Depth >= sign.Depth; k++)
        {
            var isDifferential = tokens[k].Is("d") && tokens[k + 1].Kind == TokenKind.Name && !tokens[k + 1].Is("d");
            open +=
                tokens[k].Is("∫") ? 1
                : isDifferential ? -1
                : 0;
            if (open == 0)
            {
                var isFactor =
                    tokens[k].Depth == sign.Depth && tokens[k - 1].Text is not ("/" or "^") && !At(k + 2).Is("^");
                var start = tokens.FindLastIndex(k, token => token.Depth == sign.Depth);
                return
                    isFactor
                    || (
                        tokens[k].Depth == sign.Depth + 1
                        && tokens[start - 1].Is(@"\frac")
                        && At(k + 2).Is("}")
                        && !tokens[start..k].Exists(token => token.Depth == sign.Depth + 1 && token.Text is "+" or "-")
                    )
                    ? k
                    : null;
            }
        }

        return null;
    }

    private Expr SkipDifferential()
    {
        next += 2;
        return 1;
    }
}
