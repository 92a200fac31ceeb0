using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Recurrences;

/// <summary>Writes closed forms as formulas, as displayed lines and as infinite series.</summary>
internal sealed class ClosedFormWriter(ConstantField field)
{
    /// <summary>The sum of the terms as one formula, for indices from 0 on that are not poles.</summary>
    public Expr WriteTerms(IEnumerable<HypergeometricTerm> terms, Expr index) => Expr.Sum(terms.Select(term => term.Modulus == 1
        ? Write(term, index)
        : new PiecewiseExpr([(Write(term, (index - term.Residue) / term.Modulus), Is(Expr.Call("mod", index, term.Modulus), term.Residue))])));

    /// <summary>A formula that is right at every index from the first on, and on request 0 below it.</summary>
    public Expr Write(ClosedForm form, SymbolExpr index, bool isZeroBelowStart = false) =>
        Cases(form, index, isZeroBelowStart) is var cases && cases is [(var only, ConstantExpr)] ? only : new PiecewiseExpr(cases);

    /// <summary>A formula that is right at every integer.</summary>
    public Expr Write(TwoSidedForm form, SymbolExpr index) => new PiecewiseExpr(
    [
        .. form.Exceptions.Select(n => (field.Write(form[n]), Is(index, n))),
        (WriteTerms(form.Upper.Terms, index), new RelationExpr(index, Relation.GreaterOrEqual, 0)),
        (WriteTerms(form.Lower.Terms, -index), ConstantExpr.True),
    ]);

    public void Show(Page page, string name, SymbolExpr index, ClosedForm form) =>
        page.Show(new RelationExpr(new IndexedExpr(name, index), Relation.Equal, Write(form, index)));

    public void Show(Page page, string name, SymbolExpr index, TwoSidedForm form) =>
        page.Show(new RelationExpr(new IndexedExpr(name, index), Relation.Equal, Write(form, index)));

    /// <summary>The series Σ form(n) · basis(n), added up over the parts.</summary>
    public Expr WriteSeries(IReadOnlyList<(ClosedForm Form, Func<Expr, Expr> Basis)> parts, SymbolExpr index) => Expr.Sum(parts.Select(part =>
    {
        var from = part.Form.Exceptions.Keys.Select(n => n + 1).Append(0).Append(part.Form.Start).Max();
        var head = Expr.Sum(Enumerable.Range(part.Form.Start, from - part.Form.Start).Select(n => field.Write(part.Form[n]) * part.Basis(n)));
        return part.Form.Terms.IsEmpty ? head
            : head + new BinderExpr(Binder.Sum, [WriteTerms(part.Form.Terms, index) * part.Basis(index), index, from, ConstantExpr.Infinity]);
    }));

    /// <summary>The series Σ form(n) · basis(n) over all integers.</summary>
    public Expr WriteSeries(TwoSidedForm form, Func<Expr, Expr> basis, SymbolExpr index) =>
        WriteSeries([(form.Upper, basis), (form.Lower, n => basis(-n))], index);

    private static RelationExpr Is(Expr left, int right) => new(left, Relation.Equal, right);

    private List<(Expr Value, Expr Condition)> Cases(ClosedForm form, SymbolExpr index, bool isZeroBelowStart) =>
    [
        .. form.Exceptions.Keys.Union(Enumerable.Range(form.Start, Math.Max(-form.Start, 0))).Order().Select(n => (field.Write(form[n]), Is(index, n))),
        (WriteTerms(form.Terms, index), isZeroBelowStart ? new RelationExpr(index, Relation.GreaterOrEqual, form.Start) : ConstantExpr.True),
    ];

    private Expr Write(HypergeometricTerm term, Expr k) => QuotientLayout.DivisorsLast(field.Writer.Write(term.Multiplier, k) * field.Write(term.Base).Pow(k)
        * Expr.Product(term.Products.SelectMany(part => field.Tower.Roots.OfIrreducible(part.Factor)
            .Select(root => (root == -Scalar.One ? Expr.Call("factorial", k) : Expr.Call("pochhammer", field.Write(-root), k)).Pow(part.Exponent)))));
}
