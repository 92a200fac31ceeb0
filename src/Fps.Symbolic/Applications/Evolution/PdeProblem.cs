using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The operator L that acts along one variable.</summary>
internal enum AxisKind
{
    /// <summary>u′, or u″ + bu′.</summary>
    Time,

    /// <summary>u″ + bu′.</summary>
    Line,

    /// <summary>u″ + bu′/r, where b + 1 is the dimension.</summary>
    Radius,

    /// <summary>u″ + u′ cot θ.</summary>
    PolarAngle,
}

/// <summary>The condition Value · u + Slope · ∂u/∂v = Data where the variable v is at a point.</summary>
internal sealed record Side(SymbolExpr Variable, Expr Point, Expr Value, Expr Slope, Expr Data)
{
    public bool IsDirichlet => Slope.Equals(0);

    /// <summary>The left side for a function.</summary>
    public Expr Apply(Expr function)
    {
        var slope = IsDirichlet ? 0 : Slope * Derivative.Of(function, Variable);
        return ((Value * function) + slope).Replace(Variable, Point);
    }
}

/// <summary>One variable of a separable equation, whose terms are Factor · L u, with its range and its conditions.</summary>
internal sealed record PdeAxis(SymbolExpr Variable, AxisKind Kind, Expr Factor, Expr Drift)
{
    public int Order { get; init; } = 2;

    /// <summary>Whether its terms are also divided by the square of the radius.</summary>
    public bool IsAngle { get; init; }

    public Expr From { get; init; } = -ConstantExpr.Infinity;

    public Expr To { get; init; } = ConstantExpr.Infinity;

    public bool IsPeriodic { get; init; }

    /// <summary>The condition at the left end; for the time, the initial value. Where an end has none, the solution is bounded.</summary>
    public Side? Low { get; init; }

    /// <summary>The condition at the right end; for the time, the initial velocity.</summary>
    public Side? High { get; init; }

    /// <summary>The limit of the solution at the infinite end, if it is prescribed.</summary>
    public Expr? Limit { get; init; }

    public IEnumerable<Side> Sides => new[] { Low, High }.OfType<Side>();

    public bool IsUnbounded => To == ConstantExpr.Infinity || From.Equals(-ConstantExpr.Infinity);

    /// <summary>The h of ∂u/∂n + hu at a side; null for a Dirichlet condition, or for none.</summary>
    public Expr? RateAt(Side? side) =>
        side is null || side.IsDirichlet ? null : (side == Low ? -1 : 1) * side.Value / side.Slope;
}

/// <summary>The equation Σ Factor · L u + (Potential + Centrifugal/r²) u = Source, with its conditions.</summary>
internal sealed record PdeProblem(Partials Partials, ImmutableArray<PdeAxis> Axes, ImmutableArray<Expr> Assumptions)
{
    /// <summary>The positive symbols that stand for the roots of the modes, one for each axis.</summary>
    public static ImmutableArray<SymbolExpr> StandIns { get; } = [new("#p"), new("#q"), new("#r"), new("#s")];

    public Expr Potential { get; init; } = 0;

    public Expr Centrifugal { get; init; } = 0;

    public Expr Source { get; init; } = 0;

    /// <summary>The terms of the left side as they were given, each with the variables of its derivative.</summary>
    public required ImmutableArray<(List<SymbolExpr> Variables, Expr Factor)> Terms { get; init; }

    public ConstantField Field { get; } =
        new([.. Assumptions, .. StandIns.Select(symbol => new RelationExpr(symbol, Relation.Greater, 0))]);

    public ImmutableArray<SymbolExpr> Variables => [.. Axes.Select(axis => axis.Variable)];

    public PdeAxis? Time => Axes.FirstOrDefault(axis => axis.Kind == AxisKind.Time);

    public PdeAxis? Radius => Axes.FirstOrDefault(axis => axis.Kind == AxisKind.Radius);

    public IEnumerable<PdeAxis> Space => Axes.Where(axis => axis.Kind != AxisKind.Time);

    public IEnumerable<Side> Sides => Axes.SelectMany(axis => axis.Sides);

    /// <summary>Every formula of the problem, so that new names can differ from theirs.</summary>
    public IEnumerable<Expr> Context =>
        [
            new SymbolExpr(Partials.Unknown),
            .. Variables,
            Source,
            .. Assumptions,
            .. Terms.Select(term => term.Factor),
            .. Sides.SelectMany(side => new[] { side.Point, side.Value, side.Data }),
            .. Axes.SelectMany(axis => new[] { axis.From, axis.To, axis.Limit ?? 0 }),
        ];

    /// <summary>Whether a formula holds a function such as f(x), which stands for any.</summary>
    public static bool IsGeneral(Expr formula) => formula.Has(node => node is DerivativeExpr { Numerical: null });

    /// <summary>The left side of the equation for a function.</summary>
    public Expr Apply(Expr function) =>
        Expr.Sum(Terms.Select(term => term.Factor * term.Variables.Aggregate(function, Derivative.Of)));

    /// <summary>What the operator of an axis is multiplied by.</summary>
    public Expr WeightOf(PdeAxis axis) => axis.IsAngle ? axis.Factor / Radius!.Variable.Pow(2) : axis.Factor;
}
