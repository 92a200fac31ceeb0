using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;

namespace Fps.Expansions;

/// <summary>
/// The coefficients of a product of two series with closed forms. Each is a Laurent polynomial and two tails; tails on one
/// side multiply to a finite sum, and tails on opposite sides to a hypergeometric function of the index.
/// </summary>
internal static class Convolution
{
    /// <summary>Null unless the infinite sums converge geometrically.</summary>
    public static Coefficients? Of(ConstantField field, TwoSidedForm first, TwoSidedForm second)
    {
        var (a, b) = (new Parts(first), new Parts(second));
        var tailsOfFirst = TwoSidedForm.Sum([first, RationalKind.OfLaurent(-a.Middle.Numerator, -a.Middle.Denominator.Degree)]);
        return Coefficients.Sum([
            Coefficients.Of(second)!.Times(a.Middle),
            Coefficients.Of(tailsOfFirst)!.Times(b.Middle),
            SpecialForm.Everywhere(field, FiniteSum(field, a.Upper, b.Upper), []).Times(RationalFunction.Power(a.High + b.High)),
            SpecialForm.Everywhere(field, [], FiniteSum(field, a.Lower, b.Lower).Select(term => term.Shift(-1))).Times(RationalFunction.Power(1 - a.Low - b.Low)),
            Opposite(field, a.Upper, b.Lower)?.Times(RationalFunction.Power(a.High - b.Low)),
            Opposite(field, b.Upper, a.Lower)?.Times(RationalFunction.Power(b.High - a.Low)),
        ]);
    }

    private static Coefficients? Opposite(ConstantField field, List<HypergeometricTerm> inside, List<HypergeometricTerm> outside) =>
        TailSum.Of(field, inside, outside) is { } upper && TailSum.Of(field, outside, inside) is { } lower ? SpecialForm.Everywhere(field, upper, lower) : null;

    /// <summary>Σ p(k) q(n − k) for k from 0 to n. A geometric factor of the simpler one moves in front.</summary>
    private static IEnumerable<SpecialTerm> FiniteSum(ConstantField field, List<HypergeometricTerm> p, List<HypergeometricTerm> q)
    {
        static int Weight(List<HypergeometricTerm> terms) => terms.Sum(term => (4 * term.Products.Length) + term.Multiplier.Denominator.Degree);
        (p, q) = Weight(p) >= Weight(q) ? (p, q) : (q, p);
        var (writer, n, k) = (new ClosedFormWriter(field), SpecialTerm.Index, SymbolExpr.Fresh(field.Parameters, "k", "j"));
        return p.Count == 0 ? [] : q.GroupBy(term => term.Modulus == 1 ? term.Base : 1).Select(group =>
        {
            HypergeometricTerm Damp(HypergeometricTerm term) => term.Times(group.Key.Pow(-term.Residue)) with { Base = term.Base / group.Key.Pow(term.Modulus) };
            var summand = writer.WriteTerms(p.Select(Damp), k) * writer.WriteTerms(group.Select(Damp), n).Replace(n, n - k);
            return new SpecialTerm(new HypergeometricTerm(1, group.Key), new BinderExpr(Binder.Sum, [QuotientLayout.DivisorsLast(summand), k, 0, n]));
        });
    }

    /// <summary>A series as Middle + z^High · Upper(z) + z^(−Low) · Lower(1/z), where the tails have no exceptions.</summary>
    private sealed class Parts
    {
        public Parts(TwoSidedForm form)
        {
            (High, Low) = (form.Upper.Exceptions.Keys.LastOrDefault(-1) + 1, form.Lower.Exceptions.Keys.LastOrDefault(0) + 1);
            Middle = Poly.Tabulate(High + Low - 2, k => form[k + 1 - Low]) * RationalFunction.Power(1 - Low);
            (Upper, Lower) = ([.. form.Upper.Terms.Select(term => term.Shift(High))], [.. form.Lower.Terms.Select(term => term.Shift(Low))]);
        }

        public int High { get; }

        public int Low { get; }

        public RationalFunction Middle { get; }

        public List<HypergeometricTerm> Upper { get; }

        public List<HypergeometricTerm> Lower { get; }
    }
}
