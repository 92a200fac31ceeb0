using Fps.Applications;
using Fps.Expressions;

namespace Fps;

public sealed partial class PowerSeries
{
    /// <summary>The way from the function's quadratic differential equation to the recurrence with convolutions.</summary>
    internal Derivation StepsTo(QuadraticRecurrence recurrence)
    {
        if (Problem.Run(() => series.Quadratic) is not { } equation)
        {
            return RecordedSteps;
        }

        var s = Problem.Functions.ShownVariable;
        var name = SymbolExpr.Fresh([Function, Variable], "y", "w").Name;
        Expr Factor(int order) => order < 0 ? 1 : new DerivativeExpr(name, order, s);
        Expr Product(int first, int second) => first == second ? Factor(first).Pow(2) : Factor(first) * Factor(second);
        var left = Problem.Run(() =>
            Expr.Sum(
                equation.Terms.Select(term =>
                    Problem.Field.Write(term.Multiple) * s.Pow(term.Power) * Product(term.First, term.Second)
                )
            )
        );
        var function = Problem.Moved.Replace(Problem.Variable, s) * s.Pow(-equation.Shift);
        var sheet = new Worksheet();
        sheet
            .Add(
                "quadratic equation",
                "Substitution confirms that",
                RelationExpr.Equal(Factor(0), function),
                "satisfies"
            )
            .Show(RelationExpr.Equal(left, 0));
        sheet.Conclude(
            recurrence.Describe(),
            skipped: 0,
            "Substitute the series. Each product of two series is a Cauchy product, so comparing powers gives"
        );
        return Passing(Derivation.Of(sheet.Close(), Problem.Field, series.Index, Variable));
    }
}
