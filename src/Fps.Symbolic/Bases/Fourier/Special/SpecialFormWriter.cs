using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>Writes the complex and the real coefficients of a formula with special functions.</summary>
internal sealed class SpecialFormWriter(
    ConstantField field,
    SymbolExpr index,
    SpecialForm form,
    Func<int, Scalar> value
)
{
    private readonly ClosedFormWriter writer = new(field);

    /// <summary>The exceptions at which the terms really fail.</summary>
    private readonly List<int> exceptions = [.. form.Exceptions.Where(n => !Agrees(field, form, n, value(n)))];

    /// <summary>Displays one of the formulas below, a line for each case.</summary>
    public static void Show(Page page, string name, SymbolExpr index, Expr formula, int? first)
    {
        var cases = formula is PiecewiseExpr piecewise ? piecewise.Cases.ToList() : [(formula, ConstantExpr.True)];
        var isRun = cases
            .SkipLast(1)
            .Select((entry, k) => entry.Condition.Equals(new RelationExpr(index, Relation.Equal, (first ?? 0) + k)))
            .All(isNext => isNext);
        object[] rest =
            first is int start && isRun && cases[^1].Condition == ConstantExpr.True
                ? ["for", new RelationExpr(index, Relation.GreaterOrEqual, start + cases.Count - 1)]
                : ["otherwise"];
        foreach (
            var (value, condition) in cases[^1].Condition == ConstantExpr.True
                ? cases
                : [.. cases, (0, ConstantExpr.True)]
        )
        {
            var single = condition is RelationExpr { Relation: Relation.Equal, Left: SymbolExpr, Right: var n }
                ? n
                : null;
            object[] range =
                single is not null || formula is not PiecewiseExpr ? []
                : condition == ConstantExpr.True ? rest
                : ["for", condition];
            page.Show([new RelationExpr(new IndexedExpr(name, single ?? index), Relation.Equal, value), .. range]);
        }
    }

    /// <summary>c(n), for every integer.</summary>
    public Expr Complex()
    {
        var (upper, lower) = (Write(form.Upper), Write(form.Lower));
        (Expr, Expr)[] sides = upper.Equals(lower)
            ? [(upper.Replace(index, Expr.Call("abs", index)), ConstantExpr.True)]
            :
            [
                (upper, new RelationExpr(index, Relation.GreaterOrEqual, 0)),
                (lower.Replace(index, -index), ConstantExpr.True),
            ];
        return Cases(exceptions.Select(n => (n, value(n))), sides);
    }

    /// <summary>c(n), from n = 0, for a form without lower terms.</summary>
    public Expr OneSided() => Cases(exceptions.Select(n => (n, value(n))), (Write(form.Upper), ConstantExpr.True));

    /// <summary>a(n), from n = 0.</summary>
    public Expr Cosine() =>
        Cases(
            exceptions
                .Select(Math.Abs)
                .Append(0)
                .Distinct()
                .Order()
                .Select(n => (n, n == 0 ? value(0) : value(n) + value(-n))),
            (Write(form.Upper.Concat(form.Lower)), ConstantExpr.True)
        );

    /// <summary>b(n), from n = 1.</summary>
    public Expr Sine() =>
        Cases(
            exceptions
                .Select(Math.Abs)
                .Where(n => n > 0)
                .Distinct()
                .Order()
                .Select(n => (n, Scalar.I * (value(n) - value(-n)))),
            (
                Write(
                    form.Upper.Select(term => term.Times(Scalar.I))
                        .Concat(form.Lower.Select(term => term.Times(-Scalar.I)))
                ),
                ConstantExpr.True
            )
        );

    private static bool Agrees(ConstantField field, SpecialForm form, int n, Scalar expected)
    {
        try
        {
            // A kernel must be defined even where its factor vanishes.
            var terms = (n >= 0 ? form.Upper : form.Lower)
                .Where(term => Math.Abs(n) % term.Factor.Modulus == term.Factor.Residue)
                .ToList();
            terms.ForEach(term => field.Read(term.Kernel.Replace(SpecialTerm.Index, Math.Abs(n))));
            return form.TermsAt(field, n) == expected;
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return false;
        }
    }

    private Expr Cases(IEnumerable<(int Index, Scalar Value)> special, params (Expr Value, Expr Condition)[] general)
    {
        var listed = special
            .Where(entry => !entry.Value.IsZero || general.Any(side => side.Value is not NumberExpr))
            .Select(entry => (field.Write(entry.Value), (Expr)new RelationExpr(index, Relation.Equal, entry.Index)))
            .ToList();
        return listed.Count == 0 && general is [var only] ? only.Value : new PiecewiseExpr([.. listed, .. general]);
    }

    /// <summary>A kernel may be undefined outside the residue class of its factor, so the two share one condition.</summary>
    private Expr Write(IEnumerable<SpecialTerm> terms)
    {
        var kinds = SpecialForm.Collect(terms).ToLookup(term => term.IsSpecial);
        var classes = kinds[true]
            .GroupBy(term => (term.Factor.Modulus, term.Factor.Residue))
            .Select(group =>
            {
                var (modulus, residue) = group.Key;
                var sum = Expr.Sum(
                    group
                        .GroupBy(term => term.Kernel, term => term.Factor with { Modulus = 1, Residue = 0 })
                        .Select(kernel =>
                            writer.WriteTerms(kernel, (index - residue) / modulus)
                            * kernel.Key.Replace(SpecialTerm.Index, index)
                        )
                );
                return modulus == 1
                    ? sum
                    : new PiecewiseExpr([
                        (sum, new RelationExpr(Expr.Call("mod", index, modulus), Relation.Equal, residue)),
                    ]);
            });
        return Expr.Sum(
            classes.Prepend(kinds[false].Any() ? writer.WriteTerms(kinds[false].Select(term => term.Factor), index) : 0)
        );
    }
}
