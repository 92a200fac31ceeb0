namespace Fps.Expressions;

/// <summary>
/// Reads a formula by recursive descent. From loosest to tightest: or, and, relations, sums, products (written or implied),
/// signs, powers, factorials.
/// </summary>
internal sealed partial class Parser
{
    public const int MaxNesting = 200;

    private readonly string line;
    private readonly ImmutableArray<Token> tokens;
    private readonly ParseOptions options;
    private readonly Stack<string> boundVariables = [];
    private int next;
    private int nesting;

    // Between the bars of |x|, a bar after an operand closes instead of opening another factor.
    private bool isBetweenBars;

    private Parser(string line, Range slice, ParseOptions options) => (this.line, tokens, this.options) = (line, Tokenizer.Split(line, slice), options);

    private Token Current => tokens[next];

    private Token Previous => tokens[next - 1];

    private Token Following => tokens[Math.Min(next + 1, tokens.Length - 1)];

    private bool IsTouching => Current.Position == Previous.End;

    private bool StartsFactor => Current.Kind switch
    {
        TokenKind.Number => true,
        TokenKind.Name => Current.Text is not ("and" or "or"),
        TokenKind.Sign => Current.Text is "(" or "{" or "√" || (Current.Text == "|" && !isBetweenBars),
        _ => false,
    };

    /// <summary>Reads a slice of a line as one formula, condition or list. Positions in errors count from the start of the line.</summary>
    public static Expr Parse(string line, Range slice, ParseOptions? options = null)
    {
        var parser = new Parser(line, slice, options ?? ParseOptions.Default);
        var result = parser.ReadAny();
        return parser.Current.Kind == TokenKind.End ? result : throw parser.Unexpected();
    }

    private static bool IsCondition(Expr expression) => expression is RelationExpr or LogicExpr or ConstantExpr { Name: "true" };

    private static Relation? RelationOf(Token token) => token.Text switch
    {
        "=" => Relation.Equal,
        "!=" => Relation.NotEqual,
        "<" => Relation.Less,
        "<=" => Relation.LessOrEqual,
        ">" => Relation.Greater,
        ">=" => Relation.GreaterOrEqual,
        "≈" => Relation.Approximately,
        _ => null,
    };

    private Expr ReadAny() => ReadJoined("or", () => ReadJoined("and", ReadChain, LogicExpr.And), LogicExpr.Or);

    private Expr ReadJoined(string word, Func<Expr> read, Func<IEnumerable<Expr>, Expr> join)
    {
        var first = Spanned(read);
        if (!Current.Is(word))
        {
            return first.Expression;
        }

        List<Expr> operands = [first.AsCondition()];
        while (Accept(word))
        {
            operands.Add(Spanned(read).AsCondition());
        }

        return join(operands);
    }

    private Expr ReadChain()
    {
        var left = Spanned(ReadSum);
        var links = new List<Expr>();
        while (RelationOf(Current) is { } relation)
        {
            next++;
            var right = Spanned(ReadSum);
            links.Add(new RelationExpr(left.AsValue(), relation, right.AsValue()));
            left = right;
        }

        return links.Count == 0 ? left.Expression : LogicExpr.And(links);
    }

    private Expr ReadSum()
    {
        var first = Spanned(ReadProduct);
        if (!Current.Is("+") && !Current.Is("-"))
        {
            return first.Expression;
        }

        List<Expr> terms = [first.AsValue()];
        while (Accept("+") || Accept("-"))
        {
            terms.Add(Previous.Is("-") ? -Spanned(ReadProduct).AsValue() : Spanned(ReadProduct).AsValue());
        }

        return Expr.Sum(terms);
    }

    private Expr ReadProduct()
    {
        var first = Spanned(ReadSigned);
        List<Expr> factors = [];
        while (Current.Is("*") || Current.Is("/") || StartsFactor)
        {
            factors.Add(Accept("*") ? Spanned(ReadSigned).AsValue() : Accept("/") ? ReadDivisor() : ReadImpliedFactor());
        }

        return factors.Count == 0 ? first.Expression : Expr.Product([first.AsValue(), .. factors]);
    }

    private Expr ReadDivisor()
    {
        var slash = Previous;
        var divisor = Spanned(ReadSigned);
        if (StartsFactor && IsTouching)
        {
            var (below, after) = (TextFrom(divisor.Start), TextFrom(Spanned(ReadPower).Start));
            throw ErrorFrom(slash.Position, $"'/{below}{after}' is ambiguous: write '/({below}*{after})' or '/{below}*{after}'.");
        }

        return Raise(divisor, -1);
    }

    private Expr ReadImpliedFactor() => Previous.Kind == TokenKind.Number && Current.Kind == TokenKind.Number && !Following.Is("^")
        ? throw Current.Error("An operator is missing between two numbers.")
        : Spanned(ReadPower).AsValue();

    private Expr ReadSigned()
    {
        var (isSigned, isNegative) = (false, false);
        while (Accept("+") || Accept("-"))
        {
            (isSigned, isNegative) = (true, isNegative ^ Previous.Is("-"));
        }

        return !isSigned ? ReadPower() : (isNegative ? -1 : 1) * Spanned(ReadPower).AsValue();
    }

    private Expr ReadPower()
    {
        var outerNesting = nesting;
        Deepen();
        var operand = Spanned(ReadPrimary);
        while (Current.Is("!") || Current.Is("!!") || Current.Kind == TokenKind.Superscript)
        {
            Deepen();
            var result = Accept("!") ? Expr.Call("factorial", operand.AsValue())
                : Accept("!!") ? Expr.Call("factorial2", operand.AsValue())
                : Raise(operand, ReadSuperscript());
            operand = new Phrase(result, operand.Start, Previous.End);
        }

        var power = Accept("^") ? Raise(operand, ReadExponent(operand.Expression)) : operand.Expression;
        nesting = outerNesting;
        return power;
    }

    private Expr ReadExponent(Expr @base)
    {
        var exponent = Spanned(ReadSigned);
        if (@base == ConstantExpr.E && Previous.Kind == TokenKind.Number && Current.Kind == TokenKind.Name && StartsFactor && IsTouching)
        {
            var (above, after) = (TextFrom(exponent.Start), TextFrom(Spanned(ReadPower).Start));
            throw ErrorFrom(exponent.Start, $"'e^{above}{after}' is ambiguous: write 'e^({above}*{after})' or 'e^{above}*{after}'.");
        }

        return exponent.AsValue();
    }

    private Expr ReadSuperscript()
    {
        var token = tokens[next++];
        return Locate(token.Position, () => Parse(token.Text, .., options));
    }

    private Expr Raise(Phrase @base, Expr exponent)
    {
        var value = @base.AsValue();
        return Locate(@base.Start, () => value.Pow(exponent));
    }

    /// <summary>Reports a failure at the text from a position up to the last token read.</summary>
    private Expr Locate(int start, Func<Expr> build)
    {
        try
        {
            return build();
        }
        catch (InvalidInputException error)
        {
            throw ErrorFrom(start, error.Message);
        }
    }

    private void Deepen()
    {
        Budget.Check();
        if (++nesting > MaxNesting)
        {
            throw Current.Error(FormattableString.Invariant($"The formula is nested too deeply: the limit is {MaxNesting} levels."));
        }
    }

    private bool Accept(string text)
    {
        var isThere = Current.Is(text);
        next += isThere ? 1 : 0;
        return isThere;
    }

    private Phrase Spanned(Func<Expr> read)
    {
        var start = Current.Position;
        return new Phrase(read(), start, Previous.End);
    }

    private string TextFrom(int start) => line[start..Previous.End];

    private InvalidInputException ErrorFrom(int start, string message) => new(message, start, Previous.End - start);

    private InvalidInputException Unexpected() => Current switch
    {
        { Kind: TokenKind.End } when next == 0 => Current.Error("A formula is missing."),
        { Kind: TokenKind.End } => Previous.Error($"The formula is incomplete: something must follow '{TextFrom(Previous.Position)}'."),
        { Text: ")" or "]" or "}" } when tokens.Take(next).Sum(token => token.Text switch { "(" or "[" or "{" => 1, ")" or "]" or "}" => -1, _ => 0 }) <= 0 =>
            Current.Error($"Unbalanced bracket: this '{Current.Text}' closes nothing."),
        { Text: "," } when next > 0 && Previous.Kind == TokenKind.Number && Following.Kind == TokenKind.Number =>
            Current.Error("Unexpected ','. A decimal is written with a point, as in 0.5."),
        _ => Current.Error($"Unexpected '{line[Current.Position..Current.End]}'."),
    };

    /// <summary>An expression and the text it was read from.</summary>
    private readonly record struct Phrase(Expr Expression, int Start, int End)
    {
        public Expr AsValue() => Expression is ListExpr ? throw Error("A list cannot stand here; use round brackets to group.")
            : IsCondition(Expression) ? throw Error("A condition cannot stand here; a value is needed.")
            : Expression;

        public Expr AsCondition() => IsCondition(Expression) ? Expression : throw Error("A condition such as n > 0 is needed here.");

        public Expr AsList() => Expression is ListExpr ? Expression : throw Error("A list such as [1, 2] is needed here.");

        public InvalidInputException Error(string message) => new(message, Start, End - Start);
    }
}
