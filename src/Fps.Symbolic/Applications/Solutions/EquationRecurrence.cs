using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>The recurrence that all solutions of an equation share in one basis, and the ways to give it values.</summary>
/// <param name="field">The constants.</param>
/// <param name="equation">The equation.</param>
/// <param name="recurrence">On a half-line, it may hold from a negative index on; the terms there are 0.</param>
/// <param name="index">The symbol of the index.</param>
internal sealed class EquationRecurrence(
    ConstantField field,
    PosedEquation equation,
    LinearRecurrence recurrence,
    SymbolExpr index
)
{
    // The values between the given ones are unknowns of one dense system.
    private const int MaxWindow = 400;
    private const int MaxNamesShown = 6;

    /// <param name="subject">The words for the coefficients, up to "that solves".</param>
    /// <param name="rule">The sentence that leads from the equation to the recurrence.</param>
    /// <param name="decaying">The kind of series whose coefficients are meant if too few values are given.</param>
    public Recurrence Publish(ImmutableArray<object> subject, string rule, SeriesKind? decaying)
    {
        var written = WrittenRecurrence.Of(field, "c", index, recurrence);
        var step = StepOf(written, rule);
        var convention = recurrence.HoldsFrom < 0 ? ", with 0 for the terms at negative indices," : "";
        var conditions = new WrittenConditions(field, index, first: 0).Complete(field.Assumptions, () =>
            [.. equation.Parts, written.RightSide]
        );
        return new Recurrence(written, problem: null)
        {
            Preface = [.. subject, "that solves", equation.Shown, $"satisfies{convention}"],
            LastStep = step,
            Field = field,
            Conditions = conditions,
            Completion = values => Complete(values, step, decaying),
        };
    }

    public Step StepOf(WrittenRecurrence written, string rule)
    {
        void Write(IStepPage page)
        {
            page.Next("The differential equation is").Show(equation.Shown);
            written.ShowEquation(page.Next(rule));
        }

        return new("equation to recurrence", Write) { Evidence = Evidence.Proved };
    }

    public Recurrence Complete(IReadOnlyDictionary<int, Expr> values, Step derivation, SeriesKind? decaying) =>
        field.Run(() =>
        {
            var start = StartFor(values);
            var window = WindowFor(values, start);
            var (rows, sides) = SystemFor(values, window);
            var known = LinearSystem.Solve(rows, sides, window.Count)
                ?? throw new InvalidInputException(
                    "These values contradict the recurrence." + GeneralPosition.Caveat(field.Parameters)
                );
            var open = LinearSystem
                .NullSpace(rows, window.Count)
                .ConvertAll(vector => window[Array.FindLastIndex(vector, c => !c.IsZero)]);
            if (open.Count == 0)
            {
                var terms = new GivenTerms(
                    field,
                    equation.Variable,
                    index,
                    recurrence,
                    start,
                    window.Zip(known).ToDictionary()
                );
                return terms.ToRecurrence(derivation);
            }

            var names = string.Join(", ", open.Take(MaxNamesShown).Select(n => new IndexedExpr("c", n)));
            var missing = open.Count > MaxNamesShown ? $"{names}, …" : names;
            if (decaying is null)
            {
                throw new InvalidInputException(
                    $"There are too few initial values: the recurrence does not determine {missing}."
                );
            }

            var complaint =
                $"The recurrence does not determine {missing} from these values, so they were taken as coefficients "
                + "of a solution of the differential equation. ";
            return OfSolution(values, decaying, complaint);
        });

    private Recurrence OfSolution(IReadOnlyDictionary<int, Expr> values, SeriesKind kind, string complaint)
    {
        var conditions = values.Select(value => RelationExpr.Equal(new IndexedExpr("c", value.Key), value.Value));
        var series = new SolutionSeries(equation with { Conditions = [.. conditions] }, kind)
        {
            Complaint = complaint,
        }.Find();
        var own = series.Recurrence
            ?? throw new NoResultException("Fps finds no linear recurrence for the coefficients of that solution.");
        var note = new Warning(
            "The values are too few for the recurrence alone. This is the sequence of coefficients of the solution",
            series.Function,
            "of the differential equation."
        );
        return MathObject.Warned(own, [note, .. series.AllWarnings]);
    }

    /// <summary>Terms before the range that no value is given for are left out.</summary>
    private int? StartFor(IReadOnlyDictionary<int, Expr> values)
    {
        if (recurrence.HoldsFrom is not int from)
        {
            return null;
        }

        var least = values.Keys.Min();
        return least < 0
            ? throw new InvalidInputException("The first index of this series is 0.")
            : Math.Min(least, Math.Max(from, 0));
    }

    /// <summary>The indices from the least to the greatest that is given or open, those nearest to 0 first.</summary>
    private List<int> WindowFor(IReadOnlyDictionary<int, Expr> values, int? start)
    {
        var open = start is int first
            ? recurrence
                .InitialIndices(first)
                .Where(n => n >= first)
                .Append(first)
                .Append(Math.Max(recurrence.HoldsFrom!.Value, 0) + recurrence.Order)
            : recurrence.Upper.InitialIndices(0).Concat(recurrence.Lower.InitialIndices(1).Select(n => -n)).Append(0);
        var all = open.Concat(values.Keys).ToList();
        if ((long)all.Max() - all.Min() > MaxWindow)
        {
            throw new NoResultException(
                FormattableString.Invariant($"The given and the open terms lie more than {MaxWindow} indices apart.")
            );
        }

        // The last unknowns of a system are those that it leaves free.
        return [.. Indices.Between(all.Min(), all.Max() + 1).OrderByDescending(Math.Abs)];
    }

    private (List<Scalar[]> Rows, List<Scalar> Sides) SystemFor(IReadOnlyDictionary<int, Expr> values, List<int> window)
    {
        List<Scalar[]> rows = [];
        List<Scalar> sides = [];
        foreach (var (n, value) in values)
        {
            rows.Add([.. window.Select(m => (Scalar)(m == n ? 1 : 0))]);
            sides.Add(field.Read(value));
        }

        var order = recurrence.Order;
        for (var n = recurrence.HoldsFrom ?? window.Min(); n + order <= window.Max(); n++)
        {
            rows.Add([
                .. window.Select(m => m >= n && m <= n + order ? recurrence.Coefficients[m - n].Evaluate(n) : 0),
            ]);
            sides.Add(recurrence.RightSide[n]);
        }

        return (rows, sides);
    }
}
