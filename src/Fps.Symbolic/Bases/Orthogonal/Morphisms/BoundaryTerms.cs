using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>
/// Decides whether a reduced recurrence can lose a solution. A row of the recurrence of ∂^j L comes from integrating
/// (q w)^(j) L f by parts, for a polynomial q and the weight w. The boundary term has a limit when f is integrable, so it
/// vanishes unless its expansion has a constant term. With w ~ t^a at the end and L t^ρ ~ t^(ρ + μ), that takes a local
/// exponent ρ = m − a for an integer m with 0 ≤ m &lt; j − μ. The unreduced q vanishes to the order of L, which leaves no such m.
/// </summary>
internal static class BoundaryTerms
{
    /// <summary>The ends at which an integrable solution of L may leave a boundary term in the reduced recurrence of ∂^j L.</summary>
    public static IEnumerable<Scalar> EndsAtRisk(
        ConstantField field,
        Family family,
        IReadOnlyList<Poly> equation,
        int derivatives
    ) =>
        family is OrthogonalFamily { Interval: var (from, to), EndExponents: var (left, right) }
            ? new[] { (Point: from, Exponent: left), (Point: to, Exponent: right) }
                .Where(end =>
                    end.Point is NumberExpr
                    && HasResonance(equation, field.Read(end.Point), field.Read(end.Exponent), derivatives)
                )
                .Select(end => field.Read(end.Point))
            : [];

    private static bool HasResonance(IReadOnlyList<Poly> equation, Scalar end, Scalar weightExponent, int derivatives)
    {
        if (!equation[^1].Evaluate(end).IsZero)
        {
            // At an ordinary point every solution is analytic, and the recurrence holds as it does for polynomials.
            return false;
        }

        var local = equation.Select(p => p.Shift(end)).ToList();
        var gain = local.Index().Where(term => !term.Item.IsZero).Min(term => term.Item.Valuation - term.Index);
        Scalar Indicial(Scalar exponent) =>
            Enumerable
                .Range(0, local.Count)
                .Reverse()
                .Aggregate(Scalar.Zero, (sum, i) => (sum * (exponent - i)) + local[i][gain + i]);
        return Enumerable.Range(0, Math.Max(derivatives - gain, 0)).Any(m => Indicial(m - weightExponent).IsZero);
    }
}
