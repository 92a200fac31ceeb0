using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Writing;

/// <summary>Writes a formula whose terms have kernels in the index.</summary>
internal sealed class SpecialFormWriter(
    ConstantField field,
    SymbolExpr index,
    ClosedFormWriter closed,
    ImmutableArray<Expr> taken
)
{
    // A series with an exception further out than this keeps its cases inside the sum.
    private const int MaxSingleTerms = 6;

    public Expr Write(Formula formula, bool isZeroBelowStart)
    {
        var general = GeneralCases(formula, isZeroBelowStart);
        List<(Expr Value, Expr Condition)> cases = [];
        foreach (var n in Failures(formula))
        {
            if (!formula[n].IsZero || general.Exists(side => side.Value is not NumberExpr { Value.IsZero: true }))
            {
                cases.Add((field.Write(formula[n]), RelationExpr.Equal(index, n)));
            }
        }

        cases.AddRange(general);
        return cases is [(var only, ConstantExpr)] ? only : new PiecewiseExpr(cases);
    }

    /// <summary>A line for each case.</summary>
    public List<object[]> Lines(string name, Formula formula)
    {
        var written = Write(formula, isZeroBelowStart: false);
        Expr Equation(Expr at, Expr value) => RelationExpr.Equal(new IndexedExpr(name, at), value);

        // A kernel that has cases of its own covers every index with them.
        if (written is not PiecewiseExpr piecewise || formula.SpecialTerms is [{ Kernel: PiecewiseExpr }])
        {
            return
            [
                [Equation(index, written)],
            ];
        }

        var cases = piecewise.Cases.ToList();
        var singles = cases.TakeWhile(entry => SingleIndex(entry.Condition) is not null).ToList();
        var isRun = singles
            .Select(entry => SingleIndex(entry.Condition)!.Value)
            .SequenceEqual(Enumerable.Range(formula.Start, cases.Count - 1));
        List<object[]> lines =
        [
            .. singles.Select(entry => new object[] { Equation(SingleIndex(entry.Condition)!.Value, entry.Value) }),
        ];
        foreach (var (value, condition) in cases.Skip(singles.Count))
        {
            object[] range =
                condition != ConstantExpr.True ? ["for", condition]
                : isRun && !formula.IsTwoSided ? ["for", AtLeast(formula.Start + singles.Count)]
                : ["otherwise"];
            lines.Add([Equation(index, value), .. range]);
        }

        if (cases[^1].Condition != ConstantExpr.True)
        {
            lines.Add([Equation(index, 0), "otherwise"]);
        }

        return lines;
    }

    /// <summary>The first terms singly, as far as the last exception, and then a sum for each residue class.</summary>
    public Expr Series(Formula formula, Func<Expr, Expr> basis)
    {
        var regular = Failures(formula).Select(n => n + 1).Append(formula.Start).Max();
        if (formula.IsTwoSided || regular > formula.Start + MaxSingleTerms)
        {
            var summand = Write(formula, isZeroBelowStart: false) * basis(index);
            var low = formula.IsTwoSided ? -ConstantExpr.Infinity : formula.Start;
            return new Progression(1, 0).Sum(summand, index, low, ConstantExpr.Infinity, closed.Progressions);
        }

        var singles = Indices.Between(formula.Start, regular).Where(n => !formula[n].IsZero);
        List<Expr> parts = [.. singles.Select(n => field.Write(formula[n]) * basis(n))];
        foreach (
            var group in OnOneClass([.. formula.AllTerms])
                .GroupBy(term => new Progression(term.Stride, term.Factor.Residue))
        )
        {
            var (stride, residue) = group.Key;
            var inside = group.SelectMany(term => term.Kernel.Nodes()).OfType<SymbolExpr>();
            var k =
                stride == 1
                    ? index
                    : SymbolExpr.Fresh([index, .. taken, .. field.Parameters, .. inside], "k", "m", "j");
            var n = (stride * k) + residue;
            var first = (int)new Rational(regular - residue, stride).Ceiling();
            var coefficient = WriteClass(group, k, n, Math.Max(first, 0));
            var summand = QuotientLayout.DivisorsLast(
                (stride == 1 ? coefficient : LinearForms.Collect(coefficient)) * basis(n)
            );
            parts.Add(group.Key.Sum(summand, k, first, ConstantExpr.Infinity, closed.Progressions));
        }

        return Expr.Sum(parts);
    }

    /// <summary>A factor such as sin(nπ/2) leaves only the odd indices. Terms stay as they are unless they all end in one class.</summary>
    private static List<SpecialTerm> OnOneClass(List<SpecialTerm> terms)
    {
        var sparse = terms
            .GroupBy(term => term.Kernel)
            .SelectMany(group =>
                Regrouping
                    .SparsestTerms([.. group.Select(term => term.Factor)])
                    .Select(factor => group.First() with { Factor = factor })
            )
            .ToList();
        return sparse.DistinctBy(term => (term.Stride, term.Factor.Residue)).Count() == 1 ? sparse : terms;
    }

    private int? SingleIndex(Expr condition) =>
        condition is RelationExpr { Relation: Relation.Equal, Right: NumberExpr number } relation
        && relation.Left.Equals(index)
            ? number.Value.AsInt32
            : null;

    private RelationExpr AtLeast(int n) => new(index, Relation.GreaterOrEqual, n);

    private List<(Expr Value, Expr Condition)> GeneralCases(Formula formula, bool isZeroBelowStart)
    {
        var upper = WriteTerms(formula.Upper);
        if (!formula.IsTwoSided)
        {
            return [(upper, isZeroBelowStart ? AtLeast(formula.Start) : ConstantExpr.True)];
        }

        var lower = WriteTerms(formula.Lower);
        return upper.Equals(lower)
            ? [(upper.Replace(index, Expr.Call("abs", index)), ConstantExpr.True)]
            : [(upper, AtLeast(0)), (lower.Replace(index, -index), ConstantExpr.True)];
    }

    /// <summary>The exceptions at which the terms really fail.</summary>
    private IEnumerable<int> Failures(Formula formula) =>
        formula.Exceptions.Where(n =>
            formula.IsTwoSided && n < 0 ? !Agrees(formula.Lower, -n) : !Agrees(formula.Upper, n)
        );

    private bool Agrees(Formula half, int n)
    {
        var expected = half[n];
        try
        {
            // A kernel must be defined even where its factor vanishes.
            foreach (var term in half.SpecialTerms.Where(term => (n - term.Factor.Residue) % term.Stride == 0))
            {
                field.Read(term.Kernel.Replace(SpecialTerm.Index, n));
            }

            return SpecialTerm.SumAt(field, half.AllTerms, n) == expected;
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return false;
        }
    }

    /// <summary>A kernel may be undefined outside the residue class of its factor, so the two share one condition.</summary>
    private Expr WriteTerms(Formula half)
    {
        List<Expr> parts = [half.Terms.IsEmpty ? 0 : closed.WriteTerms(half.Terms, index)];
        foreach (var group in half.SpecialTerms.GroupBy(term => (term.Stride, term.Factor.Residue)))
        {
            var (stride, residue) = group.Key;
            var sum = WriteClass(group, (index - residue) / stride, index, from: 0);
            var congruence = RelationExpr.Equal(Expr.Call("mod", index, stride), residue);
            parts.Add(stride == 1 ? sum : new PiecewiseExpr([(sum, congruence)]));
        }

        return Expr.Sum(parts);
    }

    /// <summary>The terms of one residue class, with their factors in its counter and their kernels in the index.</summary>
    private Expr WriteClass(IEnumerable<SpecialTerm> terms, Expr counter, Expr n, int from)
    {
        var kernels = terms.GroupBy(term => term.Kernel, term => term.Factor with { Modulus = 1, Residue = 0 });
        return Expr.Sum(
            kernels.Select(factors =>
                closed.WriteTerms(factors, counter, from)
                * NameCounters(factors.Key.Replace(SpecialTerm.Index, n), [counter])
            )
        );
    }

    /// <summary>A kernel that was a subseries has finite sums whose counters are still nameless.</summary>
    private Expr NameCounters(Expr kernel, ImmutableArray<Expr> outer)
    {
        if (kernel is not BinderExpr { Variable.Name: ['#', ..] } sum)
        {
            return kernel.Map(child => NameCounters(child, outer));
        }

        var name = SymbolExpr.Fresh([index, sum, .. outer, .. taken, .. field.Parameters], "k", "j", "l");
        return sum.With([
            NameCounters(sum.Body.Replace(sum.Variable, name), [.. outer, name]),
            name,
            .. sum.Children[2..],
        ]);
    }
}
