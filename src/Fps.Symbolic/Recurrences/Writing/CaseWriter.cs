using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Recurrences;

/// <summary>Splits a closed form into cases: its exceptions, and formulas by residue class and by side.</summary>
internal sealed class CaseWriter(ConstantField field)
{
    /// <summary>
    /// Formulas for terms whose own index is the given function of the written one, right from their index <paramref name="from"/>
    /// on.
    /// </summary>
    public List<Branch> Formulas(IReadOnlyList<HypergeometricTerm> terms, Affine index, int from)
    {
        if (terms.Any(term => term.Modulus != terms[0].Modulus))
        {
            var parts = terms.GroupBy(term => term.Modulus).OrderBy(group => group.Key).Select(group => Branch.Join(Formulas([.. group], index, from)));
            return [Branch.Between(Expr.Sum(parts), index.Index, null, null)];
        }

        var classes = terms.GroupBy(term => (term.Modulus, term.Residue)).Select(group =>
        {
            var (modulus, residue) = group.Key;
            var writer = new TermWriter(field, field.Writer, (index - residue) / modulus, (int)new Rational(from - residue, modulus).Ceiling());
            return (Value: writer.Write(group).ToExpr(index.Index),
                Residue: (int)Integers.Mod(((residue - index.Offset) * index.Slope).Numerator, modulus));
        });
        return [.. classes.OrderBy(entry => entry.Residue).GroupBy(entry => entry.Value, entry => entry.Residue)
            .Select(group => new Branch(group.Key, index.Index, terms[0].Modulus, [.. group]))];
    }

    /// <summary>The cases from the first index on. Each formula carries the index from which it is needed.</summary>
    public Cases Of(ClosedForm form, SymbolExpr index) => Side(form, new Affine(index));

    public Cases Of(TwoSidedForm form, SymbolExpr index)
    {
        if (Symmetry.Of(form) is not { } symmetry)
        {
            var (upper, lower) = (Side(form.Upper, new(index)), Side(form.Lower, new(index, -1, 0)));
            return new([.. Enumerable.Reverse(lower.Exceptions), .. upper.Exceptions], [.. upper.Formulas, .. lower.Formulas]);
        }

        return Shortest(Variants(form.Upper).Select(upper => Symmetric(symmetry.Complete(upper, form.Lower), symmetry, index)));
    }

    private static IEnumerable<ClosedForm> Variants(ClosedForm form) =>
        Regrouping.Splits(form.Terms).Where(split => split.Length <= form.Terms.Length + 1)
        .Concat(Regrouping.Unsplit(form.Terms)).Select(terms => Regrouping.With(form, terms)).Prepend(form);

    private static Cases Shortest(IEnumerable<Cases> candidates) => candidates.ToList() is var all && all.Count == 1 ? all[0]
        : all.MinBy(cases => ConstantWriter.Length(Branch.Join([.. cases.Exceptions,
            .. cases.Formulas.Select(branch => branch with { Low = null, High = null })])))!;

    private static bool IsOnTerm(ClosedForm form, int n) => form.Terms.Any(term => (n - term.Residue) % term.Modulus == 0);

    /// <summary>The first index at which the terms are needed.</summary>
    private static int FirstRegular(ClosedForm form)
    {
        var n = form.Start;
        while (!form.Terms.IsEmpty && (form.Exceptions.ContainsKey(n) || !IsOnTerm(form, n)))
        {
            n++;
        }

        return n;
    }

    private Cases Side(ClosedForm form, Affine index) =>
        Regrouping.FromZero(form) is { } moved ? Side(moved, index - form.Start) : Shortest(Variants(form).Select(variant =>
    {
        int Written(int n) => (int)((n - index.Offset) * index.Slope).Numerator;
        var from = FirstRegular(variant);
        var exceptions = Runs(variant.Exceptions.Select(entry => (entry.Key, entry.Value)), n => !IsOnTerm(variant, n)).Select(run => Branch.Between(
            field.Write(run.Value), index.Index, Math.Min(Written(run.Low), Written(run.High)), Math.Max(Written(run.Low), Written(run.High))));
        var formulas = Formulas(variant.Terms, index, from)
            .Select(branch => index.Slope.Sign > 0 ? branch with { Low = Written(from) } : branch with { High = Written(from) });
        return new Cases([.. exceptions], [.. formulas]);
    }));

    private Cases Symmetric(TwoSidedForm form, Symmetry symmetry, SymbolExpr index)
    {
        var (bars, indices) = (Expr.Call("abs", index), new SortedSet<int>(form.Exceptions));
        var from = Math.Min(FirstRegular(form.Upper), FirstRegular(form.Lower));
        if (symmetry == Symmetry.Odd && form[0].IsZero && form.Upper.TermsAt(0) is not null)
        {
            (from, _) = (0, indices.Remove(0));
        }
        else if (symmetry == Symmetry.Odd)
        {
            indices.Add(0);
        }

        var formulas = symmetry == Symmetry.Continued
            ? Formulas(form.Upper.Terms, new(index), from) : Formulas(form.Upper.Terms, new(bars), from).ConvertAll(branch => branch with
        {
            Value = Symmetry.WithoutNeedlessBars(symmetry == Symmetry.Odd
                ? new Summand(Expr.Call("sign", index) * branch.Value).ToExpr(index) : branch.Value, index),
            Subject = branch.Residues.All(residue => branch.Residues.Contains((branch.Modulus - residue) % branch.Modulus)) ? index : bars,
        });
        var isMirrored = indices.All(n => indices.Contains(-n) && form[n] == form[-n]);
        var exceptions = Runs(indices.Where(n => n >= 0 || !isMirrored).Select(n => (n, form[n])), n =>
            !IsOnTerm(n < 0 ? form.Lower : form.Upper, Math.Abs(n)))
            .Select(run => Branch.Between(field.Write(run.Value), isMirrored && run.High > 0 ? bars : index, isMirrored && run is (0, > 0, _)
                ? null : run.Low, run.High));
        return new([.. exceptions], formulas);
    }

    /// <summary>Joins neighbours of one value, and zeros that have only indices without a term between them.</summary>
    private static List<(int Low, int High, Scalar Value)> Runs(IEnumerable<(int Index, Scalar Value)> values, Func<int, bool> hasNoTerm)
    {
        var runs = new List<(int Low, int High, Scalar Value)>();
        foreach (var (n, value) in values)
        {
            if (runs is [.., var last] && last.Value == value
                && Enumerable.Range(last.High + 1, n - last.High - 1).All(between => value.IsZero && hasNoTerm(between)))
            {
                runs[^1] = last with { High = n };
            }
            else
            {
                runs.Add((n, n, value));
            }
        }

        return runs;
    }

    /// <summary>The exceptions take precedence, and the sequence is 0 where nothing applies.</summary>
    internal sealed record Cases(List<Branch> Exceptions, List<Branch> Formulas)
    {
        /// <summary>The exceptions, except for zeros that no formula reaches.</summary>
        public IEnumerable<Branch> NeededExceptions =>
            Exceptions.Where(exception => exception.Value is not NumberExpr { Value.IsZero: true } || IsReached(exception));

        public bool IsReached(Branch exception) => Formulas.Exists(formula => !(exception.High < formula.Low || exception.Low > formula.High));
    }
}
