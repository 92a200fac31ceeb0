using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Finds the closed form of a formula whose sums and products have bounds in one index.</summary>
/// <param name="field">The constants.</param>
/// <param name="index">The index, a whole number.</param>
/// <param name="first">The least index that is of interest.</param>
internal sealed class SequenceEvaluator(ConstantField field, SymbolExpr index, int first = 0)
{
    // The solver's search is not worth its time beyond this order.
    private const int MaxSolvedOrder = 8;

    private readonly Dictionary<Expr, SequenceRecurrence?> recurrences = [];

    /// <summary>Null if Fps finds none.</summary>
    public SequenceRecurrence? RecurrenceOf(Expr formula)
    {
        if (!recurrences.TryGetValue(formula, out var found))
        {
            found = NoResultException.Attempt(() => SequenceReader.Read(field, formula, index, adjoinsHarmonic: true));
            recurrences[formula] = found;
        }

        return found;
    }

    /// <summary>The best form, which is right at every index from its first on. It may still hold sums; null if nothing was gained.</summary>
    public ClosedValue? Close(Expr formula)
    {
        var candidates = Candidates(formula);
        if (candidates.Count == 0)
        {
            return null;
        }

        var values = recurrences.GetValueOrDefault(formula)?.Values ?? new(field, formula, index);
        var regular = Math.Max(candidates.Max(candidate => candidate.From), first);
        var start = Math.Max(values.Start(regular, regular + 2), first);
        if (first < 0 && start == 0 && values.Sampled[-1] is not null)
        {
            start = -1;
        }

        // Cases only lengthen a form, so a long one need not be settled.
        ClosedValue? best = null;
        foreach (
            var candidate in candidates.DistinctBy(candidate => candidate.Value).OrderBy(candidate => candidate.Cost)
        )
        {
            if (best is null || candidate.Cost.CompareTo(best.Cost) < 0)
            {
                var settled = SmallIndices.Settle(values, candidate, start);
                best = best is null || settled.Cost.CompareTo(best.Cost) < 0 ? settled : best;
            }
        }

        var verdict = values.Verify(best!.Value, start, regular);
        var equation = RelationExpr.Equal(formula, best.Value);
        void Conclude(IStepPage page) =>
            page.Next("Simplified, and compared with the exact values at the small indices, this is")
                .Show(equation, "for", new RelationExpr(index, Relation.GreaterOrEqual, start));
        var conclusion = new Step("conclusion", Conclude) { Premises = [best.Step], Evidence = Evidence.Proved };
        return best with { Step = verdict.After(conclusion) };
    }

    private List<ClosedValue> Candidates(Expr formula)
    {
        var direct = formula switch
        {
            BinderExpr { Kind: Binder.Product } product when IndexChoice.IsFiniteBinder(product) => ByRewriting(
                product,
                new ProductForms(field, index, product).Rewrite()
            ),
            BinderExpr { Kind: Binder.Sum } sum when IndexChoice.IsFiniteBinder(sum) => OfSum(sum),
            _ => ByParts(formula),
        };
        List<ClosedValue> candidates = direct is null ? [] : Forms(direct);
        var isFinished = candidates.Exists(candidate =>
            candidate.Open == 0 && (formula is BinderExpr || !candidate.Value.Has(node => node is PiecewiseExpr))
        );
        if (!isFinished && RecurrenceOf(formula) is { } recurrence && Solve(recurrence) is { } solution)
        {
            candidates.AddRange(Forms(solution));
        }

        return candidates;
    }

    private List<ClosedValue> Forms(ClosedValue closed)
    {
        List<ClosedValue> VariantsOf(ClosedValue form) =>
            NoResultException.Attempt(() => new SequenceForms(field, index).Of(form)) ?? [form];
        var forms = VariantsOf(closed);
        return FibonacciForms.Of(field, index, forms[^1]) is { } golden ? [.. forms, .. VariantsOf(golden)] : forms;
    }

    private ClosedValue? OfSum(BinderExpr sum)
    {
        if (RecurrenceOf(sum) is not { } recurrence)
        {
            return ByRewriting(sum, new TelescopingForms(field, index, sum).Rewrite());
        }

        if (recurrence is not { Order: 0, Sections: [var rightSide] })
        {
            return null;
        }

        var value = rightSide / field.Writer.Write(recurrence.Coefficients[0], index);
        var from = recurrence.InitialIndices.Select(n => n + 1).Append(recurrence.From).Max();
        return new(QuotientLayout.DivisorsLast(value), from, recurrence.Step);
    }

    /// <summary>Goes on with an equal formula whose sums and products are simpler.</summary>
    private ClosedValue? ByRewriting(Expr formula, ClosedValue? rewritten)
    {
        if (rewritten is null || rewritten.Value == formula)
        {
            return null;
        }

        var inner = rewritten.Open == 0 ? null : ByParts(rewritten.Value);
        return inner is null
            ? rewritten
            : new(inner.Value, Math.Max(inner.From, rewritten.From), Step.Joining([rewritten.Step, inner.Step]));
    }

    /// <summary>Closes each outermost sum and product by itself.</summary>
    private ClosedValue? ByParts(Expr formula)
    {
        List<ClosedValue> parts = [];
        Expr Closed(Expr part)
        {
            if (!IndexChoice.IsFiniteBinder(part))
            {
                return part is BinderExpr ? part : part.Map(Closed);
            }

            if (!part.DependsOn(index))
            {
                return field.Write(field.Read(part));
            }

            if (Candidates(part).MinBy(candidate => candidate.Cost) is not { } best)
            {
                return part;
            }

            parts.Add(best);
            return best.Value;
        }

        var value = Closed(formula);
        return value == formula
            ? null
            : new(
                value,
                parts.Select(part => part.From).Append(0).Max(),
                Step.Joining(parts.Select(part => part.Step))
            );
    }

    private ClosedValue? Solve(SequenceRecurrence recurrence)
    {
        if (recurrence.Order > MaxSolvedOrder)
        {
            return null;
        }

        Formula? BySolver()
        {
            var plain = recurrence.Solvable();
            var sequence = plain.ToHolonomic() with { Start = plain.From };
            return RecurrenceSolver
                .Solve(field, sequence, index)
                ?.Named(plain.Name, plain.Step, () => ["So the solution is"]);
        }

        return new Method(BySolver).Try().Formula is { HasTerms: true } formula
            ? new(new FormulaWriter(field, index).Write(formula), formula.Start, Step.Joining(formula.Steps))
            : null;
    }
}
