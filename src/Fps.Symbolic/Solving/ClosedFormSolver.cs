using Fps.Algebra;
using Fps.Constants;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>Writes the solution of a recurrence as a sum of m-fold hypergeometric terms.</summary>
internal static class ClosedFormSolver
{
    /// <summary>
    /// The closed form of the sequence that has these values from <paramref name="start"/> on, or null if it has none. Only the values
    /// that the recurrence leaves open are asked for, and they enter linearly.
    /// </summary>
    public static Formula? Solve(ConstantField field, LinearRecurrence recurrence, int start, Func<int, Scalar> value)
    {
        if (InterlacedSolutions.Particular(field, recurrence.Coefficients, recurrence.RightSide.Terms) is not { } terms)
        {
            return null;
        }

        var (sequence, particular) = (new UnrolledSequence(recurrence, start, value), new Solution([.. terms]));
        var first = BeyondPoles(RegularFrom(recurrence, start), particular.Terms);
        var basis = new List<Solution>();

        // The empty batch comes first: a tail that is the particular solution alone needs no search.
        foreach (var batch in InterlacedSolutions.Batches(field, recurrence.Coefficients).Prepend([]))
        {
            basis.AddRange(batch);
            first = batch.Aggregate(first, (most, solution) => BeyondPoles(most, solution.Terms));
            if (Fit(basis, first, recurrence.Order, n => sequence[n] - particular.At(n)!) is { } used)
            {
                Confirm(recurrence, particular, used.Select(part => part.Solution));
                used.Add((particular, Poly.One));
                var suspects = Enumerable.Range(start, first - start).Where(n => ValueAt(used, n) != sequence[n]);
                return new Formula(
                    start,
                    used.SelectMany(part => part.Solution.Combine(field, part.Weights)),
                    suspects,
                    n => sequence[n]
                );
            }
        }

        return null;
    }

    /// <summary>The same for a sequence on a half-line.</summary>
    public static Formula? Solve(ConstantField field, HolonomicSequence sequence) =>
        Solve(field, sequence.Recurrence, sequence.Start!.Value, sequence.Value);

    /// <summary>An index from which the recurrence holds, has the terms of its right side, and determines each next value.</summary>
    public static int RegularFrom(LinearRecurrence recurrence, int start)
    {
        var first = Math.Max(Math.Max(start, 0), recurrence.RightSide.Start);
        first = Beyond(first, RationalRoots.Integers(recurrence.Coefficients[^1]));
        return BeyondPoles(Beyond(first, recurrence.RightSide.Exceptions), recurrence.RightSide.Terms);
    }

    private static int Beyond(int first, IEnumerable<int> indices) =>
        indices.Aggregate(first, (most, n) => Math.Max(most, n + 1));

    private static int BeyondPoles(int first, ImmutableArray<HypergeometricTerm> terms) =>
        terms.Aggregate(first, (most, term) => Beyond(most, term.Poles));

    /// <summary>The solutions with the weights that give the values at so many indices from the first; null if there are none.</summary>
    private static List<(Solution Solution, Poly Weights)>? Fit(
        List<Solution> basis,
        int first,
        int count,
        Func<int, Scalar> value
    )
    {
        var (rows, values) = (new List<Scalar>[count], new Scalar[count]);
        for (var k = 0; k < count; k++)
        {
            (rows[k], values[k]) = ([], value(first + k));
            foreach (var solution in basis)
            {
                rows[k].AddRange(solution.Traces(first + k)!);
            }
        }

        if (basis.Count == 0)
        {
            return Array.TrueForAll(values, own => own.IsZero) ? [] : null;
        }

        if (LinearSystem.Solve(rows, values, basis.Sum(solution => solution.Count)) is not { } weights)
        {
            return null;
        }

        var (used, taken) = (new List<(Solution Solution, Poly Weights)>(), 0);
        foreach (var solution in basis)
        {
            used.Add((solution, new Poly(weights[taken..(taken += solution.Count)])));
        }

        return used.FindAll(part => !part.Weights.IsZero);
    }

    /// <summary>The value through traces, which is free of the conjugate roots; null at a pole.</summary>
    private static Scalar? ValueAt(List<(Solution Solution, Poly Weights)> parts, int n) =>
        parts.Aggregate((Scalar?)Scalar.Zero, (sum, part) =>
            sum is not null && part.Solution.Traces(n) is { } traces
                ? sum + Scalar.Sum(traces.Select((trace, j) => trace * part.Weights[j]))
                : null
        );

    private static void Confirm(LinearRecurrence recurrence, Solution particular, IEnumerable<Solution> homogeneous)
    {
        var defect = InterlacedSolutions
            .Apply(recurrence.Coefficients, particular.Terms)
            .AddRange(recurrence.RightSide.Terms.Select(term => term.Times(-1)));
        if (
            (!defect.IsEmpty && !HypergeometricTerm.OverCommonModulus(defect).IsEmpty)
            || homogeneous.Any(solution => !InterlacedSolutions.Apply(recurrence.Coefficients, solution.Terms).IsEmpty)
        )
        {
            throw NoResultException.Fault("a closed form does not satisfy its recurrence");
        }
    }
}
