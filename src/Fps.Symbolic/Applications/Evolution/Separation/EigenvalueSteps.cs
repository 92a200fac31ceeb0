using Fps.Bases;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Tells how the conditions of one axis single out its eigenvalues.</summary>
internal sealed class EigenvalueSteps(SeparatedSolution solution, StepNames names, ModeSum sum)
{
    private Separator Separator => solution.Separator;

    private PdeAxis Axis => sum.Load.Axes[sum.Levels.Count];

    private Eigenfunctions Family => sum.Strands[0].Family;

    private string Name => names.FactorOf(Axis);

    private SymbolExpr Lambda => names.EigenvalueOf(Axis);

    /// <summary>The term that the mode of the angle brings into a radial equation.</summary>
    private Expr Angular =>
        sum
            .Levels.Where(level => level.Axis.IsAngle)
            .Aggregate(names.Angular(sum.Load, Axis), (rest, level) =>
                rest.Replace(names.EigenvalueOf(level.Axis), Separator.Simplifier.Simplify(level.Mode.Value))
            );

    public void Write(IStepPage steps)
    {
        List<object> conditions = [.. Axis.Sides.Select(side => StepNames.Condition(side, Name, 0))];
        if (Axis.IsPeriodic)
        {
            conditions.AddRange("the period", Separator.Simplifier.Simplify(Axis.To - Axis.From));
        }
        else if (Axis.Low is null)
        {
            conditions.Add(conditions.Count == 0 ? $"a bounded {Name}" : $"and a bounded {Name}");
        }

        var page = steps.Next([
            "Solve the eigenvalue problem",
            names.Tidy(names.Equation(Axis, Lambda + Angular)),
            "with",
            .. conditions,
            ".",
        ]);
        TellMethod(page);
        page.Say("The eigenvalues and the eigenfunctions are");
        var index = Separator.Indices[sum.Levels.Count];
        foreach (var at in Indices.Between(Family.First, Family.FirstRegular).Select(n => (Expr)n).Append(index))
        {
            var value = RelationExpr.Equal(
                new SymbolExpr($"{Lambda.Name}_{at}"),
                Separator.Simplifier.Factor(Family.Eigenvalue(at))
            );
            var function = RelationExpr.Equal(
                new DerivativeExpr($"{Name}_{at}", 0, Axis.Variable),
                Family.Function(at)
            );
            object[] second = at == index && sum.Strands.Length > 1 ? ["or", sum.Strands[1].Family.Function(at)] : [];
            object[] range =
                at == index ? ["for", new RelationExpr(index, Relation.GreaterOrEqual, Family.FirstRegular)] : [];
            names.Show(page, [value, function, .. second, .. range]);
        }

        solution.Legend.Define(page, Family);
    }

    private void TellMethod(Page page)
    {
        if (Axis.Kind == AxisKind.PolarAngle)
        {
            page.Say(
                "In",
                Expr.Cos(Axis.Variable),
                "this is Legendre's equation. Of its solutions, only the Legendre polynomials are bounded at both poles."
            );
            if (Axis.High is { } equator)
            {
                page.Say(
                    $"The condition at the equator continues a solution to the other pole, as an {(equator.IsDirichlet ? "odd" : "even")} function of the cosine."
                );
            }

            return;
        }

        var k = new SymbolExpr(names.Of("wave number", "k", "kappa", "s"));
        var shift = Axis.Kind == AxisKind.Line ? Separator.Simplifier.Factor(Axis.Drift.Pow(2) / 4) : 0;
        var positive = RelationExpr.Equal(Lambda, k.Pow(2) + shift);
        var others = new RelationExpr(Lambda, Relation.LessOrEqual, shift);
        page.Say(
            Family.First == Family.FirstRegular
                ? ["For", others, "only", RelationExpr.Equal(new SymbolExpr(Name), 0), "meets the conditions."]
                :
                [
                    "For",
                    others,
                    "the solutions do not oscillate, and they meet the conditions only in the cases that are listed first below.",
                ]
        );
        if (Axis.IsPeriodic)
        {
            page.Say(
                "For",
                positive,
                "they are",
                Expr.Cos(k * Axis.Variable),
                "and",
                Expr.Sin(k * Axis.Variable),
                ", and a whole number of waves must fit into the period."
            );
            return;
        }

        var standIn = PdeProblem.StandIns[0];
        var angular = Separator.Simplifier.Simplify(Angular * Axis.Variable.Pow(2));
        var shape = new ModeEquation(Separator.Field, Axis, standIn.Pow(2) + shift, angular)
            .Towards(Axis.High!)
            .Replace(standIn, k);
        object[] first = Axis.Low is { } low
            ? ["the condition at", RelationExpr.Equal(Axis.Variable, low.Point), "leaves"]
            : ["the bounded solutions are"];
        page.Say([
            "For",
            positive,
            "with",
            new RelationExpr(k, Relation.Greater, 0),
            .. first,
            "the multiples of",
            names.Tidy(shape),
            ". At",
            RelationExpr.Equal(Axis.Variable, Axis.To),
            "we then need",
        ]);
        names.Show(page, RelationExpr.Equal(Separator.Simplifier.Factor(Axis.High!.Apply(shape)), 0));
    }
}
