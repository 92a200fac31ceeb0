using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>The heat equation, or with a velocity the wave equation, and its data. It is posed as any other boundary problem.</summary>
internal sealed class EvolutionProblem
{
    public EvolutionProblem(
        Expr initial,
        Expr? velocity,
        Expr from,
        Expr to,
        Ends ends,
        Expr rate,
        Expr? variable,
        Expr? assuming
    )
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        (Initial, Velocity, Rate) = (initial, velocity, rate);
        Ends = Enum.IsDefined(ends)
            ? ends
            : throw new InvalidInputException("The ends are zero, insulated or periodic.") { Argument = nameof(ends) };
        var data = initial + (velocity ?? 0);
        Position = Inputs.VariableOf(
            data,
            variable ?? data.Symbols().FirstOrDefault(symbol => symbol.Name == "x"),
            [from, to, rate],
            "x",
            "t"
        );
        Expr[] context = [data, from, to, rate, Position, assuming ?? 0];
        Time = SymbolExpr.Fresh(context, "t", "s");
        Unknown = SymbolExpr.Fresh(context, "u", "w");

        Original = new FourierProblem(initial, from, to, Position, assuming);
        var field = Original.Constants;
        var sign = rate.DependsOn(Position) || !field.IsReal(field.Read(rate)) ? 0 : field.TrySign(field.Read(rate));
        var name = IsWave ? "speed" : "diffusivity";
        Expr[] conditions =
            sign is null ? [new RelationExpr(rate, Relation.Greater, 0)]
            : sign > 0 ? []
            : throw new InvalidInputException($"The {name} must be a positive constant.") { Argument = name };

        // The sign of the rate may have cost an assumption such as a ≥ 0 its end.
        Posed = Pose([.. field.Ends.Settle([.. field.Assumptions, .. conditions])]);
    }

    public Expr Initial { get; }

    public Expr? Velocity { get; }

    /// <summary>The diffusivity or the speed.</summary>
    public Expr Rate { get; }

    public Ends Ends { get; }

    public bool IsWave => Velocity is not null;

    public SymbolExpr Position { get; }

    public SymbolExpr Time { get; }

    public SymbolExpr Unknown { get; }

    public FourierProblem Original { get; }

    public PdeProblem Posed { get; }

    public Page Introduction()
    {
        Expr Partial(SymbolExpr variable, int order) =>
            new SymbolExpr($"{Unknown.Name}_{string.Concat(Enumerable.Repeat(variable.Name, order))}");
        var equation = RelationExpr.Equal(
            Partial(Time, IsWave ? 2 : 1),
            Rate.Pow(IsWave ? 2 : 1) * Partial(Position, 2)
        );
        object[] ends =
            Ends == Ends.Periodic
                ? ["periodic ends"]
                : [RelationExpr.Equal(Ends == Ends.Zero ? Unknown : Partial(Position, 1), 0), "at both ends"];
        object[] velocity = Velocity is null ? [] : ["and", RelationExpr.Equal(Partial(Time, 1), Velocity)];
        return new Page().Say([
            "The solution of",
            equation,
            "on",
            new ListExpr([Original.From, Original.To]),
            "with",
            .. ends,
            ", and",
            RelationExpr.Equal(Unknown, Initial),
            .. velocity,
            "at",
            RelationExpr.Equal(Time, 0),
            ", is",
        ]);
    }

    private PdeProblem Pose(ImmutableArray<Expr> assumptions)
    {
        var factor = -Rate.Pow(IsWave ? 2 : 1);
        Side? EndAt(Expr point) =>
            Ends == Ends.Periodic
                ? null
                : new(Position, point, Ends == Ends.Zero ? 1 : 0, Ends == Ends.Zero ? 0 : 1, 0);
        var space = new PdeAxis(Position, AxisKind.Line, factor, 0)
        {
            From = Original.From,
            To = Original.To,
            IsPeriodic = Ends == Ends.Periodic,
            Low = EndAt(Original.From),
            High = EndAt(Original.To),
        };
        var time = new PdeAxis(Time, AxisKind.Time, 1, 0)
        {
            Order = IsWave ? 2 : 1,
            From = 0,
            Low = new(Time, 0, 1, 0, Initial),
            High = Velocity is null ? null : new(Time, 0, 0, 1, Velocity),
        };
        return new(new Partials(Unknown.Name), [space, time], assumptions)
        {
            Terms = [([.. Enumerable.Repeat(Time, time.Order)], 1), ([Position, Position], factor)],
        };
    }
}
