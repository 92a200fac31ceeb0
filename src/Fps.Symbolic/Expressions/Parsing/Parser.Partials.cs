using System.Text.RegularExpressions;

namespace Fps.Expressions;

// Partial derivatives in a partial differential equation: u_xx(0, t), ∂²u/∂x², ∂/∂r (r u_r), diff(u, x, 2) and Δu.
internal sealed partial class Parser
{
    private const int MaxPartialOrder = 8;
    private const string Differential = @"(?:∂|\\partial|d)\ *";
    private const string PartialOrder = @"(?:\^\{?[1-4]\}?|[²³⁴])";
    private const string Numerator = $@"{Differential}(?<top>{PartialOrder}|[2-4])?\ *(?<name>\\?[A-Za-z]+|[α-ωΦΨ])?";
    private const string Denominator =
        $@"(?:\ *{Differential}(?<by>{Partials.VariablePattern})(?<order>{PartialOrder}|[2-4]|))+";

    private bool IsAtPartial =>
        options.Partials is not null
        && Current.Kind != TokenKind.End
        && (
            MatchOfUnknown() is not null
            || MatchOfQuotient() is not null
            || MatchHere(SubscriptedOperator()) is not null
            || MatchOfLaplacian() is not null
            || IsAtDiff
        );

    private bool IsAtDiff =>
        Current.Text is "diff" or "Diff" or "D" or "Derivative"
        && Following.Text is "(" or "["
        && tokens
            .Skip(next + 2)
            .TakeWhile(token => token.Depth > Current.Depth)
            .Any(token => token.Is(",") && token.Depth == Current.Depth + 1);

    private static int OrderOf(string text) => text.Length == 0 ? 1 : (int)text.Max(char.GetNumericValue);

    [GeneratedRegex(
        $@"\G(?:\\[dt]?frac\ ?\{{\ *{Numerator}\ *\}}\ *\{{{Denominator}\ *\}}|{Numerator}\ */(?:\({Denominator}\)|{Denominator}))"
    )]
    private static partial Regex QuotientOfDifferentials();

    [GeneratedRegex(
        $@"\G(?:∂|\\partial)_(?:\{{(?<by>[^{{}}]+)\}}|(?<by>{Partials.VariablePattern})(?:(?<by>\k<by>))*)(?<order>{PartialOrder}|)"
    )]
    private static partial Regex SubscriptedOperator();

    [GeneratedRegex(@"\G(?:Δ|∆|\\Delta|(?:∇|\\nabla)\ *(?:²|\^2|\^\{2\})|[Ll]aplacian)")]
    private static partial Regex LaplaceOperator();

    [GeneratedRegex(
        @"\G(?<stem>\\?[A-Za-z]+|[α-ωΦΨ])(?:_\{(?<by>[^{}0-9]+)\}|_(?<by>(?:\\(?:var)?(?:theta|phi|rho)|[A-Za-zα-ωϕϑ])+)|(?<low>[ₓₜᵣ]+))?(?![A-Za-z0-9_])"
    )]
    private static partial Regex SubscriptedName();

    private Match? MatchHere(Regex pattern) =>
        pattern.Match(line, Current.Position) is { Success: true } match ? match : null;

    private Match? MatchOfLaplacian() => MatchHere(LaplaceOperator());

    private Match? MatchOfQuotient() =>
        MatchHere(QuotientOfDifferentials()) is { } match
        && (!match.Groups["name"].Success || IsUnknown(match.Groups["name"].Value))
            ? match
            : null;

    private bool IsUnknown(string text) => Partials.SymbolOf(text).Name == options.Partials!.Unknown;

    /// <summary>The unknown may have its subscript without a mark, as in uxx, or a letter glued before it, as in ku_xx.</summary>
    private (Match Match, string Factor, string Subscript)? MatchOfUnknown()
    {
        if (Current.Kind != TokenKind.Name || MatchHere(SubscriptedName()) is not { } match)
        {
            return null;
        }

        var stem = match.Groups["stem"].Value;
        var subscript =
            match.Groups["by"].Value + match.Groups["low"].Value.Replace('ₓ', 'x').Replace('ₜ', 't').Replace('ᵣ', 'r');
        if (IsUnknown(stem))
        {
            return (match, "", subscript);
        }

        if (subscript.Length == 0)
        {
            return stem.Length is 2 or 3 && IsUnknown(stem[..1]) && stem[1..].All("xyztr".Contains)
                ? (match, "", stem[1..])
                : null;
        }

        return stem.Length == 2 && IsUnknown(stem[1..]) && GreekLetters.LetterOf(stem) is null
            ? (match, stem[..1], subscript)
            : null;
    }

    private void Skip(Match match)
    {
        while (Current.Kind != TokenKind.End && Current.Position < match.Index + match.Length)
        {
            next++;
        }
    }

    private Expr ReadPartial()
    {
        var partials = options.Partials!;
        if (MatchOfQuotient() is { } quotient)
        {
            return ReadQuotientOfDifferentials(quotient);
        }

        if (MatchOfUnknown() is var (name, factor, subscript))
        {
            var scale = factor.Length == 0 ? 1 : ReadInside(Current, factor);
            Skip(name);
            return scale * partials.Of(Partials.VariablesOf(subscript), ReadPoint());
        }

        if (MatchHere(SubscriptedOperator()) is { } lowered)
        {
            Skip(lowered);
            var variables = lowered.Groups["by"].Captures.SelectMany(by => Partials.VariablesOf(by.Value));
            var order = OrderOf(lowered.Groups["order"].Value);
            return variables
                .SelectMany(by => Enumerable.Repeat(by, order))
                .Aggregate(ReadOperandOfPartial(), partials.Differentiate);
        }

        if (MatchOfLaplacian() is { } laplacian)
        {
            Skip(laplacian);
            return ReadOperandOfPartial() is DerivativeExpr operand && operand.Name == partials.Unknown
                ? partials.Laplacian
                : throw ErrorFrom(laplacian.Index, $"The Laplacian is applied to {partials.Unknown} alone.");
        }

        next++;
        return Enclosed(ReadDiff);
    }

    private Expr ReadQuotientOfDifferentials(Match quotient)
    {
        Skip(quotient);
        var parts = quotient.Groups;
        var variables = parts["by"]
            .Captures.Zip(parts["order"].Captures)
            .SelectMany(pair => Enumerable.Repeat(Partials.SymbolOf(pair.First.Value), OrderOf(pair.Second.Value)))
            .ToList();
        if (variables.Count != OrderOf(parts["top"].Value))
        {
            throw ErrorFrom(quotient.Index, "The orders above and below the bar of this derivative differ.");
        }

        var partials = options.Partials!;
        return parts["name"].Success
            ? partials.Of(variables, ReadPoint())
            : variables.Aggregate(ReadOperandOfPartial(), partials.Differentiate);
    }

    private Expr ReadOperandOfPartial() => Spanned(ReadNestedPrimary).AsValue();

    /// <summary>The arguments in u(0, t). A bracket without a comma is a factor, unless it holds one word.</summary>
    private ListExpr? ReadPoint()
    {
        var inside = tokens.Skip(next + 1).TakeWhile(token => token.Depth > Current.Depth);
        return
            IsAtBracket && (IsAtLoneArgument || inside.Any(token => token.Is(",") && token.Depth == Current.Depth + 1))
            ? new([.. ReadItems(ReadValue)])
            : null;
    }

    /// <summary>The inside of diff(u, x, 2), diff(u, x, x) or D[u[x, t], {x, 2}].</summary>
    private Expr ReadDiff()
    {
        var formula = ReadValue();
        while (Accept(","))
        {
            var (variable, order) = Current.Opens ? Enclosed(ReadVariableWithOrder) : ReadVariableWithOrder();
            formula = Enumerable.Repeat(variable, order).Aggregate(formula, options.Partials!.Differentiate);
        }

        return formula;
    }

    private (SymbolExpr Variable, int Order) ReadVariableWithOrder()
    {
        if (Current.Kind != TokenKind.Name)
        {
            throw Current.Error("A variable is needed here, as in diff(u, x, 2).");
        }

        var variable = new SymbolExpr(tokens[next++].Text);
        if (Following.Kind != TokenKind.Number || !(Accept(",") || Accept("$")))
        {
            return (variable, 1);
        }

        return NumberOf(tokens[next++]) is NumberExpr { Value.AsInt32: int order and >= 1 and <= MaxPartialOrder }
            ? (variable, order)
            : throw Previous.Error($"The order of a derivative is a whole number from 1 to {MaxPartialOrder}.");
    }

    /// <summary>A subscript after a bracket: the derivative in (r u_r)_r, or else a rising factorial.</summary>
    private Expr ReadSubscriptOf(Expr operand)
    {
        var subscript = ReadGroup();
        return options.Partials is { } partials && operand.Has(partials.IsOwn) && subscript is SymbolExpr variables
            ? Partials.VariablesOf(variables.Name).Aggregate(operand, partials.Differentiate)
            : Expr.Call("pochhammer", operand, subscript);
    }
}
