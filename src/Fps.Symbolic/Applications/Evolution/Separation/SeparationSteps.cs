using Fps.Bases;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Tells a separation of variables: the steady state, the ansatz, the eigenvalue problems, the remaining equation, the coefficients.</summary>
internal sealed class SeparationSteps(SeparatedSolution solution, IStepPage steps)
{
    private const int MaxSinglesShown = 4;

    private readonly StepNames names = new(solution);
    private readonly HashSet<Eigenfunctions> told = [];

    private PdeProblem Problem => solution.Problem;

    private Separator Separator => solution.Separator;

    private ListExpr Point => new([.. Problem.Variables]);

    /// <summary>The function that the modes add up to.</summary>
    private Partials Rest => solution.Lifting.Function.Equals(0) ? Problem.Partials : new(names.Of("rest", "v", "U"));

    public void Write()
    {
        TellProblem(steps.Next("The problem is"), Problem.Partials, Problem.Source, side => side.Data);
        TellLifting();
        var groups = solution.Sums.GroupBy(sum => sum.Load.Solving).ToList();
        if (groups.Count > 1 && Problem.Time is not null)
        {
            steps.Next(
                "First find the steady state, which meets the conditions on the sides and does not depend on",
                Problem.Time.Variable,
                ". What is left then has zero conditions there."
            );
        }
        else if (groups.Count > 1)
        {
            steps.Next(
                "The problem is linear. Solve it for one part of the data at a time, with 0 for the others, and add the solutions."
            );
        }

        foreach (var group in groups)
        {
            TellAnsatz(group.First().Load);
            foreach (
                var sum in group
                    .SelectMany(sum => sum.All)
                    .Where(sum => !sum.Strands.IsEmpty && told.Add(sum.Strands[0].Family))
            )
            {
                new EigenvalueSteps(solution, names, sum).Write(steps);
            }

            foreach (var sum in group)
            {
                TellResponses(sum);
                TellCoefficients(sum);
            }
        }

        if (!solution.Constants.IsEmpty)
        {
            names.Show(
                steps.Next("The problem with zero data has solutions too, and any of them can be added:"),
                solution.Kernel
            );
        }

        names.Show(
            steps.Next("Add up the parts:"),
            RelationExpr.Equal(Problem.Partials.Of([], Point), solution.Series)
        );
    }

    private Expr Trace(Side side, Partials unknown)
    {
        var point = Point.Replace(side.Variable, side.Point);
        return (side.Slope * unknown.Of([side.Variable], point)) + (side.Value * unknown.Of([], point));
    }

    private void TellLifting()
    {
        var lifting = solution.Lifting;
        if (lifting.Function.Equals(0))
        {
            return;
        }

        var name = names.Of("lifting", "w", "W");
        var w = new DerivativeExpr(
            name,
            0,
            new ListExpr([
                .. Problem.Variables.Where(variable =>
                    lifting.Function.DependsOn(variable) || lifting.Axes.Exists(axis => axis.Variable == variable)
                ),
            ])
        );
        var source = Expr.Sum(
            new ProductSplit(Problem.Variables).Of(lifting.Source).Select(product => Expr.Product(product))
        );
        Page page;
        if (
            lifting.Axes is [var axis]
            && Problem.Axes.Length == 2
            && Problem.Time is { } time
            && !lifting.Function.DependsOn(time.Variable)
            && source.Equals(0)
        )
        {
            page = steps.Next("First find the steady state, which does not depend on", time.Variable, ". It solves");
            var equation = RelationExpr.Equal(
                Separator.EquationOf(axis, []).LeftSide(name),
                Separator.Simplifier.Simplify(Problem.Source / axis.Factor)
            );
            names.Show(page, [equation, .. axis.Sides.Select(side => StepNames.Condition(side, name, side.Data))]);
            page.Say("so that");
        }
        else
        {
            page = steps.Next(
                "First split off a function that takes over the values at the ends, since modes need homogeneous conditions there:"
            );
        }

        names.Show(page, RelationExpr.Equal(w.Argument.Children.IsEmpty ? new SymbolExpr(name) : w, lifting.Function));
        var difference = RelationExpr.Equal(Rest.Of([]), Problem.Partials.Of([]) - new SymbolExpr(name));
        TellProblem(steps.Next("The difference", difference, "solves"), Rest, source, side => lifting.Data[side]);
    }

    private void TellProblem(Page page, Partials unknown, Expr source, Func<Side, Expr> data)
    {
        var terms = Problem.Terms.Select(term =>
            (term.Variables, Value: Separator.Simplifier.Factor(term.Factor) * unknown.Of(term.Variables))
        );
        var isInTime = terms.ToLookup(
            term => Problem.Time is not { } time || term.Variables.Contains(time.Variable),
            term => term.Value
        );
        names.Show(
            page,
            RelationExpr.Equal(Expr.Sum(isInTime[true]), Expr.Sum(isInTime[false].Select(term => -term)) + source)
        );
        foreach (var axis in Problem.Axes.Where(axis => axis.Sides.Any()))
        {
            names.Show(page, [.. axis.Sides.Select(side => RelationExpr.Equal(Trace(side, unknown), data(side)))]);
        }
    }

    private void TellAnsatz(Load load)
    {
        var product = Expr.Product(
            Problem
                .Axes.Where(axis => axis == load.Solving || load.Axes.Contains(axis))
                .Select(axis => new DerivativeExpr(names.FactorOf(axis), 0, axis.Variable))
        );
        if (load.Solving is not { } solving)
        {
            steps.Next(
                "Expand the source and the solution in products",
                product,
                "of eigenfunctions. The equation multiplies each by a number."
            );
            return;
        }

        var page = steps.Next(
            "Seek products",
            RelationExpr.Equal(Rest.Of([]), product),
            "that solve the equation without a source. Divided by the product, it falls into parts in one variable each, so these are constant:"
        );
        foreach (var axis in load.Axes)
        {
            names.Show(page, names.Equation(axis, names.EigenvalueOf(axis) + names.Angular(load, axis)));
        }

        var others = Expr.Sum(
            load.Axes.Where(axis => !axis.IsAngle).Select(axis => axis.Factor * names.EigenvalueOf(axis))
        );
        var multiple =
            Separator.Simplifier.Factor((Problem.Potential - others) / solving.Factor) + names.Angular(load, solving);
        names.Show(page, names.Equation(solving, multiple));
    }

    private void TellResponses(ModeSum sum)
    {
        var load = sum.Load;
        var leaves = sum
            .All.Where(inner => inner.Response is not null)
            .DistinctBy(leaf => new ListExpr([.. leaf.Levels.Select(level => level.Index)]))
            .ToList();
        if (leaves.Count == 0)
        {
            return;
        }

        var name = load.Solving is null ? "" : names.FactorOf(load.Solving);
        if (load.Steady is not null)
        {
            var paragraph = steps.Next(
                "The steady state is taken off the initial values. By Green's identity that gives the coefficients of",
                Expr.Product(load.Factors),
                ", each times the factor in front here:"
            );
            leaves.ForEach(leaf => TellResponse(paragraph, leaf, name, isOnly: leaves.Count == 1));
            return;
        }
        var page = steps.Next(
            load.Solving is not { } axis
                ? ["A product with the coefficient 1 in the source has this coefficient in the solution:"]
                :
                [
                    load.Side is null
                        ? "A mode of the source with the coefficient 1 drives the equation in"
                        : "For a mode with the coefficient 1 in",
                    .. load.Side is { } given ? new object[] { Trace(given, Rest), ", solve the equation in" } : [],
                    axis.Variable,
                    load.Side is null ? ". Solve it with" : "with",
                    .. axis.Sides.Select(side => StepNames.Condition(side, name, side == load.Side ? 1 : 0)),
                    axis.Kind != AxisKind.Time && axis.Sides.Count() == 1 ? ", and keep the bounded solution:" : ":",
                ]
        );
        var general = leaves.FindAll(leaf => leaf.Levels.Exists(level => level.IsGeneral));
        foreach (var leaf in leaves.Except(general).Take(MaxSinglesShown).Concat(general))
        {
            TellResponse(page, leaf, name, isOnly: leaves.Count == 1);
        }
    }

    private void TellResponse(Page page, ModeSum leaf, string name, bool isOnly)
    {
        var (load, levels, response) = (leaf.Load, leaf.Levels, leaf.Response!);
        object[] which =
        [
            .. levels
                .Where(level => !level.IsGeneral)
                .Select(level => RelationExpr.Equal(Separator.Indices[levels.IndexOf(level)], level.Index)),
        ];
        object[] range =
            which.Length > 0 ? ["for", .. which]
            : isOnly ? []
            : ["for the other modes"];
        var value = Separator.WithRoots(response.Solution, levels);
        if (load.Solving is not { } axis)
        {
            names.Show(page, [value, .. range]);
            return;
        }

        var right = Separator.Simplifier.Simplify((load.Forcing + response.Defect) / axis.Factor);
        var equation = Separator.WithRoots(
            RelationExpr.Equal(Separator.EquationOf(axis, levels).LeftSide(name), right),
            levels
        );
        if (!response.Defect.Equals(0) && axis.IsUnbounded)
        {
            page.Say(["There is none", .. range, ", so that coefficient must vanish."]);
            return;
        }

        names.Show(
            page,
            [equation, "gives", RelationExpr.Equal(new DerivativeExpr(name, 0, axis.Variable), value), .. range]
        );
        if (!response.Defect.Equals(0))
        {
            page.Say(
                "The conditions of this mode can be met only with that right side. Such terms cancel in the sum, since the data are compatible."
            );
        }
    }

    private void TellCoefficients(ModeSum whole)
    {
        var sums = whole
            .All.SelectMany(sum => sum.Strands.Select(strand => (strand.Projection, Depth: sum.Levels.Count)))
            .Distinct();
        foreach (var (projection, depth) in sums.Where(entry => entry.Projection.Formula is not { IsZero: true }))
        {
            var family = projection.Family;
            var index = Separator.Indices[depth];
            var letter = solution.Writer.LetterOf(projection);

            object[] place = whole.Load.Side is { } side ? ["in", Trace(side, Rest)] : ["in the source"];
            var origin = whole.Load.Steady is null ? place : [];
            var shape = names.Tidy(family.Function(index));
            var page = steps.Next([
                "By orthogonality, the function",
                projection.Function,
                .. origin,
                "has these coefficients of",
                shape,
                ":",
            ]);
            foreach (
                var at in Indices.Between(family.First, projection.FirstGeneral).Select(n => (Expr)n).Append(index)
            )
            {
                Expr line = RelationExpr.Equal(new IndexedExpr(letter, at), family.Integral(projection.Function, at));
                var isKnown = projection.Formula is { IsClosed: false };
                object[] range =
                    at == index && projection.FirstGeneral > family.First
                        ? ["for", new RelationExpr(index, Relation.GreaterOrEqual, projection.FirstGeneral)]
                        : [];
                if (isKnown)
                {
                    line = RelationExpr.Equal(
                        line,
                        at is NumberExpr { Value.AsInt32: int n } ? projection.At(n) : projection.General(index)
                    );
                }

                names.Show(page, [line, .. range]);
            }

            if (projection.Formula is { IsClosed: true } formula)
            {
                new FormulaWriter(projection.Expansion!.Basis.Field, index, [.. Problem.Variables]).Show(
                    page.Say("which gives"),
                    letter,
                    formula
                );
            }
        }
    }
}
