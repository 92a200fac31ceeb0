using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;
using Fps.Verification;

namespace Fps.Applications;

/// <summary>
/// Removes the inner sums that depend on two of the variables around them, which creative telescoping cannot take as they are. Each is
/// closed with the outer variables as parameters, if need be after the order of summation is changed.
/// </summary>
internal sealed class InnerSums(ConstantField field, SymbolExpr index)
{
    private const int ComparedIndices = 7;

    private bool hasClosed;

    /// <summary>An equal formula with the steps that show it; the formula itself if there is nothing to do, or no way.</summary>
    public static (Expr Formula, ImmutableArray<Step> Steps) Closed(ConstantField field, Expr formula, SymbolExpr index)
    {
        var reducer = new InnerSums(field, index);
        var reduced = reducer.Reduce(formula, []);
        if (reduced == formula || !Agree(new(field, formula, index), new(field, reduced, index)))
        {
            return (formula, []);
        }

        if (!reducer.hasClosed)
        {
            void TellSplit(IStepPage page) =>
                page.Next("Split the sum where its term changes its formula:")
                    .Show(RelationExpr.Equal(formula, reduced));
            return (reduced, [new Step("splitting", TellSplit) { Evidence = Evidence.Proved }]);
        }

        void Tell(IStepPage page) =>
            page.Next(
                    "In a suitable order of summation the inner sum has a closed form, with the outer variables as parameters. So"
                )
                .Show(RelationExpr.Equal(formula, reduced));
        var passed = Verdicts.Passed("inner", "the single sum agrees with the multiple one at the first indices");
        return (reduced, [passed.After(new Step("inner sum", Tell))]);
    }

    /// <summary>A formula for general parameters may be undefined at whole ones.</summary>
    private static bool Agree(SequenceValues given, SequenceValues reduced) =>
        Enumerable
            .Range(0, ComparedIndices)
            .All(n =>
                given.Sampled[n] is not { } value
                    ? reduced.Sampled[n] is null
                    : reduced.Sampled[n] is { } other && (value - other).Evaluate(128).ContainsZero
            );

    /// <summary>The factors of a term that hold the counter, and the others.</summary>
    private static (Expr Inside, Expr Outside) Split(BinderExpr sum)
    {
        var factors = (sum.Body is ProductExpr ? sum.Body.Children : [sum.Body]).ToLookup(factor =>
            sum.Kind != Binder.Sum || factor.DependsOn(sum.Variable)
        );
        return (Expr.Product(factors[true]), Expr.Product(factors[false]));
    }

    /// <summary>The same double sum in the other order, over a rectangle or a triangle; null for another shape.</summary>
    private static BinderExpr? Swapped(BinderExpr outer)
    {
        var factors = outer.Body is ProductExpr ? outer.Body.Children : [outer.Body];
        var k = outer.Variable;
        if (
            outer.Kind != Binder.Sum
            || factors.OfType<BinderExpr>().ToList() is not [{ Kind: Binder.Sum } inner]
            || inner.Variable == k
            || outer.DependsOn(inner.Variable)
        )
        {
            return null;
        }

        var j = inner.Variable;
        var (low, high) = (outer.Children[2], outer.Children[3]);
        var body = Expr.Product(factors.Replace(inner, inner.Body));
        BinderExpr Sum(Expr first, Expr last, Expr innerFirst, Expr innerLast) =>
            new(Binder.Sum, [new BinderExpr(Binder.Sum, [body, k, innerFirst, innerLast]), j, first, last]);
        return inner.Outside switch
        {
            [var a, var b] when !a.DependsOn(k) && !b.DependsOn(k) => Sum(a, b, low, high),
            [var a, var b] when a == low && b == k => Sum(low, high, j, high),
            [var a, var b] when a == k && b == high => Sum(low, high, low, j),
            _ => null,
        };
    }

    private Expr Reduce(Expr part, ImmutableArray<BinderExpr> around)
    {
        if (!IndexChoice.IsFiniteBinder(part))
        {
            return part is BinderExpr ? part : part.Map(child => Reduce(child, around));
        }

        var binder = (BinderExpr)part;
        if (
            Kinks.Split(binder, range => HoldsThroughout(range, around)) is { } halves
            && IndexChoice
                .InBounds(halves)
                .TrueForAll(symbol => symbol == index || around.Any(outer => outer.Variable == symbol))
        )
        {
            return Reduce(halves, around);
        }

        var reduced = WithReducedBody(binder, around);
        if (
            HasOpenInner(reduced, around)
            && Swapped(binder) is { } swapped
            && WithReducedBody(swapped, around) is var other
            && !HasOpenInner(other, around)
        )
        {
            reduced = other;
        }

        return IsEntangled(reduced, around) ? Close(reduced, around) ?? reduced : reduced;
    }

    private BinderExpr WithReducedBody(BinderExpr binder, ImmutableArray<BinderExpr> around) =>
        BinderRange.Over(binder, binder.Kind, Reduce(binder.Body, around.Add(binder)));

    private bool HasOpenInner(BinderExpr binder, ImmutableArray<BinderExpr> around) =>
        binder.Body.Has(node => IndexChoice.IsFiniteBinder(node) && IsEntangled((BinderExpr)node, around.Add(binder)));

    /// <summary>Whether it depends on two variables otherwise than through its upper bound alone.</summary>
    private bool IsEntangled(BinderExpr binder, ImmutableArray<BinderExpr> around)
    {
        List<SymbolExpr> variables = [.. around.Select(outer => outer.Variable).Append(index).Distinct()];
        var core = BinderRange.Over(binder, binder.Kind, Split(binder).Inside);
        var withoutBound = core.With([.. core.Children[..3], 0]);
        return variables.Count(core.DependsOn) > 1 && variables.Exists(withoutBound.DependsOn);
    }

    private Expr? Close(BinderExpr binder, ImmutableArray<BinderExpr> around)
    {
        var (inside, outside) = Split(binder);
        var scratch = new ConstantField(field.Assumptions);
        var closed = Auxiliary.Try(() => new FreeBounds(scratch).Close(BinderRange.Over(binder, binder.Kind, inside)));
        hasClosed |= closed is not null;
        return closed is not null && closed.Ranges.TrueForAll(range => HoldsThroughout((RelationExpr)range, around))
            ? QuotientLayout.DivisorsLast(outside * closed.Value)
            : null;
    }

    /// <summary>A linear margin is least at one end of each range.</summary>
    private bool HoldsThroughout(RelationExpr range, ImmutableArray<BinderExpr> around)
    {
        var scratch = new ConstantField();
        var margin = range.Left - range.Right;
        foreach (var outer in around.Reverse())
        {
            if (
                RationalReader.TryRead(scratch, margin, outer.Variable)
                    is not { IsPolynomial: true, Numerator: { Degree: <= 1 } line }
                || line[1].AsRational is not { } slope
            )
            {
                return false;
            }

            margin = scratch.Write(line[0]) + (Expr.Number(slope) * outer.Children[slope.Sign > 0 ? 2 : 3]);
        }

        return RationalReader.TryRead(scratch, margin, index) is { IsPolynomial: true } least
            && least.Numerator.Coefficients.All(c => c.AsRational?.Sign >= 0);
    }
}
