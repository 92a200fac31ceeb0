using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>The heat equation, or with a velocity the wave equation, and its data. Separation of variables gives each Fourier mode a factor in time.</summary>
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
        (Time, Index, Unknown) = (
            SymbolExpr.Fresh(context, "t", "s"),
            SymbolExpr.Fresh(context, "n", "m"),
            SymbolExpr.Fresh(context, "u", "w")
        );

        Original = new FourierProblem(initial, from, to, Position, assuming);
        var field = Original.Constants;
        var sign = rate.DependsOn(Position) || !field.IsReal(field.Read(rate)) ? 0 : field.TrySign(field.Read(rate));
        var name = IsWave ? "speed" : "diffusivity";
        Conditions =
            sign is null ? [new RelationExpr(rate, Relation.Greater, 0)]
            : sign > 0 ? []
            : throw new InvalidInputException($"The {name} must be a positive constant.") { Argument = name };

        FourierProblem Expand(FourierProblem problem) =>
            ends == Ends.Periodic ? problem : new HalfRange(problem, assuming, isOdd: ends == Ends.Zero).Extension;
        Sources =
        [
            new(this, Expand(Original), isVelocity: false),
            .. velocity is null or NumberExpr { Value.IsZero: true }
                ? []
                : new[] { new ModeSeries(this, Expand(Original.With(velocity)), isVelocity: true) },
        ];
    }

    public Expr Initial { get; }

    public Expr? Velocity { get; }

    /// <summary>The diffusivity or the speed.</summary>
    public Expr Rate { get; }

    public Ends Ends { get; }

    public bool IsWave => Velocity is not null;

    public SymbolExpr Position { get; }

    public SymbolExpr Time { get; }

    public SymbolExpr Index { get; }

    public SymbolExpr Unknown { get; }

    public FourierProblem Original { get; }

    /// <summary>The position at which all modes have phase 0.</summary>
    public Expr Origin => Ends == Ends.Periodic ? 0 : Original.From;

    /// <summary>What the initial values and the initial velocity each contribute.</summary>
    public ImmutableArray<ModeSeries> Sources { get; }

    public ImmutableArray<Expr> Conditions { get; }

    public T Run<T>(Func<T> stage, FpsOptions? options, CancellationToken cancellationToken) =>
        Original.Run(stage, options, cancellationToken);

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
}
