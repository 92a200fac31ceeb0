using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Writing;

/// <summary>Writes closed forms as formulas, as displayed lines and as infinite series.</summary>
internal sealed class ClosedFormWriter(ConstantField field)
{
    private readonly CaseWriter writer = new(field);
    private RootNames? names;

    /// <summary>The sum of the terms as one formula, right except at their poles from an index on that is not negative.</summary>
    public Expr WriteTerms(IEnumerable<HypergeometricTerm> terms, Expr index, int from = 0)
    {
        var given = HypergeometricTerm.Collect(terms);
        var variants = Regrouping
            .Alternatives(given)
            .Where(variant =>
                !variant
                    .SelectMany(term => term.Poles)
                    .Where(n => n >= from)
                    .Except(given.SelectMany(term => term.Poles))
                    .Any()
            );
        return ConstantWriter.Shortest(
            variants.Prepend(given).Select(variant => Branch.Join(writer.Formulas(variant, new(index), from)))
        );
    }

    /// <summary>A formula that is right at every index from the first on, and on request 0 below it.</summary>
    public Expr Write(ClosedForm form, SymbolExpr index, bool isZeroBelowStart = false)
    {
        var cases = writer.Of(form, index);
        return isZeroBelowStart || cases.Exceptions.Count > cases.NeededExceptions.Count
            ? cases.ToExpr()
            : Branch.Join([.. cases.Exceptions, .. cases.Formulas.Select(formula => formula with { Low = null })]);
    }

    /// <summary>A formula that is right at every integer.</summary>
    public Expr Write(TwoSidedForm form, SymbolExpr index) => writer.Of(form, index).ToExpr();

    /// <summary>Displays a line for each exception and each formula.</summary>
    public void Show(Page page, string name, SymbolExpr index, ClosedForm form) =>
        NamesOn(page).Show(new CaseLines(name, index).Of(writer.Of(form, index), form.Start));

    public void Show(Page page, string name, SymbolExpr index, TwoSidedForm form) =>
        NamesOn(page).Show(new CaseLines(name, index).Of(writer.Of(form, index), start: null));

    /// <summary>Displays any formula, with the same names for roots of polynomials as the other lines of the page.</summary>
    public void Show(Page page, Expr formula) =>
        NamesOn(page)
            .Show([
                [formula],
            ]);

    /// <summary>The series Σ form(n) · basis(n), added up over the parts. A basis is given a number, n, or the like of 2k + 1.</summary>
    public Expr WriteSeries(IReadOnlyList<(ClosedForm Form, Func<Expr, Expr> Basis)> parts, SymbolExpr index) =>
        new SeriesWriter(field, index).Write(parts);

    /// <summary>The series Σ form(n) · basis(n) over all integers.</summary>
    public Expr WriteSeries(TwoSidedForm form, Func<Expr, Expr> basis, SymbolExpr index) =>
        new SeriesWriter(field, index).Write(form, basis);

    private RootNames NamesOn(Page page) => names = names?.Page == page ? names : new(page);
}
