using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The letters of a general solution, none of which the equation uses.</summary>
internal sealed class SolutionNames
{
    private readonly List<Expr> taken;
    private readonly string unknown;

    public SolutionNames(PosedEquation equation, Expr? index)
    {
        unknown = equation.Name;
        taken = [equation.Variable, new SymbolExpr(unknown), .. equation.Context];
        Index = Series.IndexFor(index, taken);
        taken.Add(Index);
        Exponent = Take("r", "s");
        Local = Take("t", "s", "z");
        Letter = Take("c", "d", "g").Name;
    }

    public SymbolExpr Index { get; }

    /// <summary>The unknown of the indicial equation.</summary>
    public SymbolExpr Exponent { get; }

    /// <summary>The variable of a series at infinity, or in a root.</summary>
    public SymbolExpr Local { get; }

    /// <summary>The name of the coefficients that all solutions have in common.</summary>
    public string Letter { get; }

    public string Particular => $"{unknown}_p";

    /// <summary>All that is in use so far.</summary>
    public IReadOnlyList<Expr> Taken => taken;

    /// <summary>The name of a solution of the basis, counted from 1.</summary>
    public string Solution(int number) => FormattableString.Invariant($"{unknown}{number}");

    public SymbolExpr Constant(int number) =>
        Take(FormattableString.Invariant($"C{number}"), FormattableString.Invariant($"K{number}"));

    /// <summary>A new name for a row of coefficients.</summary>
    public string NextLetter() => Take("a", "b", "u", "v", "w", "p", "q", "h").Name;

    private SymbolExpr Take(params string[] preferred)
    {
        var symbol = SymbolExpr.Fresh(taken, preferred);
        taken.Add(symbol);
        return symbol;
    }
}
