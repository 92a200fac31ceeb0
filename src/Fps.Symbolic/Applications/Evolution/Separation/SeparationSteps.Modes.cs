using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

// The equation of each mode, and its coefficients.
internal sealed partial class SeparationSteps
{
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
