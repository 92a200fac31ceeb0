using Fps.Bases;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Tells a separation of variables: the steady state, the ansatz, the eigenvalue problems, the remaining equation, the coefficients.</summary>
internal sealed partial class SeparationSteps(SeparatedSolution solution, IStepPage steps)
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
}
