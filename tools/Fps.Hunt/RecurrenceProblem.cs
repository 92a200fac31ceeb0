namespace Fps.Hunt;

/// <summary>The recurrence of a series must hold on its stated range, and its initial values must leave no coefficient open.</summary>
internal sealed record RecurrenceProblem(CoefficientProblem Subject) : FollowUpProblem("recurrence", Subject)
{
    private const int Span = 24;

    public override Claim Read(MathObject result)
    {
        var answer = new Answer(result, withRecurrence: true);
        return answer.Recurrence is null ? throw new NoResultException("Fps has no recurrence.")
            : Parameters.Count == 0 && OpenIndex(answer) is int open
                ? new([], _ => Finding.Fault($"the recurrence leaves c({open}) open"))
            : new(answer.Conditions, sample => Subject.Judge(answer, sample));
    }

    /// <summary>An index that is neither given nor follows, forwards or backwards, from those that are.</summary>
    private static int? OpenIndex(Answer answer)
    {
        var (recurrence, sample) = (answer.Recurrence!, new Sample(new Dictionary<string, Rational>()));
        var (first, holds) = (
            answer.Series!.FirstIndex,
            new PiecewiseExpr([(1, Answer.ReadCondition(recurrence.Range))])
        );
        var equations = Enumerable
            .Range((first ?? -Span) - recurrence.Order, 2 * Span)
            .Where(n => sample.Value(holds, answer.Index, n) == 1)
            .Select(n =>
                Enumerable
                    .Range(n, recurrence.Order + 1)
                    .Where(index =>
                        !(index < first)
                        && sample.Value(recurrence.Coefficients[index - n], answer.Index, n).Magnitude > 1e-15
                    )
                    .ToList()
            )
            .ToList();
        var known = recurrence.InitialValues.Keys.ToHashSet();
        while (equations.Find(indices => indices.Count(index => !known.Contains(index)) == 1) is { } next)
        {
            known.UnionWith(next);
        }

        return Enumerable
            .Range(first ?? -Span / 2, Span)
            .Cast<int?>()
            .FirstOrDefault(index => !known.Contains(index!.Value));
    }
}
