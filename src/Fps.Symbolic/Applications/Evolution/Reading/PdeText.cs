using Fps.Expressions;

namespace Fps.Applications;

/// <summary>An equation as it was typed, with its place in the line.</summary>
internal sealed record TypedRelation(RelationExpr Relation, int Position, int Length)
{
    public InvalidInputException Error(string message) => new(message, Position, Length);
}

/// <summary>A partial differential equation with its conditions, as they were typed.</summary>
/// <param name="Partials">The unknown function.</param>
/// <param name="Variables">Its variables, in the order of its arguments.</param>
/// <param name="Equation">The equation.</param>
/// <param name="Conditions">The initial and boundary conditions.</param>
internal sealed record PdeText(
    Partials Partials,
    ImmutableArray<SymbolExpr> Variables,
    TypedRelation Equation,
    ImmutableArray<TypedRelation> Conditions
)
{
    public const string Example = "u_t = u_xx, u(0, t) = 0, u(pi, t) = 0, u(x, 0) = x";

    /// <summary>The inequalities on the variables.</summary>
    public ImmutableArray<RelationExpr> Ranges { get; init; } = [];

    /// <summary>The inequalities on the parameters.</summary>
    public ImmutableArray<Expr> Assumptions { get; init; } = [];

    /// <summary>The points at which the solution is said to be bounded; null where no point is named.</summary>
    public ImmutableArray<(SymbolExpr Variable, Expr Point)?> Bounded { get; init; } = [];

    /// <summary>Whether the solution is said to be periodic.</summary>
    public bool IsPeriodic { get; init; }

    public ImmutableArray<Warning> Warnings { get; init; } = [];
}
