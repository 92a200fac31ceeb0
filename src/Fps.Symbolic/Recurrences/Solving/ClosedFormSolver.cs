using Fps.Algebra;
using Fps.Constants;

namespace Fps.Recurrences;

/// <summary>Writes the solution of a recurrence as a sum of m-fold hypergeometric terms.</summary>
internal static class ClosedFormSolver
{
    /// <summary>
    /// The closed form of the sequence that has these values from <paramref name="start"/> on, or null if it has none. Only the values
    /// that the recurrence leaves open are asked for, and they enter linearly.
    /// </summary>
    public static ClosedForm? Solve(ConstantField field, LinearRecurrence recurrence, int start, Func<int, Scalar> value)
    {
        if (InterlacedSolutions.Particular(field, recurrence.Coefficients, recurrence.RightSide.Terms) is not { } terms)
        {
            return null;
        }

        var (sequence, particular) = (new UnrolledSequence(recurrence, start, value), new Solution([.. terms]));
        var regular = RegularFrom(recurrence, start);
        var basis = new List<Solution>();

        // The empty batch comes first: a tail that is the particular solution alone needs no search.
        foreach (var batch in InterlacedSolutions.Batches(field, recurrence.Coefficients).Prepend([]))
        {
            basis.AddRange(batch);
            var first = basis.Append(particular).SelectMany(solution => solution.Terms).SelectMany(term => term.Poles).Select(n => n + 1)
                .Append(regular).Max();
            var window = Enumerable.Range(first, recurrence.Order).ToList();
            var weights = LinearSystem.Solve(
                window.Select(n => basis.SelectMany(solution => solution.Traces(n)!)), window.Select(n => sequence[n] - particular.At(n)!),
                    basis.Sum(solution => solution.Count));
            if (weights is not null)
            {
                var used = basis.Select((solution, k) =>
                    (Solution: solution, Weights: new Poly(weights.Skip(basis.Take(k).Sum(other => other.Count)).Take(solution.Count))))
                    .Where(part => !part.Weights.IsZero).ToList();
                Confirm(recurrence, particular, used.Select(part => part.Solution));
                used.Add((particular, Poly.One));
                var suspects = Enumerable.Range(start, first - start).Where(n => ValueAt(used, n) != sequence[n]);
                return new ClosedForm(start, used.SelectMany(part => part.Solution.Combine(field, part.Weights)), suspects, n => sequence[n]);
            }
        }

        return null;
    }

    /// <summary>An index from which the recurrence holds, has the terms of its right side, and determines each next value.</summary>
    public static int RegularFrom(LinearRecurrence recurrence, int start) => RationalRoots.Integers(recurrence.Coefficients[^1])
        .Concat(recurrence.RightSide.Exceptions.Keys).Concat(recurrence.RightSide.Terms.SelectMany(term => term.Poles))
        .Select(n => n + 1).Concat([0, start, recurrence.RightSide.Start]).Max();

    /// <summary>The value through traces, which is free of the conjugate roots; null at a pole.</summary>
    private static Scalar? ValueAt(List<(Solution Solution, Poly Weights)> parts, int n) => parts.Aggregate((Scalar?)Scalar.Zero, (sum, part) =>
        sum is not null && part.Solution.Traces(n) is { } traces ? sum + Scalar.Sum(traces.Select((trace, j) => trace * part.Weights[j])) : null);

    private static void Confirm(LinearRecurrence recurrence, Solution particular, IEnumerable<Solution> homogeneous)
    {
        var defect = InterlacedSolutions.Apply(recurrence.Coefficients, particular.Terms)
            .Concat(recurrence.RightSide.Terms.Select(term => term.Times(-1)));
        if (!HypergeometricTerm.OverCommonModulus(defect).IsEmpty
            || homogeneous.Any(solution => !InterlacedSolutions.Apply(recurrence.Coefficients, solution.Terms).IsEmpty))
        {
            throw NoResultException.Fault("a closed form does not satisfy its recurrence");
        }
    }
}
