using Fps.Algebra;
using Fps.Constants;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Solving;
using Fps.Summation;

namespace Fps.Bases;

/// <summary>
/// The coefficients of an analytic periodic function decay geometrically. If every such solution of their recurrence is
/// hypergeometric, the recurrence and the sum of the series at one point fix the multiples, and no integral is needed.
/// </summary>
internal static class DecayingSolutions
{
    // Higher orders make the search for hypergeometric solutions dear, and hardly ever end in a formula.
    private const int MaxOrder = 6;

    public static TwoSidedForm? Of(FourierProblem problem)
    {
        var (field, recurrence) = (problem.Constants, problem.Recurrence!);
        if (
            recurrence.Order is 0 or > MaxOrder
            || Basis(field, recurrence.Upper) is not { } upper
            || Basis(field, recurrence.Lower) is not { } lower
        )
        {
            return null;
        }

        var edge = Math.Max(
            ClosedFormSolver.RegularFrom(recurrence.Upper, 0),
            ClosedFormSolver.RegularFrom(recurrence.Lower, 1)
        );
        edge = upper.Concat(lower).SelectMany(term => term.Poles).Append(edge).Max() + 1;
        var middle = Enumerable.Range(1 - edge, (2 * edge) - 1).ToList();
        List<TwoSidedForm> unknowns =
        [
            .. upper.Select(term => new TwoSidedForm([term], [], [], _ => 0)),
            .. lower.Select(term => new TwoSidedForm([], [term], [], _ => 0)),
            .. middle.Select(n => RationalKind.OfLaurent(1, n)),
        ];
        var rows = Enumerable
            .Range(-edge - recurrence.Order, (2 * edge) + recurrence.Order + 1)
            .Select(n =>
                unknowns
                    .Select(form => Scalar.Sum(recurrence.Coefficients.Select((p, k) => p.Evaluate(n) * form[n + k])))
                    .Append(recurrence.RightSide[n])
                    .ToArray()
            )
            .ToArray();
        for (var order = 0; LinearSystem.Reduce(rows, unknowns.Count).Count < unknowns.Count; order++)
        {
            if (order > 2 * unknowns.Count || AtStart(problem, unknowns, order) is not { } row)
            {
                return null;
            }

            rows = [.. rows, row];
        }

        var solution = TwoSidedForm.Sum(unknowns.Select((form, k) => form.Times(rows[k][^1])));
        recurrence.Confirm(solution);
        return solution;
    }

    /// <summary>By Poincaré and Perron, there are as many decaying solutions as the leading terms of the coefficients have roots in the unit disc.</summary>
    private static List<HypergeometricTerm>? Basis(ConstantField field, LinearRecurrence recurrence)
    {
        var degree = recurrence.Coefficients.Max(p => p.Degree);
        var characteristic = new Poly(recurrence.Coefficients.Select(p => p[degree]));
        var sides = field
            .Tower.Roots.Of(characteristic)
            .Select(part => (Side: UnitCircle.SideOf(field, part.Root), part.Multiplicity))
            .ToList();
        if (sides.Exists(part => part.Side is null))
        {
            return null;
        }

        var decaying = HypergeometricSolutions
            .Of(field, recurrence.Coefficients)
            .Where(term =>
                term.KernelRatio.Degree < 0 || (term.KernelRatio.Degree == 0 && UnitCircle.SideOf(field, term.Base) < 0)
            )
            .ToList();
        return decaying.Count == sides.Where(part => part.Side < 0).Sum(part => part.Multiplicity) ? decaying : null;
    }

    /// <summary>The equation Σ n^order c(n) z^n = θ^order f at the left end; null if a sum is not known.</summary>
    private static Scalar[]? AtStart(FourierProblem problem, List<TwoSidedForm> unknowns, int order)
    {
        var (field, scale) = (problem.Constants, Scalar.I * problem.Algebra.Frequency);

        // From index 0 on, a sum is more often a known one.
        Scalar? Sum(ClosedForm side, Scalar z)
        {
            var first = side.Start == 0 ? 0 : side.TermsAt(0) ?? 0;
            var terms = side.Terms.Select(term => term with { Base = term.Base * z });
            return
                InfiniteSum.Of(
                    field,
                    new ClosedForm(0, terms, side.Exceptions.Keys, n => n < side.Start ? first : side[n] * z.Pow(n))
                )
                    is { } sum
                ? sum - first
                : null;
        }

        var start = field.Exp(scale * problem.Whole.From);
        var sums = unknowns
            .Select(form => form.Times(RationalFunction.Power(order), _ => 0))
            .Select(form =>
                Sum(form.Upper, start) is { } above && Sum(form.Lower, start.Inverse()) is { } below
                    ? above + below
                    : null
            )
            .ToList();
        var taylor = SeriesExpander.At(
            field,
            problem.Partition.Pieces[0].Function,
            problem.Variable,
            problem.Whole.From,
            1,
            order + 1
        );
        return sums.Contains(null) ? null : [.. sums!, taylor[order] * Integers.Factorial(order) / scale.Pow(order)];
    }
}
