using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Writing;

/// <summary>Writes a formula that is a closed form plus subseries. Those with the same indices share a case or a sum.</summary>
internal sealed class SubseriesWriter(
    ConstantField field,
    SymbolExpr index,
    ClosedFormWriter closed,
    ImmutableArray<Expr> taken
)
{
    public Expr Write(Formula formula, bool isZeroBelowStart)
    {
        // Where the support is the caller's, a subseries that begins with it needs no bound.
        var start = Math.Min(formula.Start, formula.SpecialTerms.Min(term => term.First!.Value));
        List<Expr> parts = [closed.Write(formula.ClosedPart, index, isZeroBelowStart || start < formula.Start)];
        foreach (var group in Groups(formula))
        {
            var branch = Case(group);
            var isBounded = isZeroBelowStart || group.Key.Offset >= start + group.Key.Stride;
            parts.Add(Branch.Join([isBounded ? branch : branch with { Low = null }]));
        }

        return Expr.Sum(parts);
    }

    public List<object[]> Lines(string name, Formula formula)
    {
        var term = new IndexedExpr(name, index);
        if (formula.ClosedPart.IsZero && Groups(formula) is [{ Key.Stride: 1 } only])
        {
            var branch = Case(only);
            return
            [
                [RelationExpr.Equal(term, branch.Value), "for", branch.Range],
            ];
        }

        return
        [
            [RelationExpr.Equal(term, Write(formula, isZeroBelowStart: true))],
        ];
    }

    public Expr Series(Formula formula, Func<Expr, Expr> basis)
    {
        List<Expr> parts = [closed.WriteSeries([(formula.ClosedPart, basis)], index)];
        foreach (var group in Groups(formula))
        {
            var (stride, first) = group.Key;
            var k = stride == 1 ? index : Fresh([], "k", "m");
            Expr CountedFrom(int low)
            {
                var summand = QuotientLayout.DivisorsLast(
                    Body(group, k - low, k) * basis((stride * (k - low)) + first)
                );
                var progression = new Progression(stride, first - (stride * low));
                return progression.Sum(summand, k, low, ConstantExpr.Infinity, closed.Progressions);
            }

            parts.Add(stride == 1 ? CountedFrom(first) : ConstantWriter.Shortest(CountedFrom(0), CountedFrom(1)));
        }

        return Expr.Sum(parts);
    }

    private static List<IGrouping<Progression, SpecialTerm>> Groups(Formula formula) =>
        [.. formula.SpecialTerms.GroupBy(term => new Progression(term.Stride, term.First!.Value))];

    /// <summary>Gives the variables of sums names that no other symbol has, so that putting in the counter captures nothing.</summary>
    private static Expr Anonymous(Expr formula, int depth)
    {
        var name = new SymbolExpr(FormattableString.Invariant($"##{depth}"));
        return Rewriting.Replace(formula, node =>
            node is BinderExpr { Kind: Binder.Sum } sum ? Renamed(sum, name, body => Anonymous(body, depth + 1)) : null
        );
    }

    private static Expr Renamed(BinderExpr sum, SymbolExpr name, Func<Expr, Expr> inside) =>
        sum.With([inside(LinearForms.Substitute(sum.Body, sum.Variable, name)), name, .. sum.Children[2..]]);

    private Branch Case(IGrouping<Progression, SpecialTerm> group)
    {
        var (stride, first) = group.Key;
        var body = Body(group, (index - first) / stride, index);
        return new(body, index, stride, [group.First().Factor.Residue]) { Low = first };
    }

    private Expr Body(IEnumerable<SpecialTerm> subseries, Expr counter, SymbolExpr outer)
    {
        List<Expr> summands = [];
        foreach (var term in subseries)
        {
            var (free, dependent) = FactorOrder.Split(term.Kernel, SpecialTerm.Counter);
            var weight = field.Write(term.Weight * field.Read(free));
            summands.Add(weight * NameSums(Anonymous(dependent, 0), counter, [outer]));
        }

        return LinearForms.Factor(Expr.Sum(summands));
    }

    private Expr NameSums(Expr formula, Expr counter, ImmutableArray<Expr> outer)
    {
        var name = Fresh(outer, "k", "j", "m", "l");
        return Rewriting.Replace(LinearForms.Substitute(formula, SpecialTerm.Counter, counter), node =>
            node is BinderExpr { Kind: Binder.Sum } sum
                ? Renamed(sum, name, body => NameSums(body, counter, outer.Add(name)))
                : null
        );
    }

    private SymbolExpr Fresh(IEnumerable<Expr> outer, params string[] names) =>
        SymbolExpr.Fresh([index, .. taken, .. field.Parameters, .. outer], names);
}
