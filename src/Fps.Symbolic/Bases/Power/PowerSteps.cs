using Fps.Expressions;
using Fps.Holonomic;

namespace Fps.Bases;

/// <summary>A power series as a worked solution.</summary>
internal static class PowerSteps
{
    public static Derivation Of(PowerResults results)
    {
        var (problem, steps, n) = (results.Problem, new Derivation(), results.Index);
        var (field, x, isGiven) = (problem.Field, problem.Variable, problem.Function is DerivativeExpr);
        var name = isGiven ? problem.Function : new DerivativeExpr("f", 0, x);
        steps
            .Step("Write the function as a series with unknown coefficients.")
            .Show(
                new RelationExpr(
                    name,
                    Relation.Equal,
                    new BinderExpr(
                        Binder.Sum,
                        [new IndexedExpr("c", n) * results.Writer.Basis(n), n, results.Start, ConstantExpr.Infinity]
                    )
                )
            );
        if (!isGiven && problem.Element is not null)
        {
            var equation = OrdinaryEquation.Of(
                field,
                problem.Smooth,
                x,
                problem.Infinity == 0 ? field.Read(problem.Point) : null
            );
            steps
                .Step("Its derivatives are linearly dependent over the polynomials, which gives the equation")
                .Show(DerivativeExpr.Equation("f", x, equation.Select(p => field.Writer.Write(p, x)), 0));
        }

        if (results.Recurrence is { } recurrence)
        {
            steps.Add(
                recurrence,
                ["Substituting the series into the equation and comparing powers gives"],
                [
                    $"The recurrence leaves these values open; they come from {(isGiven ? "the initial conditions" : "the first terms of the series of the function's parts")}.",
                ]
            );
        }
        else if (results.Coefficient is null && results.Quadratic?.Recurrence(n) is var (relation, range))
        {
            steps
                .Step("The function has no linear equation, but a quadratic one, in which comparing powers gives")
                .Show(relation, "for", range);
        }

        if (results.Coefficient is null)
        {
            steps.Step("Fps finds no formula, so each coefficient is computed from those before it.");
        }
        else
        {
            steps
                .Step(
                    results.Recurrence is null
                        ? "The known series of its parts combine to"
                        : "The solution of the recurrence with these values is"
                )
                .Show(new RelationExpr(new IndexedExpr("c", n), Relation.Equal, results.Coefficient));
        }

        if (results.Coefficient is not null || results.Recurrence is not null)
        {
            steps.Step(
                "Check: the result agrees with the first coefficients as exact arithmetic on truncated series gives them."
            );
        }

        return steps;
    }
}
