using Fps.Bases;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// Separation of variables. Data on the sides that would spoil the eigenfunctions are lifted. What is left is a sum of
/// products, each of which is expanded along all axes but one, where its modes solve ordinary equations.
/// </summary>
internal sealed class SeparatedSolution
{
    private readonly List<ModeSum> sums = [];

    public SeparatedSolution(PdeProblem problem)
    {
        Separator = new Separator(problem);
        Lifting = new Lifting(Separator);
        Writer = new ModeWriter(Separator);
        Principal = problem.Time ?? problem.Axes.LastOrDefault(axis => !Separator.HasModes(axis)) ?? problem.Axes[^1];
        if (problem.Axes.FirstOrDefault(other => other != Principal && !Separator.HasModes(other)) is { } modeless)
        {
            throw new NoResultException(
                modeless.IsUnbounded
                    ? $"On an unbounded range of {modeless.Variable} the modes form an integral, not a series."
                    : "The radial modes of an annulus combine Bessel functions of both kinds, and Fps does not expand in those."
            );
        }

        if (problem.Axes.All(axis => axis.IsPeriodic || axis.Kind == AxisKind.PolarAngle))
        {
            throw new NoResultException("Fps needs one variable with conditions at its ends.");
        }

        Principal = Principal.IsPeriodic ? problem.Axes.Last(axis => !axis.IsPeriodic) : Principal;
        Lift();
        AddLoads();
        var freedom = new Solvability(this);
        Kernel = freedom.Settle();
        Constants = [.. freedom.Constants];

        var parts = sums.Select(Writer.Write).SelectMany(part => part is SumExpr ? part.Children : [part]);
        var series =
            Lifting.Function
            + Kernel
            + Expr.Sum(parts.OrderBy(part => part.Has(node => node is BinderExpr { Kind: Binder.Sum })));
        Series = Separator.Order.Tidy(series);
        var check = new ModeCheck(this).Run(Writer.WithoutNames(series), Writer.WithoutNames(Series));
        var verdicts = Separator.Projections.Select(projection => projection.Verdict).Concat(Writer.Verdicts);
        LastStep = check.After([
            new Step("separation of variables", page => new SeparationSteps(this, page).Write()),
            .. verdicts,
        ]);
        Conditions = SettledConditions();
    }

    public PdeProblem Problem => Separator.Problem;

    public Separator Separator { get; }

    public Lifting Lifting { get; private set; }

    public ModeWriter Writer { get; }

    /// <summary>The time; else the axis without eigenfunctions; else the last.</summary>
    public PdeAxis Principal { get; }

    /// <summary>The variable whose values tell the curves of a plot apart.</summary>
    public SymbolExpr PlottedAt => (Problem.Time ?? Problem.Axes[1]).Variable;

    public IReadOnlyList<ModeSum> Sums => sums;

    /// <summary>The solutions of the homogeneous problem, with their constants.</summary>
    public Expr Kernel { get; }

    public ImmutableArray<SymbolExpr> Constants { get; }

    /// <summary>The solution, in which some coefficients may stand by name.</summary>
    public Expr Series { get; }

    public Step LastStep { get; }

    public IReadOnlyList<Expr> Conditions { get; }

    public RootLegend Legend => field ??= new(Separator.Families, Separator.Indices[0], Separator.Taken);

    /// <summary>The axes along which the modes of a solving axis are taken. The angle comes first, since the radius depends on it.</summary>
    public ImmutableArray<PdeAxis> AxesBeside(PdeAxis? solving) =>
        [.. Problem.Axes.Where(axis => axis != solving).OrderBy(axis => !axis.IsAngle)];

    /// <summary>The terms up to an index in each sum.</summary>
    public IEnumerable<Mode> Modes(int last, bool hasAllSingles) =>
        sums.SelectMany(sum =>
            sum.Modes(strand =>
                strand.Singles.Keys.Where(n => hasAllSingles || n <= last).Concat(strand.GeneralIndices(last)).Order()
            )
        );

    public Expr PartialSum(int last) =>
        Separator.Order.Tidy(
            Lifting.Function
                + Kernel
                + Expr.Sum(Modes(last, hasAllSingles: false).Select(mode => mode.Amplitude * mode.Function))
        );

    public Derivation Explain() => Derivation.Of(LastStep, Problem.Field, Separator.Indices[0]);

    /// <summary>Displays the series, defines its letters, and ends with its doubts and conditions.</summary>
    public Page Show(Page introduction, Expr unknown)
    {
        var page = new Page().Show(RelationExpr.Equal(unknown, Series));
        foreach (var (projection, index) in Writer.Named)
        {
            page.Show(
                "where",
                RelationExpr.Equal(new IndexedExpr(Writer.LetterOf(projection), index), projection.General(index))
            );
        }

        if (!Constants.IsEmpty)
        {
            page.Say(["The conditions leave", .. Constants, "free."]);
        }

        introduction.Append(Legend.Explain(page));
        return introduction.SayDoubts(LastStep).SayConditions(Conditions, Separator.Indices);
    }

    private bool CanSolveAlong(PdeAxis solving) => !solving.IsAngle && AxesBeside(solving).All(Separator.HasModes);

    private void Lift()
    {
        // In space the solutions that vanish at infinity leave out the constants.
        if (
            Principal is { Kind: AxisKind.Radius, Limit: { } limit }
            && !Principal.Drift.Equals(1)
            && !Problem.Variables.Any(limit.DependsOn)
            && Problem.Apply(1).Equals(0)
        )
        {
            Lifting.Shift(limit);
        }

        var lifted = Problem.Space.Where(axis => !CanSolveAlong(axis)).ToList();
        var isRod = Problem.Time is not null && lifted.Count == 1;
        var isSpread = Problem.Time is not null && !isRod;
        var dependsOnPlace = lifted
            .SelectMany(axis => axis.Sides)
            .Any(side => Problem.Space.Any(axis => side.Data.DependsOn(axis.Variable)));
        foreach (
            var axis in lifted.Where(axis =>
                isRod || (Lifting.HasData(axis) && !(isSpread && (dependsOnPlace || axis.IsAngle)))
            )
        )
        {
            Lifting.Lift(axis, takesSource: isRod);
        }

        if (lifted.Exists(Lifting.HasData))
        {
            Lifting = new Lifting(Separator);
            sums.AddRange(
                isSpread
                    ? new SteadySeries(Separator).Find(Lifting)
                    : throw new NoResultException("Fps cannot take the values on these sides off the others.")
            );
        }
    }

    private void AddLoads()
    {
        foreach (var axis in Problem.Axes.Where(CanSolveAlong))
        {
            var axes = AxesBeside(axis);
            foreach (var side in axis.Sides)
            {
                var products = new ProductSplit([.. axes.Select(own => own.Variable)]).Of(Lifting.Data[side]);
                sums.AddRange(
                    products.Select(factors => new ModeSum(Separator, new(axes, factors, axis, side, 0), []))
                );
            }
        }

        var beside = AxesBeside(Principal);
        foreach (
            var product in new ProductSplit([.. beside.Select(axis => axis.Variable), Principal.Variable]).Of(
                Lifting.Source
            )
        )
        {
            // A source that gives the modes no elementary equation is expanded along the last axis too.
            var isExpanded =
                Separator.HasModes(Principal)
                && (
                    Principal.Kind == AxisKind.Radius
                    || new QuasiPolynomials(Separator.Field, Principal.Variable).Read(product[^1]) is null
                );
            Load load = isExpanded
                ? new([.. beside, Principal], product, null, null, 1)
                : new(beside, product[..^1], Principal, null, product[^1]);
            sums.Add(new ModeSum(Separator, load, []));
        }
    }

    private List<Expr> SettledConditions()
    {
        var all = Problem.Field.Ends.Settle(Problem.Assumptions.Concat(Separator.Conditions).Distinct());
        bool IsNeedless(Expr condition) =>
            condition == ConstantExpr.True
            || (
                condition is RelationExpr { Relation: Relation.GreaterOrEqual or Relation.LessOrEqual } weak
                && all.Exists(other =>
                    other is RelationExpr { Relation: Relation.Greater or Relation.Less }
                    && other.Children.SequenceEqual(weak.Children)
                )
            );
        return [.. all.Where(condition => !IsNeedless(condition)).Distinct()];
    }
}
