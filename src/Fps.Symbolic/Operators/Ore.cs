using Fps.Expressions;
using Fps.Operators;

namespace Fps;

/// <summary>The pieces from which operators are built: <c>var (n, S) = Ore.Shift(); var L = (n + 1) * S - 2;</c></summary>
public static class Ore
{
    /// <summary>An index and the shift S, for which S n = (n + 1) S.</summary>
    public static (Expr Index, OreOperator S) Shift(string index = "n") => Generators(isShift: true, index);

    /// <summary>A variable and the derivative D, for which D x = x D + 1.</summary>
    public static (Expr Variable, OreOperator D) Differential(string variable = "x") =>
        Generators(isShift: false, variable);

    /// <summary>cos ωt, sin ωt and the derivative D in t. The frequency ω is 1 unless it is given.</summary>
    public static (Expr Cos, Expr Sin, OreOperator D) Trigonometric(string variable = "t", Expr? frequency = null)
    {
        var (t, derivative) = Differential(variable);
        var angle = (frequency ?? 1) * t;
        return (Expr.Call("cos", angle), Expr.Call("sin", angle), derivative);
    }

    /// <summary>Reads an operator such as <c>(n - 1) S^2 + 2n</c> or <c>(2 + cos t) D + sin t</c>. Factors multiply in the order written.</summary>
    /// <param name="text">A formula in the shift S or the derivative D.</param>
    /// <param name="variable">By default the first that occurs of n and k with S, and of x, t and z with D. Other symbols are parameters.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static OreOperator Parse(
        string text,
        Expr? variable = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        var formula = Expr.Parse(text);
        OperatorReader.RefuseInvertedBrackets(Tokenizer.Split(text, ..), name => name is "S" or "D");
        return OperatorReader.Read(
            formula,
            variable is null ? null : SymbolExpr.Required(variable, nameof(variable)),
            ImmutableDictionary<string, OreOperator>.Empty
        );
    }

    private static (Expr, OreOperator) Generators(bool isShift, string name)
    {
        var kind = OperatorKind.Named(isShift, name);
        return (kind.Variable, new OreOperator(kind, ImmutableSortedDictionary<int, Expr>.Empty.Add(1, 1)));
    }
}
