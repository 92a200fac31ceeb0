using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Substitutes a series in each term of an equation, and then shifts the indices so that all sums have one power.</summary>
/// <param name="field">The constants of the equation.</param>
/// <param name="coefficient">The general coefficient of the series.</param>
/// <param name="t">What the series has the powers of.</param>
/// <param name="exponent">The exponent of its first term; null for a Taylor series.</param>
internal sealed class SeriesSubstitution(ConstantField field, IndexedExpr coefficient, Expr t, Expr? exponent)
{
    public void Write(IStepPage page, Expr ansatz, List<Poly> coefficients, Expr rightSide)
    {
        var monomials = (
            from k in Enumerable.Range(0, coefficients.Count).Reverse()
            from i in Enumerable.Range(0, coefficients[k].Degree + 1)
            where !coefficients[k][i].IsZero
            select (Order: k, Gain: i - k, Weight: field.Write(coefficients[k][i]))
        ).ToList();
        var n = coefficient.Index;
        var power = n + (exponent ?? 0);
        var target = exponent is null ? 0 : monomials.Min(term => term.Gain);
        Expr Line(bool isShifted)
        {
            List<Expr> sums = [];
            foreach (var (order, gain, weight) in monomials)
            {
                var delay = isShifted ? gain - target : 0;
                var falling = Expr.Product(Enumerable.Range(0, order).Select(j => power - (delay + j)));
                var term = falling * new IndexedExpr(coefficient.Name, n - delay) * t.Pow(power + (gain - delay));
                var first = (exponent is null ? order : 0) + delay;
                sums.Add(weight * new BinderExpr(Binder.Sum, [term, n, first, ConstantExpr.Infinity]));
            }

            return RelationExpr.Equal(Expr.Sum(sums), rightSide);
        }

        page.Next("Substitute", ansatz, "in the equation, and differentiate term by term:")
            .Show(Line(isShifted: false));
        if (monomials.Exists(term => term.Gain != target))
        {
            page.Next("Shift the index of each sum so that it has the power", t.Pow(power + target), ":")
                .Show(Line(isShifted: true));
        }
    }
}
