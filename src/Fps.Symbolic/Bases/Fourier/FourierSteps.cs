using Fps.Algebra;
using Fps.Expressions;
using Fps.Holonomic;

namespace Fps.Bases;

/// <summary>A Fourier expansion as a worked solution.</summary>
internal static class FourierSteps
{
    private const int MaxLines = 12;

    public static Derivation Of(FourierResults results, HalfRange? half = null)
    {
        var (problem, steps) = (results.Problem, new Derivation());
        var (field, n, t, pieces) = (problem.Constants, problem.Index, problem.Variable, problem.Partition.Pieces);
        var name = new DerivativeExpr("f", 0, t);
        if (half is not null)
        {
            steps.Step(
                $"Move the interval to start at 0, and extend the function to an {(half.IsOdd ? "odd" : "even")} one on",
                new ListExpr([problem.From, problem.To]),
                "."
            );
        }

        var wave = Expr.Call("exp", field.Write(-Scalar.I * problem.Algebra.Frequency) * n * t);
        var integral =
            field.Write(problem.Whole.Length.Inverse())
            * new BinderExpr(Binder.Integral, [name * wave, t, problem.From, problem.To]);
        steps
            .Step("The complex coefficients are defined by")
            .Show(new RelationExpr(new IndexedExpr("c", n), Relation.Equal, integral));
        if (pieces.Length is > 1 and <= MaxLines)
        {
            var page = steps.Step("The function is smooth between its break points.");
            pieces
                .ToList()
                .ForEach(piece =>
                    page.Show(
                        new RelationExpr(name, Relation.Equal, piece.Function),
                        "on",
                        new ListExpr([field.Write(piece.From), field.Write(piece.To)])
                    )
                );
        }

        var source = problem.Exact is { Methods: [_, ..] methods }
            ? string.Join("; ", methods)
            : "numerical integration of the definition";
        if (results.Recurrence is { } recurrence)
        {
            var coefficients = new ThetaOperatorWriter(problem.Algebra)
                .Write(problem.Equation.Homogeneous, inSines: null)
                .Coefficients;
            steps
                .Step(
                    "Its derivatives are linearly dependent over the trigonometric polynomials, which gives the equation"
                )
                .Show(DerivativeExpr.Equation("f", t, coefficients, 0));
            ShowJumps(steps, problem);
            if (recurrence.Order > 0 || recurrence.InitialValues.Count > 0)
            {
                steps.Add(
                    recurrence,
                    [
                        "A derivative multiplies the coefficient by",
                        field.Write(Scalar.I * problem.Algebra.Frequency) * n,
                        problem.IsSmooth ? "" : "and adds the jumps",
                        ", and a harmonic shifts its index; after cancelling common factors,",
                    ],
                    [$"The initial values come from {source}."]
                );
            }
        }

        if (results.Coefficient is null)
        {
            steps.Step(
                results.Recurrence is null
                    ? "Fps finds no recurrence and no formula, so each coefficient is computed from its integral."
                    : "Fps finds no formula for the solution, so the recurrence with these values is the answer."
            );
        }
        else
        {
            var how = results.Recurrence switch
            {
                null => $"The integral is evaluated by {source}.",
                { Order: 0 } =>
                    "The equation has constant coefficients, so integrating by parts leaves only the jumps; a resonant index is integrated on its own.",
                _ => "The solution of the recurrence with these values is",
            };
            results.Show(steps.Step(how), "c");
            var real = steps.Step(
                half is null
                    ? "The terms of opposite indices combine to cosines and sines, with"
                    : "The terms of opposite indices combine, with"
            );
            (half is null ? ["a", "b"] : new List<string> { half.Name }).ForEach(letter => results.Show(real, letter));
        }

        if (results.CheckedIndices is [var lowest, .., var highest] compared)
        {
            var exactly =
                results.Form is not null && results.Recurrence is not null
                    ? "the formula satisfies the recurrence exactly, and "
                    : "";
            steps.Step(
                FormattableString.Invariant(
                    $"Check: {exactly}the result agrees with numerical integration at {compared.Count} indices from"
                ),
                (Expr)lowest,
                "to",
                (Expr)highest,
                "."
            );
        }

        return steps;
    }

    private static void ShowJumps(Derivation steps, FourierProblem problem)
    {
        var (field, pieces) = (problem.Constants, problem.Partition.Pieces);
        var order = problem.IsSmooth || problem.Partition.HasBranchPoints ? 0 : problem.Equation.Homogeneous.Order;
        var jumps = FourierRecurrence
            .Jumps(problem.Algebra, pieces, order * pieces.Length > 2 * MaxLines ? 0 : order)
            .Zip(pieces, (jump, piece) =>
                jump.Sizes.Select(
                    (size, j) => (Order: j, piece.From, Size: -size * (Scalar.I * problem.Algebra.Frequency).Pow(j))
                )
            )
            .SelectMany(row => row)
            .Where(jump => !jump.Size.IsZero)
            .ToList();
        if (jumps.Count > 0)
        {
            var page = steps.Step("The periodic extension and its derivatives have these jumps:");
            jumps.ForEach(jump =>
                page.Show(
                    new DerivativeExpr("f", jump.Order, problem.Variable),
                    "jumps by",
                    field.Write(jump.Size),
                    "at",
                    new RelationExpr(problem.Variable, Relation.Equal, field.Write(jump.From))
                )
            );
        }
    }
}
