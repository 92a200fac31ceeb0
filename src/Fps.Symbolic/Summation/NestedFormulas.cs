using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Summation;

/// <summary>The values and the written form of nested terms, at indices from 0 on.</summary>
internal sealed class NestedFormulas(ConstantField field, SymbolExpr index)
{
    private static readonly string[] SummationIndices = ["k", "j", "m", "l"];

    private readonly ClosedFormWriter writer = new(field);
    private readonly Dictionary<PartialSum, List<Scalar>> sums = [];

    /// <summary>Σ summand(k) from low to high, with a k that no other symbol shares.</summary>
    public Expr WriteSum(Func<Expr, Expr> summand, Expr low, Expr high, int depth = 0)
    {
        var placeholder = new SymbolExpr(new string('#', depth + 1));
        var body = summand(placeholder);
        var variable = SymbolExpr.Fresh(
            [body, high, index, .. field.Parameters],
            SummationIndices[(depth % SummationIndices.Length)..]
        );
        return new BinderExpr(Binder.Sum, [body.Replace(placeholder, variable), variable, low, high]);
    }

    public Expr Write(IEnumerable<NestedTerm> terms, Expr at) =>
        Expr.Sum(
            terms
                .GroupBy(term => term.Factor, term => term.Term)
                .OrderBy(group => group.Key is null)
                .Select(group => Times(writer.WriteTerms(group, at), Write(group.Key, at, 0)))
        );

    /// <summary>Null where a part is undefined.</summary>
    public Scalar? At(IEnumerable<NestedTerm> terms, int n) =>
        terms.Aggregate((Scalar?)Scalar.Zero, (sum, term) =>
            sum is not null && term.Term.At(n) is { } value && At(term.Factor, n) is { } factor
                ? sum + (value * factor)
                : null
        );

    private static Expr Times(Expr coefficient, Expr factor) =>
        factor is BinderExpr or NumberExpr ? coefficient * factor : QuotientLayout.DivisorsLast(coefficient * factor);

    private Expr Write(NestedFactor? factor, Expr at, int depth)
    {
        switch (factor)
        {
            case GivenFactor given:
                return given.Formula.Replace(index, at - given.Lag);
            case PartialSum { HarmonicOrder: int order } sum:
                return order == 1
                    ? Expr.Call("harmonic", at + sum.Reach)
                    : Expr.Call("harmonic", at + sum.Reach, order);
            case PartialSum { Summand: var (term, inner) } sum:
                // A given formula keeps its own argument, and the limits move instead.
                var lag = inner is GivenFactor lagging ? lagging.Lag : 0;
                return WriteSum(
                    k => Times(writer.WriteTerms([term.Shift(lag)], k), Write(inner, k + lag, depth + 1)),
                    sum.Low - lag,
                    at + sum.Reach - lag,
                    depth
                );
            default:
                return 1;
        }
    }

    private Scalar? At(NestedFactor? factor, int n)
    {
        if (factor is not PartialSum sum)
        {
            return factor is not GivenFactor given ? Scalar.One
                : n < given.First ? null
                : IndexedValue.At(field, given.Formula, index, n - given.Lag);
        }

        var count = n + sum.Reach - sum.Low + 1;
        var known = sums.TryGetValue(sum, out var cached) ? cached : sums[sum] = [0];
        while (known.Count <= count)
        {
            Budget.Check();
            known.Add(
                known[^1]
                    + (
                        At([sum.Summand], sum.Low + known.Count - 1)
                        ?? throw new NoResultException("A term of a sum is undefined.")
                    )
            );
        }

        return count < 0 && sum.HarmonicOrder is not null ? null : known[Math.Max(count, 0)];
    }
}
