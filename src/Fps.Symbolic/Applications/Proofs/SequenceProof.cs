using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>Two sequences are equal if they satisfy one recurrence and agree at the indices that it leaves open.</summary>
internal sealed class SequenceProof(Identity identity, SymbolExpr index)
{
    // So many indices are searched for a counterexample before a proof is tried, and so many if none is found.
    private const int FirstSearch = 8;
    private const int LastSearch = 40;

    private readonly SequenceValues left = new(identity.Field, identity.Left, index);
    private readonly SequenceValues right = new(identity.Field, identity.Right, index);
    private readonly int first = IndexChoice.First(identity.Assumptions, index);

    private ConstantField Field => identity.Field;

    public Finding Decide()
    {
        if (Search(FirstSearch) is { } early)
        {
            return early;
        }

        var (one, firstSteps) = InnerSums.Closed(Field, identity.Left, index);
        var (other, secondSteps) = InnerSums.Closed(Field, identity.Right, index);
        var reduction = Shared(one, other, "right")
            ?? Shared(other, one, "left")
            ?? OfDifference(one, other)
            ?? ByClosedForms(one, other);
        if (reduction is not null)
        {
            return Conclude(reduction with { Step = Step.Joining([.. firstSteps, .. secondSteps, reduction.Step]) });
        }

        return Search(LastSearch)
            ?? Finding.Undecided(
                "It finds no linear recurrence for the sides, and no counterexample up to",
                RelationExpr.Equal(index, first + LastSearch - 1),
                "."
            );
    }

    private bool IsAdmitted(int n) =>
        identity
            .Assumptions.Where(condition => condition.DependsOn(index))
            .All(condition => Writing.WrittenConditions.Holds(Field.AtSample(condition.Replace(index, n))));

    /// <summary>The first index at which the sides are seen to differ; the samples of the parameters suffice for that.</summary>
    private Finding? Search(int count)
    {
        foreach (var n in Enumerable.Range(first, count).Where(IsAdmitted))
        {
            if (
                left.Sampled[n] is { } one
                && right.Sampled[n] is { } other
                && !(one - other).Evaluate(128).ContainsZero
                && Compare(n) == false
            )
            {
                return Refuted(n);
            }
        }

        return null;
    }

    private bool? Compare(int n) => left[n] is { } one && right[n] is { } other ? Finding.AreEqual(one, other) : null;

    private Finding Refuted(int n) =>
        Finding.Refuted(
            identity,
            RelationExpr.Equal(index, n),
            Field.Write(left[n]!),
            Field.Write(right[n]!),
            isFirst: true
        );

    /// <summary>The recurrence of a side that is one sum or a given sequence, if the other side satisfies it too.</summary>
    private Reduction? Shared(Expr own, Expr other, string otherName)
    {
        if (
            own is not (BinderExpr or IndexedExpr)
            || !own.DependsOn(index)
            || SequenceReader.TryRead(Field, own, index) is not { } found
        )
        {
            return null;
        }

        return NoResultException.Attempt(() =>
            Satisfying(found.Sections.Length == 1 ? found : found.Homogeneous(), other, otherName)
        );
    }

    private Reduction? Satisfying(SequenceRecurrence recurrence, Expr side, string name)
    {
        var algebra = new ShiftAlgebra(IndexPlane.Of(Field));
        ShiftElement Read(Expr formula, int shift) =>
            new ShiftReader(algebra, (index, IndexForm.Index + shift)).Read(formula);
        var images = recurrence.Coefficients.Select((p, j) => Read(side, j) * IndexPlane.AsScalar(p, algebra.Plane.N));
        var residual = ShiftElement.Sum(images) - Read(recurrence.Sections[0], 0);
        var written = new ShiftWriter(algebra.Plane, index, 0).Write(residual);
        if (TermReader.TryRead(Field, written, index) is not ([], var regular))
        {
            return null;
        }

        var from = Math.Max(Math.Max(algebra.Lines.From, regular), recurrence.From);
        var range = new RelationExpr(index, Relation.GreaterOrEqual, from);
        void Tell(IStepPage page)
        {
            var shifts = recurrence.Coefficients.Select(
                (p, j) => Field.Writer.Write(p, index) * BinderRange.Tidy(side.Replace(index, index + j))
            );
            var equation = RelationExpr.Equal(Expr.Sum(shifts.Reverse()), recurrence.Sections[0]);
            page.Next(
                    recurrence.Order == 0
                        ? $"This is the {name} side:"
                        : $"The {name} side satisfies the same recurrence:"
                )
                .Show(equation, "for", range);
        }

        var step = new Step("substitution", Tell)
        {
            Premises = [recurrence.Step, .. algebra.Premises],
            Evidence = Evidence.Proved,
        };
        return new(recurrence.Coefficients, from, step);
    }

    private Reduction? OfDifference(Expr one, Expr other) =>
        SequenceReader.TryRead(Field, one - other, index) is { } found && found.Homogeneous() is var plain
            ? new(plain.Coefficients, plain.From, plain.Step)
            : null;

    private Reduction? ByClosedForms(Expr one, Expr other)
    {
        var evaluator = new SequenceEvaluator(Field, index, first);
        List<ClosedValue> used = [];
        Expr? Closed(Expr side)
        {
            if (!side.Has(IndexChoice.IsFiniteBinder))
            {
                return side;
            }

            var closed = evaluator.Close(side);
            used.AddRange(closed is null ? [] : [closed.General ?? closed]);
            return closed is null ? null : used[^1].Value;
        }

        if (Closed(one) is not { } a || Closed(other) is not { } b || !ClosedFormProof.AreSame(identity, a, b))
        {
            return null;
        }

        var from = used.Select(closed => closed.From)
            .Append(IndexedValue.BeyondZeros(Field, a - b, index))
            .Append(1)
            .Max();
        return new([Poly.One], from, ClosedFormProof.Simplification(a, b).After(used.Select(closed => closed.Step)));
    }

    private Finding Conclude(Reduction reduction)
    {
        var order = reduction.Coefficients.Length - 1;
        var from = Math.Max(reduction.From, first);
        var start = Math.Max(first, Math.Max(left.Start(from, from + order + 2), right.Start(from, from + order + 2)));
        if (Search(start - first) is { } early)
        {
            return early;
        }

        var singular = RationalRoots.Integers(reduction.Coefficients[^1]).Where(n => n >= from).Select(n => n + order);
        var open = Indices.Between(start, from + order).Concat(singular).ToList();
        foreach (var n in open.Where(n => Compare(n) != true))
        {
            return Compare(n) == false && IsAdmitted(n)
                ? Refuted(n)
                : Finding.Undecided(
                    "The sides satisfy one recurrence, but Fps cannot show them equal at",
                    RelationExpr.Equal(index, n),
                    "."
                );
        }

        // The built-in check: past the open indices, the sides must agree too.
        if (Budget.IsCrossChecked && Search(from + order + 3 - first) is not null)
        {
            throw NoResultException.Fault("an identity fails at an index that its proof covers");
        }

        var range = new RelationExpr(index, Relation.GreaterOrEqual, start);
        var step = new Step("induction", page => TellInduction(page, open, order, range))
        {
            Premises = [reduction.Step],
            Evidence = Evidence.Proved,
        };
        List<Expr> ranges = [.. identity.Assumptions.Prepend(range).Distinct()];
        List<object> scope = start > first ? ["A side is undefined at", RelationExpr.Equal(index, start - 1), "."] : [];
        if (identity.Symbols.Exists(symbol => symbol != index))
        {
            scope.Add("It holds for all values of the parameters at which both sides are continuous.");
        }

        return new(ProofVerdict.Proved, identity.Statement(ranges, [.. scope]), step)
        {
            Conditions = ranges,
            Index = index,
        };
    }

    private void TellInduction(IStepPage page, List<int> open, int order, Expr range)
    {
        if (open.Count > 0)
        {
            var paragraph = page.Next(
                order == 0
                    ? "The sides also agree at the indices before that:"
                    : "The sides agree at the indices that the recurrence leaves open:"
            );
            open.ForEach(n => paragraph.Show("both are", Field.Write(left[n]!), "for", RelationExpr.Equal(index, n)));
        }

        page.Next(
            order == 0
                ? "So the identity holds for"
                : "The recurrence fixes every other value from those before it. By induction, the identity holds for",
            range,
            "."
        );
    }

    /// <summary>The difference of the sides satisfies a homogeneous recurrence from an index on.</summary>
    private sealed record Reduction(ImmutableArray<Poly> Coefficients, int From, Step Step);
}
