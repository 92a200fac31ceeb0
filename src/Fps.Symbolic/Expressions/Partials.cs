using System.Text.RegularExpressions;

namespace Fps.Expressions;

/// <summary>
/// The partial derivatives of an unknown function of several variables. Each is a <see cref="DerivativeExpr"/> under a
/// name such as u_xx, whose argument is a list or is left out.
/// </summary>
internal sealed partial class Partials(string unknown)
{
    /// <summary>The ways to write a variable inside a subscript or a quotient of differentials.</summary>
    public const string VariablePattern = @"(?:\\(?!partial)[a-z]+|theta|phi|rho|tau|eta|xi|[A-Za-zα-ωϕϑ])";

    public string Unknown => unknown;

    /// <summary>Stands for the Laplacian until the variables are known.</summary>
    public DerivativeExpr Laplacian => new("Δ" + unknown, 0, DerivativeExpr.OmittedArgument);

    /// <summary>The variables of a subscript such as xx or θθ.</summary>
    public static List<SymbolExpr> VariablesOf(string subscript) =>
        [.. Variable().Matches(subscript).Select(match => SymbolOf(match.Value))];

    /// <summary>The variables by which a derivative is taken, each as often as its order.</summary>
    public static List<SymbolExpr> VariablesOf(DerivativeExpr derivative) =>
        derivative.Name.Split('_', 2) is [_, var subscript] ? VariablesOf(subscript) : [];

    public static SymbolExpr SymbolOf(string text)
    {
        var name = text.Length == 1 ? GreekLetters.NameOf(text[0]) ?? text : text.TrimStart('\\');
        return new(name.StartsWith("var", StringComparison.Ordinal) ? name[3..] : name);
    }

    /// <summary>Whether a formula is a function of several variables, or a partial derivative.</summary>
    public static bool IsAny(Expr node) =>
        node is DerivativeExpr function
        && (function.Argument is ListExpr || (!function.HasArgument && function.Name.Length > 1));

    public bool IsOwn(Expr node) =>
        node is DerivativeExpr derivative
        && (derivative.Name.Split('_')[0] == unknown || derivative.Name == Laplacian.Name);

    public IEnumerable<DerivativeExpr> In(Expr formula) =>
        formula.Nodes().Where(IsOwn).Cast<DerivativeExpr>().Distinct();

    /// <summary>A derivative, at a point if that is given.</summary>
    public DerivativeExpr Of(IEnumerable<SymbolExpr> variables, Expr? point = null)
    {
        var subscript = string.Concat(variables.Select(variable => variable.Name).Order(StringComparer.Ordinal));
        return new(
            subscript.Length == 0 ? unknown : $"{unknown}_{subscript}",
            0,
            point ?? DerivativeExpr.OmittedArgument
        );
    }

    /// <summary>The chain rule, for a formula in the variables and the derivatives of the unknown.</summary>
    public Expr Differentiate(Expr formula, SymbolExpr variable)
    {
        var derivatives = In(formula).ToList();
        if (derivatives.Exists(derivative => derivative.Name == Laplacian.Name))
        {
            throw new NoResultException("Fps solves partial differential equations of order 2 at most.");
        }

        var symbols = derivatives.Select((_, k) => (Expr)new SymbolExpr(FormattableString.Invariant($"#{k}"))).ToList();
        Expr Hide(Expr node) => IsOwn(node) ? symbols[derivatives.IndexOf((DerivativeExpr)node)] : node.Map(Hide);
        Expr Show(Expr node) => symbols.IndexOf(node) is >= 0 and var k ? derivatives[k] : node.Map(Show);
        var hidden = Hide(formula);
        var result = Show(Derivative.Of(hidden, variable));
        foreach (var (derivative, symbol) in derivatives.Zip(symbols))
        {
            result +=
                Show(Derivative.Of(hidden, (SymbolExpr)symbol))
                * Of([.. VariablesOf(derivative), variable], derivative.Argument);
        }

        return result;
    }

    [GeneratedRegex(VariablePattern)]
    private static partial Regex Variable();
}
