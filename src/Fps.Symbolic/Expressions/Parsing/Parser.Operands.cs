using System.Globalization;
using Fps.Numbers;

namespace Fps.Expressions;

// Numbers, brackets and names.
internal sealed partial class Parser
{
    private const int MaxDecimalExponent = 10_000;

    private bool IsAtBracket => Current.Is("(") || Current.Is("[");

    private static ConstantExpr? ConstantNamed(string name) => name switch
    {
        "pi" or "Pi" or "PI" => ConstantExpr.Pi,
        "e" or "E" => ConstantExpr.E,
        "i" or "I" => ConstantExpr.I,
        "eulergamma" or "EulerGamma" => ConstantExpr.EulerGamma,
        "catalan" or "Catalan" => ConstantExpr.Catalan,
        "inf" or "oo" or "infinity" or "Infinity" => ConstantExpr.Infinity,
        "true" => ConstantExpr.True,
        _ => null,
    };

    private static Expr NumberOf(Token token)
    {
        var parts = token.Text.Split('e', 'E');
        var exponent = parts.Length == 1 ? 0 : BigInteger.Parse(parts[1], CultureInfo.InvariantCulture);
        if (BigInteger.Abs(exponent) > MaxDecimalExponent)
        {
            throw token.Error(FormattableString.Invariant($"The exponent of this decimal is too large: the limit is {MaxDecimalExponent}."));
        }

        var digits = parts[0].Split('.');
        var scale = (int)exponent - (digits.Length == 1 ? 0 : digits[1].Length);
        return Expr.Number(BigInteger.Parse(string.Concat(digits), CultureInfo.InvariantCulture) * ((Rational)10).Pow(scale));
    }

    // One letter, Latin or Greek, perhaps with a number or a subscript: x, x1, rho1, x_0.
    private static bool IsLetter(string name) =>
        name.Split('_')[0].TrimEnd("0123456789".ToCharArray()) is var stem && (stem.Length == 1 || GreekLetters.LetterOf(stem) is not null);

    private Expr ReadPrimary() => Current switch
    {
        { Kind: TokenKind.Number } => NumberOf(tokens[next++]),
        { Kind: TokenKind.Name, Text: not ("and" or "or") } => ReadName(tokens[next++]),
        { Kind: TokenKind.Sign, Text: "(" or "{" } => Enclosed(ReadAny),
        { Kind: TokenKind.Sign, Text: "[" } => new ListExpr([.. ReadItems(ReadValue)]),
        { Kind: TokenKind.Sign, Text: "|" } => Expr.Call("abs", Enclosed(ReadValue)),
        { Kind: TokenKind.Sign, Text: "√" } => ReadRadical(),
        _ => throw Unexpected(),
    };

    private Expr ReadValue() => Spanned(ReadAny).AsValue();

    private Expr ReadRadical()
    {
        next++;
        return Spanned(Current.Is("(") ? ReadPrimary : ReadPower).AsValue().Sqrt();
    }

    private List<T> ReadItems<T>(Func<T> read) => Enclosed(() =>
    {
        List<T> items = Current.Is(")") || Current.Is("]") ? [] : [read()];
        while (Accept(","))
        {
            items.Add(read());
        }

        return items;
    });

    private T Enclosed<T>(Func<T> read)
    {
        var (opening, wasBetweenBars) = (tokens[next++], isBetweenBars);
        var closing = opening.Text switch { "(" => ")", "[" => "]", "{" => "}", _ => "|" };
        isBetweenBars = opening.Is("|");
        var content = read();
        isBetweenBars = wasBetweenBars;
        return Accept(closing) ? content : throw Current switch
        {
            { Kind: TokenKind.End } => opening.Error($"Unbalanced bracket: this '{opening.Text}' is never closed."),
            { Text: ")" or "]" or "}" } => Current.Error($"Unbalanced bracket: '{closing}' is needed here, to close '{opening.Text}'."),
            _ => Unexpected(),
        };
    }

    private Expr ReadName(Token name)
    {
        if (boundVariables.Contains(name.Text))
        {
            return new SymbolExpr(name.Text);
        }

        if (((Expr?)ReadTerm(name) ?? ReadUnknownFunction(name)) is { } unknown)
        {
            return unknown;
        }

        if (IsFunction(name, IsAtBracket))
        {
            return ReadCall(name);
        }

        if ((options.Lookup(name.Text) ?? ConstantNamed(name.Text)) is { } known)
        {
            return known;
        }

        if (FunctionNames.Unglue(name.Text) is var (function, argument))
        {
            throw name.Error($"Unknown {(IsAtBracket ? "function" : "name")} '{name.Text}'. {Advice(name.Text, $"{function}({argument})")}");
        }

        return IsAtBracket && !IsLetter(name.Text)
            ? throw name.Error($"Unknown function '{name.Text}'. {Advice(name.Text, null)}")
            : new SymbolExpr(name.Text);
    }

    private string Advice(string name, string? unglued) => ((IsAtBracket ? FunctionNames.Nearest(name) : null) ?? unglued) is { } meant
        ? $"Did you mean '{meant}'?"
        : $"For a product, write '{name}*(…)'.";

    private IndexedExpr? ReadTerm(Token name)
    {
        if (name.Text.Split('_', 2) is [var sequence, var subscript] && options.Sequences.Contains(sequence))
        {
            return new IndexedExpr(sequence, Locate(name.Position, () => Parse(subscript, .., options)));
        }

        if (!options.Sequences.Contains(name.Text))
        {
            return null;
        }

        return IsAtBracket || (Accept("_") && (IsAtBracket || Current.Is("{")))
            ? new IndexedExpr(name.Text, Enclosed(ReadValue))
            : throw name.Error($"The sequence '{name.Text}' needs an index, as in {name.Text}(n).");
    }

    private DerivativeExpr? ReadUnknownFunction(Token name)
    {
        if (!options.Functions.Contains(name.Text))
        {
            return null;
        }

        var order = 0;
        while (Accept("'"))
        {
            order++;
        }

        if (order == 0 && (options.ImpliedArgument is null || Following.Is("(")) && Accept("^"))
        {
            order = Current.Is("(") && Enclosed(ReadValue) is NumberExpr { Value.AsInt32: >= 0 and int count }
                ? count
                : throw ErrorFrom(name.Position, $"The order of a derivative is a whole number in brackets, as in {name.Text}^(4)(x).");
        }

        return (IsAtBracket ? Enclosed(ReadValue) : options.ImpliedArgument) is { } argument
            ? new DerivativeExpr(name.Text, order, argument)
            : throw name.Error($"The function '{name.Text}' needs an argument, as in {name.Text}(x).");
    }
}
