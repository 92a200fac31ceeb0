using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>A function and a basis, and the stages of the expansion, each worked out when it is first needed.</summary>
internal abstract class BasisProblem(ConstantField constants, Family family, Expr function, SymbolExpr variable)
{
    private readonly Lock gate = new();
    private (Expansion? Value, bool IsKnown) exact;

    public ConstantField Field => constants;

    public Family Family => family;

    public Expr Function => function;

    public SymbolExpr Variable => variable;

    public SymbolExpr Index => field ??= SymbolExpr.Fresh([function, Argument, .. family.Parameters], "n", "m");

    /// <summary>What the basis functions are applied to: the variable, or its image in [−1, 1].</summary>
    public virtual Expr Argument => variable;

    /// <summary>Where the series stands for the function, if that is an interval.</summary>
    public virtual ListExpr? Interval => null;

    /// <summary>Why the series diverges, or may, inside its interval.</summary>
    public IReadOnlyList<Warning> DivergenceWarnings { get; init; } = [];

    /// <summary>The sign between the function and its series: = unless the series may diverge, and then ~.</summary>
    public Relation SeriesRelation => DivergenceWarnings.Count == 0 ? Relation.Equal : Relation.Corresponds;

    /// <summary>The exact coefficients; null if they are known only as integrals.</summary>
    public Expansion? Exact => (exact.IsKnown ? exact : exact = (FindExact(), true)).Value;

    /// <summary>The differential equation of a function that has a recurrence.</summary>
    public ImmutableArray<Poly> Equation => FindEquation();

    /// <summary>Null if the function is not holonomic.</summary>
    public LinearRecurrence? Recurrence =>
        field ??= NoResultException.Attempt(() => BasisRecurrence.Of(constants, family, FindEquation()));

    /// <summary>Runs a later stage under a budget of its own, one thread at a time.</summary>
    public T Run<T>(Func<T> stage, FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var budget = Budget.Start(options, cancellationToken);
        return Budget.InTurn(gate, stage);
    }

    /// <summary>One coefficient: exact, or else its integral.</summary>
    public abstract Expr Term(int n);

    /// <summary>The first coefficients from their definition, at the sample values of the parameters. No formula has a part in them.</summary>
    public abstract ComplexBall[] Enclose(int count, bool isPrecise);

    public abstract ConvergencePlot Sample(int count, int points);

    protected abstract Expansion? FindExact();

    protected abstract ImmutableArray<Poly> FindEquation();
}
