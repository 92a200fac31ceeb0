using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Closed forms of a sum that come from other sums: one up to a free bound, or one for each residue class of the index.</summary>
internal sealed class BoundForms(ConstantField field, SymbolExpr index)
{
    // If the index is a parameter of the term, so many of its first values are compared exactly.
    private const int ComparedIndices = 4;

    /// <summary>With T(m) for the sum up to m, it is T(high) − T(low − 1). The index, if the term holds it, is a parameter of T.</summary>
    public ClosedValue? ByAntidifference(BinderExpr sum)
    {
        var (k, low, high) = (sum.Variable, sum.Children[2], sum.Children[3]);
        var isParameter = k != index && sum.Body.DependsOn(index);
        var isShrinking = high is NumberExpr && BinderRange.Tidy(low - index) is NumberExpr { Value.AsInt32: not null };
        var m = SymbolExpr.Fresh([sum, k, index], "m", "N");
        var partial = new BinderExpr(Binder.Sum, [sum.Body, k, isShrinking ? BinderRange.FirstDefined(sum) : low, m]);
        if (
            partial.Children[2] is not NumberExpr { Value.AsInt32: int first }
            || sum.Body.Has(IndexChoice.IsFiniteBinder)
        )
        {
            return null;
        }

        var scratch = isParameter ? new ConstantField(field.Assumptions) : field;
        if (new SequenceEvaluator(scratch, m, -1).Close(partial) is not { Open: 0 } closed)
        {
            return null;
        }

        var general = closed.General ?? closed;
        var reach = new BinderExpr(
            Binder.Sum,
            [0, k, Math.Max(general.From, first - 1) + 1, isShrinking ? low - 1 : high]
        );
        if (
            BinderRange.CountedFrom(field, reach, index) is not int from
            || (isShrinking && ((NumberExpr)high).Value < Math.Max(general.From, first))
        )
        {
            return null;
        }

        Expr At(Expr bound) => BinderRange.Tidy(general.Value.Replace(m, bound));
        var value = isShrinking
            ? new PiecewiseExpr([
                (BinderRange.Tidy(At(high) - At(low - 1)), new RelationExpr(low, Relation.LessOrEqual, high)),
            ])
            : At(high);
        if (!isParameter)
        {
            return new(value, from, closed.Step);
        }

        // The steps of T were worked in other constants, so only their outcome is told.
        void Tell(IStepPage page) =>
            page.Next("With", index, "in the term as a parameter, summation up to any bound gives")
                .Show(RelationExpr.Equal(partial, general.Value));
        var simple = NoResultException.Attempt(() => scratch.Write(scratch.Read(value))) ?? value;
        return new(ConstantWriter.Shortest(value, simple), Math.Max(from, ComparedIndices), new Step("parameter", Tell))
        {
            Conditions =
            [
                .. new WrittenConditions(scratch, m, general.From)
                    .Complete(closed.Conditions, () => [general.Value])
                    .Where(condition => condition != new RelationExpr(index, Relation.NotEqual, 0)),
            ],
        };
    }

    /// <summary>A case for each residue class of the index, on which the floors in the bounds are linear.</summary>
    public ClosedValue? ByClasses(Expr formula, int period)
    {
        List<ClosedValue> parts = [];
        List<(Expr Value, Expr Condition)> cases = [];
        var from = 0;
        for (var residue = 0; residue < period; residue++)
        {
            var section = SequenceReader.Section(field, formula, index, period, residue);
            if (new SequenceEvaluator(field, index) { SplitsClasses = false }.Close(section) is not { Open: 0 } closed)
            {
                return null;
            }

            var general = closed.General ?? closed;
            parts.Add(closed);
            from = Math.Max(from, (period * (general.From - 1)) + residue + 1);
            var condition = RelationExpr.Equal(Expr.Call("mod", index, period), residue);
            cases.Add((BinderRange.Tidy(general.Value.Replace(index, (index - residue) / period)), condition));
        }

        return new(new PiecewiseExpr(cases), from, Step.Joining(parts.Select(part => part.Step)))
        {
            Conditions = [.. parts.SelectMany(part => part.Conditions)],
        };
    }
}
