using Fps.Expressions;

namespace Fps.Bases;

/// <summary>An expansion in a basis as a worked solution.</summary>
internal static class BasisSteps
{
    public static Derivation Of(BasisResults results)
    {
        var (problem, steps) = (results.Problem, new Derivation());
        var (n, x, isOrthogonal) = (problem.Index, problem.Variable, problem is OrthogonalProblem);
        var name = new DerivativeExpr("f", 0, x);
        if (!problem.Argument.Equals(x))
        {
            steps.Step("Move the interval to [−1, 1]: from here on,", x, "stands for", problem.Argument, ".");
        }

        steps
            .Step($"Write the function as a series in {problem.Family.Name} with unknown coefficients.")
            .Show(
                new RelationExpr(
                    name,
                    problem.SeriesRelation,
                    new BinderExpr(
                        Binder.Sum,
                        [new IndexedExpr("c", n) * problem.Family.Function(n, x), n, 0, ConstantExpr.Infinity]
                    )
                )
            );
        var source =
            problem.Exact is null ? "numerical integration against the weight"
            : isOrthogonal ? "exact integration against the weight"
            : "the function's Taylor series";
        if (results.Recurrence is { } recurrence)
        {
            steps
                .Step("Its derivatives are linearly dependent over the polynomials, which gives the equation")
                .Show(
                    DerivativeExpr.Equation("f", x, problem.Equation.Select(p => problem.Field.Writer.Write(p, x)), 0)
                );
            steps.Add(
                recurrence,
                [
                    "Multiplying by",
                    x,
                    "and differentiating act on the coefficients by shifts of the index, so the equation becomes",
                ],
                [$"The initial values come from {source}."]
            );
        }

        if (results.Coefficient is null)
        {
            steps.Step(
                results.Recurrence is null
                    ? $"Fps finds no recurrence and no formula, so each coefficient comes from {source}."
                    : "Fps finds no formula for the solution, so the recurrence with these values is the answer."
            );
        }
        else
        {
            results.ShowFormula(
                steps.Step(
                    results.Recurrence is null
                        ? $"The coefficients come from {source}."
                        : "The solution of the recurrence with these values is"
                )
            );
        }

        if (results.Coefficient is not null || results.Recurrence is not null)
        {
            steps.Step(
                $"Check: the result agrees with the first coefficients as {(isOrthogonal ? "numerical integration" : "arithmetic on series")} gives them."
            );
        }

        return steps;
    }
}
