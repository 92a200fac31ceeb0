using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Evaluates a formula all of whose sums and products are finite.</summary>
internal static class FiniteEvaluation
{
    public static Evaluation Of(SumRequest request)
    {
        var symbols = IndexChoice.InBounds(request.Formula);
        if (symbols is [var index] && FreeBounds.AreLinear(request.Formula, index))
        {
            return InOneIndex(request, index);
        }

        var field = new ConstantField(request.Assumptions);
        var (value, ranges, step) = new FreeBounds(field).Close(request.Formula);
        var digits = request.DigitsOf(value);
        var page = new Page().Show(request.Equation(value, digits));
        if (symbols.Count > 0)
        {
            var names = string.Join(" and ", symbols);
            var whole = symbols.Count == 1 ? $"Here {names} is a whole number" : $"Here {names} are whole numbers";
            page.Say(ranges.Count == 0 ? [whole + "."] : [whole + " with", LogicExpr.And(ranges), "."]);
        }

        var conditions = new WholePoints(field, symbols, ranges).Conditions(value);
        return new(request.Formula, value, page.SayDoubts(step).SayConditions(conditions), step)
        {
            Approximation = digits,
            Conditions = [.. ranges, .. conditions],
            Field = field,
        };
    }

    private static Evaluation InOneIndex(SumRequest request, SymbolExpr index)
    {
        var formula = request.Formula;
        var assumptions = request.Assumptions.ToLookup(condition => condition.DependsOn(index));
        var field = new ConstantField(assumptions[false]);
        var evaluator = new SequenceEvaluator(field, index, IndexChoice.First(request.Assumptions, index));
        var (single, reduction) = InnerSums.Closed(field, formula, index);
        var closed = evaluator.Close(single);
        if (closed is not null && (closed.Open == 0 || IsSimpler(closed.Value, formula, index)))
        {
            var range = new RelationExpr(index, Relation.GreaterOrEqual, closed.From);
            var own = new WrittenConditions(field, index, closed.From).Complete([], () => [closed.Value]);
            List<Expr> conditions = [.. assumptions[true].Where(condition => condition != range), .. own];
            var step = Step.Joining([.. reduction, closed.Step]);
            var page = Show(formula, closed.Value, range).SayDoubts(step).SayConditions(conditions);
            return new(formula, closed.Value, page, step)
            {
                Conditions = [range, .. conditions],
                Field = field,
                Index = index,
            };
        }

        // If there is no recurrence either, the second attempt says why.
        var found = evaluator.RecurrenceOf(single) ?? SequenceReader.Read(field, single, index);
        var recurrence = Recurrence.Of(found, formula, reduction);
        var opening = new Page().Say(["Fps finds no closed form.", .. recurrence.Preface]);
        var told = recurrence.Written.Show(opening).SayDoubts(recurrence.LastStep).SayConditions(recurrence.Conditions);
        return new(formula, value: null, told, recurrence.LastStep)
        {
            Recurrence = recurrence,
            Conditions = recurrence.Conditions,
            Field = field,
            Index = index,
        };
    }

    /// <summary>A formula with sums is worth giving if it has fewer of them, or if the index has left their terms.</summary>
    private static bool IsSimpler(Expr value, Expr formula, SymbolExpr index)
    {
        bool HasIndexInTerms(Expr whole) =>
            whole.Has(node =>
                node is BinderExpr binder && binder.Body.DependsOn(index) || node is CallExpr { Name: "hyper" }
            );
        var (after, before) = (ClosedValue.CountOpen(value), ClosedValue.CountOpen(formula));
        return !HasIndexInTerms(value) && (after < before || (after == before && HasIndexInTerms(formula)));
    }

    private static Page Show(Expr formula, Expr value, Expr range) =>
        new Page().Show(RelationExpr.Equal(formula, value), "for", range);
}
