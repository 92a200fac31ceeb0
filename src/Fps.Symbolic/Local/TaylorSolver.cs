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
        if (problem.Residual is not null)
        {
            return ImplicitTaylor.For(field, problem).Solve(terms + 1);
        }

        var (x, point) = (problem.Variable, field.Read(problem.Point));
        var form = FormAt(field, problem.Coefficients, x, point);
        var right = new LocalExpansion(field, problem.RightSide.Replace(x, problem.Point + x), x);
        var values = FirstCoefficients(field, name, problem, form, right);
        var count = values.Count;
        right.To(terms + form.Lowest + 1);
        for (var n = count; n <= terms; n++)
        {
            Budget.Check();
            var earlier = Enumerable
                .Range(1, Math.Min(n, form.Parts.Length - 1))
                .Select(l => form.Weight(n, n - l) * values[n - l]);
            values.Add((right[n + form.Lowest] - Scalar.Sum(earlier)) / form.Weight(n, n));
        }

        return new(0, values);
    }

    /// <summary>The first coefficients solve one linear system, after which each follows from those before it.</summary>
    private static List<Scalar> FirstCoefficients(
        ConstantField field,
        string name,
        InitialValueProblem problem,
        EulerForm form,
        LocalExpansion right
    )
    {
        var count = form.FreeIndices().Concat(problem.Values.Keys).Append(0).Max() + 1;
        var indices = Enumerable.Range(0, count).ToList();
        var tooLow = Enumerable.Range(right.Start, Math.Max(form.Lowest - right.Start, 0));
        if (!right.IsPlain || tooLow.Any(n => !right[n].IsZero))
        {
            throw OtherSolutions.NoSeries(field, problem);
        }

        var rows = indices.ConvertAll(n => indices.Select(k => form.Weight(n, k)).ToArray());
        var sides = indices.ConvertAll(n => right[n + form.Lowest]);
        foreach (var (order, value) in problem.Values)
        {
            rows.Add([.. indices.Select(k => k == order ? FunctionValues.Rising(1, order) : 0)]);
            sides.Add(field.Read(value));
        }

        if (LinearSystem.Solve(rows, sides, count) is not { } first)
        {
            if (LinearSystem.Solve(rows[..count], sides[..count], count) is null)
            {
                throw OtherSolutions.NoSeries(field, problem);
            }

            var scope = field.Parameters.Any() ? ", for general values of the parameters" : "";
            throw new InvalidInputException(
                $"No power series at {problem.Point} satisfies the equation with these initial values{scope}.{OtherSolutions.Remark(field, problem)}"
            );
        }

        var missing = LinearSystem
            .NullSpace(rows, count)
            .ConvertAll(vector => new DerivativeExpr(name, Array.FindLastIndex(vector, c => !c.IsZero), problem.Point));
        if (missing.Count > 0)
        {
            throw new InvalidInputException(
                $"There are too few initial values: the equation does not determine {string.Join(", ", missing)}.{OtherSolutions.Remark(field, problem)}"
            );
        }

        return [.. first];
    }
}
