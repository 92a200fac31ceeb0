using Fps.Expressions;

namespace Fps;

/// <summary>Settings for the series solutions of a differential equation.</summary>
public sealed class SolutionOptions
{
    /// <summary>The point: a constant, a parameter, "inf" or "-inf". By default it is that of the initial values, or else 0.</summary>
    public Expr? At { get; init; }

    /// <summary>The variable, if the equation does not show it and it is not x.</summary>
    public Expr? Variable { get; init; }

    /// <summary>Inequalities that the real parameters satisfy, such as "a > 1".</summary>
    public Expr? Assuming { get; init; }

    /// <summary>The time budget.</summary>
    public FpsOptions? Budget { get; init; }

    internal SymbolExpr? NamedVariable => Variable is null ? null : SymbolExpr.Required(Variable, nameof(Variable));
}
