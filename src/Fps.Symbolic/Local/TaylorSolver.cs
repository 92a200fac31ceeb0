using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>The Taylor series that a differential equation and its initial values define, also at a singular point.</summary>
internal static class TaylorSolver
{
    public static EulerForm FormAt(
        ConstantField field,
        IEnumerable<Expr> polynomials,
        SymbolExpr variable,
        Scalar point
    ) => EulerForm.Of([.. polynomials.Select(p => RationalReader.TryRead(field, p, variable)!.Numerator.Shift(point))]);

    /// <exception cref="InvalidInputException">There is no such series, or more than one.</exception>
    public static TruncatedSeries Solve(ConstantField field, string name, InitialValueProblem problem, int terms)
    {
        var (x, point) = (problem.Variable, field.Read(problem.Point));
        var form = FormAt(field, problem.Coefficients, x, point);
        var right = new LocalExpansion(field, problem.RightSide.Replace(x, problem.Point + x), x);
        Scalar Weight(int n, int k) => k <= n && n - k < form.Parts.Length ? form.Parts[n - k].Evaluate(k) : 0;

        // The first coefficients solve one linear system, after which each follows from those before it.
        var count = form.FreeIndices().Concat(problem.Values.Keys).Append(0).Max() + 1;
        var indices = Enumerable.Range(0, count).ToList();
        List<Scalar[]> rows =
        [
            .. indices.Select(n => indices.Select(k => Weight(n, k)).ToArray()),
            .. problem.Values.Keys.Select(n => indices.Select(k => k == n ? FunctionValues.Rising(1, n) : 0).ToArray()),
        ];
        var sides = indices.Select(n => right[n + form.Lowest]).Concat(problem.Values.Values.Select(field.Read));
        var first =
            right.IsPlain
            && Enumerable.Range(right.Start, Math.Max(form.Lowest - right.Start, 0)).All(n => right[n].IsZero)
                ? LinearSystem.Solve(rows, sides, count)
                : null;
        List<Scalar> values =
        [
            .. first
                ?? throw new InvalidInputException(
                    $"No power series at {problem.Point} satisfies the equation with these initial values."
                ),
        ];
        if (LinearSystem.NullSpace(rows, count) is [_, ..] open)
        {
            var missing = open.Select(vector => new DerivativeExpr(
                name,
                Array.FindLastIndex(vector, c => !c.IsZero),
                problem.Point
            ));
            throw new InvalidInputException(
                $"There are too few initial values: the equation does not determine {string.Join(", ", missing)}."
            );
        }

        right.To(terms + form.Lowest + 1);
        for (var n = count; n <= terms; n++)
        {
            Budget.Check();
            var earlier = Enumerable
                .Range(1, Math.Min(n, form.Parts.Length - 1))
                .Select(l => Weight(n, n - l) * values[n - l]);
            values.Add((right[n + form.Lowest] - Scalar.Sum(earlier)) / Weight(n, n));
        }

        return new(0, values);
    }
}
