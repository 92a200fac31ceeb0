using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Solving;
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

    /// <summary>Whether a sum may be evaluated on each residue class of the index by itself.</summary>
    public bool SplitsClasses { get; init; } = true;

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

        var verdict = values.Verify(best!.Value, best.From, regular);
        var equation = RelationExpr.Equal(formula, best.Value);
        void Conclude(IStepPage page) =>
            page.Next("Simplified, and compared with the exact values at the small indices, this is")
                .Show(equation, "for", new RelationExpr(index, Relation.GreaterOrEqual, best.From));
        var conclusion = new Step("conclusion", Conclude) { Premises = [best.Step], Evidence = Evidence.Proved };
        var step = verdict.After(conclusion);
        return best with
        {
            Step = step,
            Conditions = [.. best.Conditions.Union(values.Continuity())],
            General = best.General is { } general ? general with { Step = step } : null,
        };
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

        if (formula is BinderExpr { Kind: Binder.Sum } whole && IndexChoice.IsFiniteBinder(whole))
        {
            candidates.AddRange(FromBounds(whole, isOpen: !candidates.Exists(candidate => candidate.Open == 0)));
        }

        return candidates;
    }

    /// <summary>The forms that come from other sums. They are worth a search if the sum is still open, or may be much shorter.</summary>
    private List<ClosedValue> FromBounds(BinderExpr sum, bool isOpen)
    {
        var forms = new BoundForms(field, index);
        var recurrence = RecurrenceOf(sum);
        var isOddRange = sum.Children[3] is NumberExpr or CallExpr;
        var holdsIndex = sum.Variable != index && sum.Body.DependsOn(index);
        if (
            (holdsIndex ? isOpen && recurrence is null : isOddRange)
            && Auxiliary.Try(() => forms.ByAntidifference(sum)) is { } partial
        )
        {
            return [partial];
        }

        var period = ShiftReader.Period(field, new ListExpr(sum.Children), index);
        return
            isOpen && SplitsClasses && period > 1 && recurrence is not null && forms.ByClasses(sum, period) is { } cases
            ? [cases]
            : [];
    }

    private List<ClosedValue> Forms(ClosedValue closed) =>
        NoResultException.Attempt(() => new SequenceForms(field, index).Of(closed)) ?? [closed];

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
            : new(inner.Value, Math.Max(inner.From, rewritten.From), Step.Joining([rewritten.Step, inner.Step]))
            {
                Conditions = [.. rewritten.Conditions, .. inner.Conditions],
            };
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
            : new(value, parts.Select(part => part.From).Append(0).Max(), Step.Joining(parts.Select(part => part.Step)))
            {
                Conditions = [.. parts.SelectMany(part => part.Conditions)],
            };
    }

    private ClosedValue? Solve(SequenceRecurrence recurrence)
    {
        if (recurrence.Order > MaxSolvedOrder && recurrence.Coefficients.Any(p => p.Degree > 1))
        {
            return null;
        }

        Formula? BySolver()
        {
            if (recurrence.Sections.Length > 1 && !recurrence.HasClosedRightSide)
            {
                return null;
            }

            var plain = recurrence.HasClosedRightSide ? recurrence : recurrence.Homogeneous();
            var sequence = plain.ToHolonomic() with { Start = plain.From };
            // With a right side by residue classes, the search for more than closed forms is long and finds only other sums.
            if (recurrence.Sections.Length > 1 && ClosedFormSolver.Solve(field, sequence) is null)
            {
                return null;
            }

            return RecurrenceSolver
                .Solve(field, sequence, index)
                ?.Named(plain.Name, plain.Step, () => ["So the solution is"]);
        }

        // If the search runs out of time, the recurrence is still an answer.
        using var search = Budget.StartSearch();
        try
        {
            return new Method(BySolver).Try().Formula is { HasTerms: true } formula
                ? new(
                    QuotientLayout.DivisorsLast(new FormulaWriter(field, index).Write(formula)),
                    formula.Start,
                    Step.Joining(formula.Steps)
                )
                : null;
        }
        catch (NoResultException) when (search.IsSpent)
        {
            return null;
        }
    }
}
