using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Bases;

/// <summary>A function to expand in a family ψ_0, ψ_1, … that has rules for x· and d/dx.</summary>
internal abstract class BasisProblem(ConstantField constants, Family family, Expr function, SymbolExpr variable)
    : IBasis
{
    public ConstantField Field => constants;

    public Family Family => family;

    public Expr Function => function;

    public SymbolExpr Variable => variable;

    public SymbolExpr Index => field ??= SymbolExpr.Fresh([function, Argument, .. family.Parameters], "n", "m");

    public int? FirstIndex => 0;

    /// <summary>What the basis functions are applied to: the variable, or its image in [−1, 1].</summary>
    public virtual Expr Argument => variable;

    /// <summary>Where the series stands for the function, if that is an interval.</summary>
    public virtual ListExpr? Interval => null;

    /// <summary>Why the series diverges, or may, inside its interval.</summary>
    public IReadOnlyList<Warning> DivergenceWarnings { get; init; } = [];

    /// <summary>The sign between the function and its series: = unless the series may diverge, and then ~.</summary>
    public Relation SeriesRelation => DivergenceWarnings.Count == 0 ? Relation.Equal : Relation.Corresponds;

    public Expansion Expansion => field ??= new(this);

    /// <summary>The exact coefficients; null if they are known only as integrals.</summary>
    public Formula? Exact => Expansion.Search().Formula;

    public Step Definition => field ??= new("definition", Define);

    public abstract IEnumerable<IMethod> Methods { get; }

    public abstract Reference Reference { get; }

    public T Run<T>(Func<T> stage, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        constants.Run(stage, options, cancellationToken);

    Expr IBasis.Function(Expr index) => BasisFunction(index);

    public virtual Expr BasisFunction(Expr index) => family.Function(index, Argument);

    public Derived<LinearRecurrence>? FindRecurrence()
    {
        try
        {
            return BasisRecurrence.Of(constants, family, variable, FindEquation());
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            return null;
        }
    }

    public abstract Expr Integral(int n);

    public abstract ConvergencePlot Sample(int count, int points);

    /// <exception cref="NoResultException">The function is not holonomic.</exception>
    protected abstract ImmutableArray<Poly> FindEquation();

    private void Define(IStepPage page)
    {
        var sum = new BinderExpr(
            Binder.Sum,
            [new IndexedExpr("c", Index) * BasisFunction(Index), Index, 0, ConstantExpr.Infinity]
        );
        page.Next($"The coefficients are those of the series in {family.Name}").Show(sum);
        if (!Argument.Equals(variable))
        {
            page.Next("Move the interval to [−1, 1]: up to the last formula,", variable, "stands for", Argument, ".");
        }
    }
}
