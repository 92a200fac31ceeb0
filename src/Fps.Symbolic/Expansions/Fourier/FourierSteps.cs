using Fps.Expressions;
using Fps.Holonomic;

namespace Fps.Expansions;

/// <summary>A Fourier expansion as a worked solution.</summary>
internal static class FourierSteps
{
    private const int MaxPiecesShown = 12;

    public static Derivation Of(FourierResults results, HalfRange? half = null)
    {
        var (problem, steps) = (results.Problem, new Derivation());
        var (field, n, t, pieces) = (problem.Constants, problem.Index, problem.Variable, problem.Partition.Pieces);
        Expr Of(int order) => new DerivativeExpr("f", order, t);
        if (half is not null)
        {
            steps.Step($"Move the interval to start at 0, and extend the function to an {(half.IsOdd ? "odd" : "even")} one on", new ListExpr([problem.From, problem.To]), ".");
        }

        var wave = Expr.Call("exp", field.Write(-Algebra.Scalar.I * problem.Algebra.Frequency) * n * t);
        var integral = field.Write(problem.Whole.Length.Inverse()) * new BinderExpr(Binder.Integral, [Of(0) * wave, t, problem.From, problem.To]);
        steps.Step("The complex coefficients are defined by").Show(new RelationExpr(new IndexedExpr("c", n), Relation.Equal, integral));
        if (pieces.Length is > 1 and <= MaxPiecesShown)
        {
            var page = steps.Step("The function is smooth between its break points.");
            pieces.ToList().ForEach(piece => page.Show(new RelationExpr(Of(0), Relation.Equal, piece.Function), "on", new ListExpr([field.Write(piece.From), field.Write(piece.To)])));
        }

        var source = problem.Exact is { Methods: [_, ..] methods } ? string.Join("; ", methods) : "numerical integration of the definition";
        if (results.Recurrence is { } recurrence)
        {
            var coefficients = new ThetaOperatorWriter(problem.Algebra).Write(problem.Equation.Homogeneous, inSines: null).Coefficients;
            steps.Step("Its derivatives are linearly dependent over the trigonometric polynomials, which gives the equation")
                .Show(new RelationExpr(Expr.Sum(coefficients.Select((p, k) => p * Of(k)).Reverse()), Relation.Equal, 0));
            var derivative = field.Write(Algebra.Scalar.I * problem.Algebra.Frequency) * n;
            steps.Add(
                recurrence,
                ["A derivative multiplies the coefficient by", derivative, problem.IsSmooth ? "" : "and adds the jumps", ", and a harmonic shifts its index; after cancelling common factors,"],
                [$"The initial values come from {source}."]);
        }

        if (results.Coefficient is null)
        {
            steps.Step(results.Recurrence is null
                ? "Fps finds no recurrence and no formula, so each coefficient is computed from its integral."
                : "Fps finds no formula for the solution, so the recurrence with these values is the answer.");
        }
        else
        {
            results.Show(steps.Step(results.Recurrence is null ? $"The integral is evaluated by {source}." : "The solution of the recurrence with these values is"), "c");
            var real = steps.Step(half is null ? "The terms of opposite indices combine to cosines and sines, with" : "The terms of opposite indices combine, with");
            (half is null ? ["a", "b"] : new List<string> { half.Name }).ForEach(name => results.Show(real, name));
        }

        if (results.CheckedIndices is [var lowest, .., var highest] compared)
        {
            var exactly = results.Form is not null && results.Recurrence is not null ? "the formula satisfies the recurrence exactly, and " : "";
            steps.Step(FormattableString.Invariant($"Check: {exactly}the result agrees with numerical integration at {compared.Count} indices from"), (Expr)lowest, "to", (Expr)highest, ".");
        }

        return steps;
    }
}
