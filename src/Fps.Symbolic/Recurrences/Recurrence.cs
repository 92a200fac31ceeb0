using Fps.Expressions;
using Fps.Presentation;

namespace Fps;

/// <summary>A linear recurrence Σ p_k(n) c(n + k) = g(n), with the range where it holds and its initial values.</summary>
public sealed partial class Recurrence : MathObject
{
    private readonly Func<Recurrence, Sequence> solve;

    internal Recurrence(
        ImmutableArray<Expr> coefficients,
        Expr rightSide,
        Expr range,
        ImmutableSortedDictionary<int, Expr> initialValues,
        Func<Recurrence, Sequence> solve
    ) =>
        (Coefficients, RightSide, Range, InitialValues, this.solve) = (
            coefficients,
            rightSide,
            range,
            initialValues,
            solve
        );

    /// <summary>The polynomials p_0 to p_r in the index.</summary>
    public IReadOnlyList<Expr> Coefficients { get; }

    /// <summary>The highest shift, r.</summary>
    public int Order => Coefficients.Count - 1;

    /// <summary>The right-hand side g.</summary>
    public Expr RightSide { get; }

    /// <summary>The condition on the index under which the recurrence holds.</summary>
    public Expr Range { get; }

    /// <summary>The terms that fix the sequence, by index. One that has no closed form is given as its integral.</summary>
    public IReadOnlyDictionary<int, Expr> InitialValues { get; }

    internal string Name { get; init; } = "c";

    internal SymbolExpr Index { get; init; } = new("n");

    /// <summary>The numerical values of the initial values that are shown with one.</summary>
    internal ImmutableDictionary<int, Expr> Approximations { get; init; } = [];

    /// <summary>The parts that may divide by a parameter.</summary>
    internal Expr[] Formulas => [RightSide, .. InitialValues.Values];

    /// <summary>Looks for a closed form. Without one, the sequence still yields any term.</summary>
    public Sequence Solve(FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var budget = Budget.Start(options, cancellationToken);
        Budget.Stage = "solving the recurrence";
        return Warned(solve(this), AllWarnings);
    }

    internal override Page Describe() => Describe(new Page());

    /// <summary>Adds the recurrence and its initial values to a page.</summary>
    internal Page Describe(Page page) => ShowInitialValues(ShowEquation(page));

    internal Page ShowEquation(Page page)
    {
        var left = Expr.Sum(Coefficients.Select((p, k) => p * new IndexedExpr(Name, Index + k)).Reverse());
        var equation = new RelationExpr(left, Relation.Equal, RightSide);
        return Range == ConstantExpr.True
            ? page.Show(equation, "for every integer", Index)
            : page.Show(equation, "for", Range);
    }

    internal Page ShowInitialValues(Page page)
    {
        foreach (var (index, value) in InitialValues)
        {
            var exact = new RelationExpr(new IndexedExpr(Name, index), Relation.Equal, value);
            page.Show(
                Approximations.TryGetValue(index, out var number)
                    ? new RelationExpr(exact, Relation.Approximately, number)
                    : exact
            );
        }

        return page;
    }
}
