using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>One product in the data, and the way in which its part of the solution is found.</summary>
/// <param name="Axes">The axes along which it is expanded in eigenfunctions.</param>
/// <param name="Factors">Its factor in each of them.</param>
/// <param name="Solving">The axis along which each mode solves an ordinary equation; null if there is none left.</param>
/// <param name="Side">The condition that it belongs to; null for the source.</param>
/// <param name="Forcing">For the source, its factor along the solving axis.</param>
internal sealed record Load(
    ImmutableArray<PdeAxis> Axes,
    ImmutableArray<Expr> Factors,
    PdeAxis? Solving,
    Side? Side,
    Expr Forcing
)
{
    /// <summary>The part of a steady state that this one takes off the initial values, if it does.</summary>
    public Load? Steady { get; init; }

    /// <summary>A factor of each coefficient, from the last eigenvalue and the factor of u in the equation of the mode.</summary>
    public Func<Expr, Expr, Expr>? Scale { get; init; }
}

/// <summary>The mode that is taken along one axis.</summary>
/// <param name="Axis">The axis.</param>
/// <param name="Family">Its eigenfunctions.</param>
/// <param name="Index">A number, or the index of the sum for all modes from some on.</param>
/// <param name="StandIn">A positive symbol for its root, where that is no number.</param>
internal sealed record Level(PdeAxis Axis, Eigenfunctions Family, Expr Index, SymbolExpr StandIn)
{
    public Eigenpair Mode { get; } = Family.Mode(Index);

    public bool IsGeneral => Index is not NumberExpr;

    public Expr Eigenvalue => Mode.Eigenvalue(Mode.Root.Symbols().Any() ? StandIn : Mode.Root);
}

/// <summary>What the parts of one solution share: the eigenfunctions of each axis, the equation of a mode, and the conditions that arise.</summary>
internal sealed class Separator
{
    private readonly Dictionary<(PdeAxis, Expr), ImmutableArray<Eigenfunctions>> families = [];
    private readonly Dictionary<(Eigenfunctions, Expr), Projection> projections = [];

    public Separator(PdeProblem problem)
    {
        Problem = problem;
        Order = new ProductOrder(problem.Variables);
        Taken = [.. problem.Context];
        Taken.AddRange(
            Taken
                .SelectMany(part => part.Nodes())
                .OfType<DerivativeExpr>()
                .Select(function => new SymbolExpr(function.Name))
                .ToList()
        );
        Indices = [.. problem.Space.Select(_ => Fresh("n", "m", "l", "j"))];
    }

    public PdeProblem Problem { get; }

    public ConstantField Field => Problem.Field;

    public OpaqueSimplifier Simplifier { get; } = new();

    public ProductOrder Order { get; }

    /// <summary>The index of the outermost sum, and of those inside it.</summary>
    public ImmutableArray<SymbolExpr> Indices { get; }

    /// <summary>The formulas whose symbols no new name may repeat.</summary>
    public List<Expr> Taken { get; }

    public List<Expr> Conditions { get; } = [];

    public IEnumerable<Eigenfunctions> Families => families.Values.SelectMany(found => found);

    public IEnumerable<Projection> Projections => projections.Values;

    public static NoResultException ManyOrders() =>
        new(
            "The data have infinitely many modes in the angle, and each needs Bessel functions of another order. Fps solves this where there are finitely many, as in r cos(theta)."
        );

    public SymbolExpr Fresh(params string[] names)
    {
        var symbol = SymbolExpr.Fresh(Taken, names);
        Taken.Add(symbol);
        return symbol;
    }

    /// <summary>Whether the conditions of an axis leave it a series of eigenfunctions that Fps knows.</summary>
    public bool HasModes(PdeAxis axis)
    {
        if (axis.Kind != AxisKind.Radius)
        {
            return axis.Kind != AxisKind.Time && !axis.IsUnbounded;
        }

        var isBall = axis.Drift.Equals(2) && Problem.Centrifugal.Equals(0) && !Problem.Axes.Any(other => other.IsAngle);
        return !axis.IsUnbounded
            && (axis.Low is null || isBall)
            && Problem.Axes.Any(other => other != axis && !other.IsAngle);
    }

    /// <summary>The eigenfunctions of an axis. Those of a radius depend on the mode of the angle.</summary>
    public ImmutableArray<Eigenfunctions> FamiliesOf(PdeAxis axis, IReadOnlyList<Level> outer)
    {
        var angular =
            axis.Kind == AxisKind.Radius ? Simplifier.Simplify(-Total(outer, isAngular: true) / axis.Factor) : 0;
        if (PdeProblem.StandIns.Any(angular.DependsOn))
        {
            throw ManyOrders();
        }

        if (!families.TryGetValue((axis, angular), out var found))
        {
            families[(axis, angular)] = found = Find(axis, angular);
        }

        return found;
    }

    public Projection Project(Eigenfunctions family, Expr function)
    {
        if (!projections.TryGetValue((family, function), out var projection))
        {
            projections[(family, function)] = projection = new(family, function);
        }

        return projection;
    }

    public Level LowestLevel(PdeAxis axis, IReadOnlyList<Level> outer, int depth)
    {
        var family = FamiliesOf(axis, outer)[0];
        return LevelOf(axis, family, family.First, depth);
    }

    public static Level LevelOf(PdeAxis axis, Eigenfunctions family, Expr index, int depth) =>
        new(axis, family, index, PdeProblem.StandIns[depth]);

    /// <summary>The factor of u in the equation for some modes: the part that is divided by r², or the other.</summary>
    public Expr Total(IReadOnlyList<Level> levels, bool isAngular)
    {
        // Where the radius has modes, they take up the angular part.
        if (isAngular && levels.Any(level => level.Axis.Kind == AxisKind.Radius))
        {
            return 0;
        }

        var eigenvalues = levels
            .Where(level => level.Axis.IsAngle == isAngular)
            .Select(level => level.Axis.Factor * level.Eigenvalue);
        return (isAngular ? Problem.Centrifugal : Problem.Potential) - Expr.Sum(eigenvalues);
    }

    public ModeEquation EquationOf(PdeAxis axis, IReadOnlyList<Level> levels)
    {
        Expr Part(bool isAngular) => axis.IsAngle ? 0 : Simplifier.Factor(Total(levels, isAngular) / axis.Factor);
        return new(Field, axis, Part(isAngular: false), Part(isAngular: true))
        {
            IsGeneral = levels.Any(level => level.IsGeneral),
            Require = condition => Require(condition, levels),
        };
    }

    /// <summary>The factor along the solving axis, for a product of modes with the coefficient 1.</summary>
    public Response Respond(Load load, IReadOnlyList<Level> levels)
    {
        if (load.Solving is not { } axis)
        {
            var total = Simplifier.Factor(Total(levels, isAngular: false));
            return levels.All(level => !level.IsGeneral) && Field.Read(total).IsZero ? new(0, -1) : new(1 / total, 0);
        }

        var response = EquationOf(axis, levels).Solve(side => side == load.Side ? 1 : 0, load.Forcing / axis.Factor)
            ?? throw new NoResultException(
                $"Fps finds no solution of the ordinary equation in {axis.Variable} that the source {load.Forcing} gives a mode{(axis.Sides.Count() < 2 ? " and that is bounded" : "")}."
            );
        var scale = load.Scale is null
            ? 1
            : Simplifier.Factor(load.Scale(levels[^1].Eigenvalue, Total(levels, isAngular: false)));
        return new(scale * response.Solution, axis.Factor * response.Defect) { Scale = scale };
    }

    /// <summary>A formula in the stand-ins, with the roots in their place.</summary>
    public static Expr WithRoots(Expr formula, IEnumerable<Level> levels) =>
        levels.Aggregate(formula, (result, level) => result.Replace(level.StandIn, level.Mode.Root));

    public void Require(Expr condition, IEnumerable<Level> levels) =>
        Conditions.Add(Order.Tidy(WithRoots(condition, levels)));

    private ImmutableArray<Eigenfunctions> Find(PdeAxis axis, Expr angular)
    {
        var segment = new Segment(
            axis.Variable,
            axis.From,
            axis.To,
            Problem.Assumptions.IsEmpty ? null : LogicExpr.And(Problem.Assumptions)
        );
        var low = axis.RateAt(axis.Low);
        var high = axis.RateAt(axis.High);
        return axis.Kind switch
        {
            _ when axis.IsPeriodic => SturmLiouville.OnRing(segment),
            AxisKind.Line => [SturmLiouville.OnLine(segment, Field, axis.Drift, low, high)],
            AxisKind.PolarAngle =>
            [
                new ZonalHarmonics(
                    segment,
                    axis.High is null ? null
                        : high is null ? 1
                        : 0
                ),
            ],
            _ when axis.Drift.Equals(2) && angular.Equals(0) => [SturmLiouville.InBall(segment, Field, low, high)],
            _ => [SturmLiouville.InDisc(segment, Field, axis.Drift, angular, high)],
        };
    }
}
