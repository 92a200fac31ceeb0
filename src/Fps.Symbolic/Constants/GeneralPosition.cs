using Fps.Expressions;

namespace Fps.Constants;

/// <summary>An error has no conditions, so one that was found for general values of the parameters must say so.</summary>
internal static class GeneralPosition
{
    /// <summary>A sentence to end a message with; empty if the formula has no symbol but the variable.</summary>
    public static string Caveat(Expr formula, SymbolExpr? variable = null) =>
        Caveat(formula.Symbols().Where(symbol => !symbol.Equals(variable)));

    public static string Caveat(IEnumerable<SymbolExpr> parameters)
    {
        var names = string.Join(", ", parameters);
        return names.Length == 0 ? "" : $" Special values of {names} may be exceptions.";
    }
}
