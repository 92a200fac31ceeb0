using Fps.Algebra;
using Fps.Constants;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>
/// The coefficients of an analytic periodic function decay geometrically. If every such solution of their recurrence is hypergeometric,
/// the sums of the series and its derivatives at one point fix the multiples, and no integral is needed.
/// </summary>
internal static class SumAtAPoint
{
    // Higher orders make the search for hypergeometric solutions dear, and hardly ever end in a formula.
    private const int MaxOrder = 6;

    public static Formula? Of(FourierProblem problem)
    {
        var recurrence = problem.Recurrence!;
        if (recurrence.Order is 0 or > MaxOrder)
        {
            return null;
        }

        var space = new DecayingSolutions(
            problem.Constants,
            recurrence.Coefficients,
            [recurrence.RightSide],
            new GenericSystem(),
            isGeometric: true
        );
        if (!space.IsComplete || space.Basis is not [.., (var particular, [{ IsOne: true }])])
        {
            return null;
        }

        List<Formula> homogeneous = [.. space.Basis.SkipLast(1).Select(member => member.Form)];
        Scalar[][] rows = [];
        for (var order = 0; LinearSystem.Reduce(rows, homogeneous.Count).Count < homogeneous.Count; order++)
        {
            if (
                order > 2 * homogeneous.Count
                || EquationAtStart(problem, homogeneous, particular, order) is not { } row
            )
            {
                return null;
            }

            rows = [.. rows, row];
        }

        var solution = Formula.Sum([particular, .. homogeneous.Select((form, k) => form.Times(rows[k][^1]))]);
        recurrence.Confirm(solution);
        return solution.By(RecurrenceSteps.Solving, page =>
        {
            FourierEquationSteps.OfFunction(page, problem, recurrence);
            page.Next(
                "The coefficients tend to 0. Among such solutions, the sum of the series at the left end selects"
            );
            page.Show(solution);
        });
    }

    /// <summary>The equation Σ n^order c(n) z^n = θ^order f at the left end, for the multiples; null if a sum is not known.</summary>
    private static Scalar[]? EquationAtStart(
        FourierProblem problem,
        List<Formula> homogeneous,
        Formula particular,
        int order
    )
    {
        var field = problem.Constants;
        var scale = Scalar.I * problem.Algebra.Frequency;
        var z = field.Exp(scale * problem.Whole.From);
        List<Scalar> sums = [];
        foreach (var form in homogeneous.Append(particular))
        {
            var terms = form.Times(RationalFunction.Power(order), _ => 0).Modulate(z);
            if (SumOf(field, terms.Upper) is not { } above || SumOf(field, terms.Lower) is not { } below)
            {
                return null;
            }

            sums.Add(above + below);
        }

        var function = problem.Partition.Pieces[0].Function;
        var taylor = SeriesExpander.At(field, function, problem.Variable, problem.Whole.From, 1, order + 1);
        sums[^1] = (taylor[order] * Integers.Factorial(order) / scale.Pow(order)) - sums[^1];
        return [.. sums];
    }

    /// <summary>From index 0 on and without its exceptions, a sum is more often a known one.</summary>
    private static Scalar? SumOf(ConstantField field, Formula side)
    {
        var regular = new Formula(0, side.Terms, [], _ => 0);
        var correction = Scalar.Sum(side.Exceptions.Append(0).Distinct().Select(n => side[n] - regular[n]));
        return InfiniteSum.Of(field, regular) is { } sum ? sum + correction : null;
    }
}
