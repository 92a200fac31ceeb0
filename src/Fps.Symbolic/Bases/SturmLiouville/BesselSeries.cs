using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Writing;

namespace Fps;

/// <summary>
/// A Fourier–Bessel series f(x) = Σ c(n) J_v(α(n) x/R) over n ≥ 1 on [0, R]. Where the condition at R admits the
/// eigenvalue 0, the series starts with c(0) (x/R)^v.
/// </summary>
public sealed partial class BesselSeries : Series
{
    private const int ValuesShown = 4;
    private const int PlottedPoints = 400;

    private readonly Once<SeriesAnswer> answer = new();
    private readonly EigenBasis basis;

    internal BesselSeries(Expansion expansion, Expr order)
        : base(((EigenBasis)expansion.Basis).Given, expansion.Basis.Variable, expansion.Basis.Index)
    {
        basis = (EigenBasis)expansion.Basis;
        Main = expansion;
        Order = order;
    }

    /// <summary>The order v of the Bessel functions.</summary>
    public Expr Order { get; }

    /// <inheritdoc/>
    public override Expr? Coefficient => basis.Field.Run(() => Main.FindCoefficient()?.Value);

    /// <summary>Always null: the coefficients depend on the zeros of a Bessel function, which satisfy no recurrence.</summary>
    public override Recurrence? Recurrence => null;

    /// <inheritdoc/>
    public override IReadOnlyList<Expr> Conditions => Answer.Conditions;

    internal override Expansion Main { get; }

    internal override int? FirstIndex => basis.FirstIndex;

    private protected override SeriesAnswer Answer => basis.Field.Run(() => answer.Get(Write));

    private protected override ListExpr Domain => new([0, basis.Family.Segment.To]);

    /// <inheritdoc/>
    public override Expr Term(int index, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        index < FirstIndex
            ? throw new InvalidInputException($"The first index of this series is {FirstIndex}.")
            {
                Argument = nameof(index),
            }
            : basis.Field.Run(() => Main.Term(Limits.CheckedIndex(index)), options, cancellationToken);

    private protected override Plot Draw(
        ImmutableArray<int> terms,
        FpsOptions? options,
        CancellationToken cancellationToken
    ) => basis.Field.Run(() => Sample(ConvergencePlot.Reach(terms)).Draw(terms), options, cancellationToken);

    private ConvergencePlot Sample(int last)
    {
        var x = basis.Variable;
        ConvergencePlot.RequireNumbers(x, Function, Domain, basis.Function(1));
        Budget.Stage = "drawing the plot";
        var first = basis.Family.First;
        var indices = Enumerable.Range(first, last - first + 1).ToList();
        var sizes = Main.Estimate(indices);
        var modes = indices.ConvertAll(n => DoubleEvaluator.Compile(basis.Function(n), x));
        var radius = basis.Pieces[^1].To.ToComplex().Real;
        var count = Math.Max(PlottedPoints, 4 * last);
        double[] grid = [.. Enumerable.Range(0, count + 1).Select(k => radius * k / count)];
        var values = Array.ConvertAll(grid, DoubleEvaluator.Compile(Function, x).Invoke);
        return new(
            x,
            grid,
            values,
            (n, point) => n < first ? 0 : sizes[n - first] * modes[n - first](point),
            n => n < first ? 0 : sizes[n - first].Magnitude
        );
    }

    private SeriesAnswer Write()
    {
        var name = new DerivativeExpr("f", 0, basis.Variable);
        var page = new Page().Say(
            "The Fourier–Bessel series of order",
            Order,
            "of",
            RelationExpr.Equal(name, Function),
            "on",
            Domain,
            "is"
        );
        var sum = Main.FindFormula() is null
            ? new(InLetters(), SingleValues.Of(Main, ImmutableDictionary<int, Expr>.Empty))
            : Headline.Of([Main]);
        var headline = sum.Value;
        page.Show(RelationExpr.Equal(name, headline));
        if (Main.FindFormula() is { } formula)
        {
            Main.Writer.Show(page.Say("The coefficient of", basis.Function(Index), "is"), Letter, formula);
        }
        else
        {
            ShowIntegrals(page);
        }

        var conditions = basis.Field.Ends.Settle(
            basis.Field.Assumptions.Union(basis.Exclusions).Except([ConstantExpr.True])
        );
        page = new RootLegend([basis.Family], basis.Index, [Function, Domain, basis.Function(1)]).Explain(page);
        return new(page.SayDoubts(sum.Step).SayConditions(conditions, [basis.Index]), headline, conditions, sum.Step);
    }

    private Expr InLetters()
    {
        Expr TermOf(Expr index) => new IndexedExpr(Letter, index) * basis.Function(index);
        return (FirstIndex == 0 ? TermOf(0) : 0)
            + new BinderExpr(Binder.Sum, [TermOf(Index), Index, 1, ConstantExpr.Infinity]);
    }

    private void ShowIntegrals(Page page)
    {
        page.Say("Fps finds no closed form for the coefficients. They are");
        foreach (var index in FirstIndex == 0 ? [0, Index] : new[] { Index })
        {
            page.Show(RelationExpr.Equal(new IndexedExpr(Letter, index), basis.Family.BareIntegral(Function, index)));
        }

        var first = Enumerable
            .Range(basis.Family.First, ValuesShown)
            .Select(n => KeyValuePair.Create(n, basis.Integral(n)));
        foreach (var (n, number) in Main.Approximate(first).OrderBy(entry => entry.Key))
        {
            page.Show(new RelationExpr(new IndexedExpr(Letter, n), Relation.Approximately, number));
        }
    }
}
