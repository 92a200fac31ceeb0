using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Recurrences;

/// <summary>Writes an infinite series as some single terms and sums that run only where a formula holds.</summary>
internal sealed class SeriesWriter(ConstantField field, SymbolExpr index)
{
    // A shorter stretch between exceptions is written out.
    private const int MinFiniteSum = 4;

    public Expr Write(IReadOnlyList<(ClosedForm Form, Func<Expr, Expr> Basis)> parts)
    {
        var (singles, stretches) = (new SortedDictionary<(int Index, int Part), Scalar>(), new List<Stretch>());
        void WriteOut(Stretch stretch, int end)
        {
            for (var k = stretch.First; k < end; k++)
            {
                var n = (stretch.Modulus * k) + stretch.Residue;
                var place = (n + stretch.Origin, stretch.Part);
                singles[place] = singles.GetValueOrDefault(place, 0) + Scalar.Sum(stretch.Terms.Select(term => term.At(n)!));
            }
        }

        foreach (var (part, (given, _)) in parts.Index())
        {
            var moved = Regrouping.FromZero(given);
            var (form, origin) = (Regrouping.Sparsest(moved ?? given), moved is null ? 0 : given.Start);
            form.Exceptions.ToList().ForEach(entry => singles[(entry.Key + origin, part)] = entry.Value);
            stretches.AddRange(Stretches(form, part, origin));
        }

        bool IsShort(Stretch stretch) => stretch.Last - stretch.First + 1 < MinFiniteSum;
        stretches.FindAll(IsShort).ForEach(stretch => WriteOut(stretch, stretch.Last!.Value + 1));
        var (counter, sums) = (Counter(parts.Select(part => part.Basis)), new List<Expr>());
        foreach (var group in stretches.Where(stretch => !IsShort(stretch)).OrderBy(stretch => stretch.Last ?? int.MaxValue)
            .GroupBy(stretch => (stretch.Origin, stretch.Modulus, stretch.Residue, stretch.Last)))
        {
            // A sum gives up its first term to join one that begins later.
            var latest = group.Max(stretch => stretch.First);
            foreach (var aligned in group.GroupBy(stretch => stretch.First == latest - 1 ? latest : stretch.First))
            {
                aligned.ToList().ForEach(stretch => WriteOut(stretch, aligned.Key));
                sums.Add(Sum([.. aligned.Select(stretch => (stretch with { First = aligned.Key }, parts[stretch.Part].Basis))], counter));
            }
        }

        return Expr.Sum([.. singles.Select(entry => Single(entry.Value, entry.Key.Index, parts[entry.Key.Part].Basis)), .. sums]);
    }

    public Expr Write(TwoSidedForm form, Func<Expr, Expr> basis)
    {
        if (Regrouping.OneSided(form) is var (half, side))
        {
            return Write([(half, n => basis(side * n))]);
        }

        var symmetry = Symmetry.Of(form);
        var whole = symmetry is null || symmetry == Symmetry.Odd ? null : symmetry.Complete(Regrouping.Sparsest(form.Upper), form.Lower);
        bool RunsThrough(HypergeometricTerm term) =>
            (symmetry == Symmetry.Continued || term.Modulus == 1) && whole.Exceptions.All(n => (n - term.Residue) % term.Modulus != 0);
        if (whole is null || !whole.Upper.Terms.All(RunsThrough))
        {
            return Write([(form.Upper, basis), (form.Lower, n => basis(-n))]);
        }

        var counter = Counter([basis]);
        var sums = whole.Upper.Terms.GroupBy(term => (term.Modulus, term.Residue)).Select(group =>
        {
            var k = group.Key.Modulus == 1 ? index : counter;
            var writer = new TermWriter(field, field.Writer, new(symmetry == Symmetry.Even ? Expr.Call("abs", k) : k), 0);
            var body = writer.Write(group, mustFactor: true) with { Basis = basis(new Affine(k, group.Key.Modulus, group.Key.Residue).ToExpr()) };
            return Sigma(Symmetry.WithoutNeedlessBars(body.ToExpr(k), k), k, -ConstantExpr.Infinity, ConstantExpr.Infinity);
        });
        return Expr.Sum([.. whole.Exceptions.Select(n => Single(whole[n], n, basis)), .. sums]);
    }

    /// <summary>For each residue class, the stretches between its exceptions.</summary>
    private static IEnumerable<Stretch> Stretches(ClosedForm form, int part, int origin)
    {
        foreach (var group in form.Terms.GroupBy(term => (term.Modulus, term.Residue)).OrderBy(group => group.Key))
        {
            var (modulus, residue) = group.Key;
            var first = (int)new Rational(form.Start - residue, modulus).Ceiling();
            foreach (var gap in form.Exceptions.Keys.Where(n => (n - residue) % modulus == 0).Select(n => (int?)((n - residue) / modulus)).Append(null))
            {
                while (first != gap && group.All(term => term.Multiplier.Numerator.Evaluate(first).IsZero))
                {
                    first++;
                }

                yield return new([.. group], part, origin, first, gap - 1);
                first = (gap ?? 0) + 1;
            }
        }
    }

    /// <summary>The factors that do not depend on the counter stand in front.</summary>
    private static Expr Sigma(Expr body, SymbolExpr counter, Expr low, Expr high)
    {
        var sides = Summand.FactorsOf(body).ToLookup(factor => factor.DependsOn(counter));
        return Expr.Product([.. sides[false], new BinderExpr(Binder.Sum, [Expr.Product(sides[true]), counter, low, high])]);
    }

    private SymbolExpr Counter(IEnumerable<Func<Expr, Expr>> bases) =>
        SymbolExpr.Fresh([index, .. field.Parameters, .. bases.Select(basis => basis(index))], "k", "m", "j");

    private Expr Single(Scalar value, int n, Func<Expr, Expr> basis) => value.IsZero ? 0 : field.Write(value) * basis(n);

    /// <summary>One sum over stretches with one range. An m-fold series is counted from 0 if its factorials read better so.</summary>
    private Expr Sum(List<(Stretch Stretch, Func<Expr, Expr> Basis)> parts, SymbolExpr counter)
    {
        var range = parts[0].Stretch;
        var k = range.Modulus == 1 ? index : counter;
        Expr CountedFrom(int shift)
        {
            var (own, n) = (new Affine(k, 1, shift), new Affine(k, range.Modulus, (range.Modulus * shift) + range.Residue + range.Origin));
            var writer = new TermWriter(field, field.Writer, own, range.First);
            var summands = parts.ConvertAll(part => writer.Write(part.Stretch.Terms, mustFactor: true) with { Basis = part.Basis(n.ToExpr()) });
            var end = range.Last - shift ?? (Expr)ConstantExpr.Infinity;
            return Sigma(Summand.Sum(summands, k, mustFactor: true).ToExpr(k), k, range.First - shift, end);
        }

        return range.Modulus == 1 ? CountedFrom(-range.Origin)
            : range.First != 0 && range.Terms.Any(term => !term.Products.IsEmpty) ? ConstantWriter.Shortest(CountedFrom(range.First), CountedFrom(0))
            : CountedFrom(0);
    }

    /// <summary>Terms of one class at the indices Modulus · k + Residue + Origin, for k from First to Last, which is null for no end.</summary>
    private sealed record Stretch(ImmutableArray<HypergeometricTerm> Terms, int Part, int Origin, int First, int? Last)
    {
        public int Modulus => Terms[0].Modulus;

        public int Residue => Terms[0].Residue;
    }
}
