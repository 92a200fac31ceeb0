using Fps.Algebra;
using Fps.Constants;
using Fps.Local;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// The exact coefficients of Σ r(z) g(z^side), for rational r and g analytic in the closed unit disc: the residues at 0
/// and at the poles inside the circle.
/// </summary>
internal static class Residues
{
    /// <summary>The series of g at a point, with so many terms.</summary>
    public delegate TruncatedSeries Expansion(Scalar point, int terms);

    /// <summary>Null if a pole is not proved to lie off the circle.</summary>
    public static Formula? Of(
        ConstantField field,
        int side,
        IReadOnlyList<(RationalFunction Factor, Expansion Analytic)> terms
    )
    {
        var oriented = terms
            .Select(term => (Factor: side > 0 ? term.Factor : term.Factor.Reciprocate(), term.Analytic))
            .ToList();
        TruncatedSeries At(Scalar point, int precision) =>
            TruncatedSeries.ToPrecision(precision, count =>
                oriented
                    .Select(term => term.Analytic(point, count) * TruncatedSeries.Of(term.Factor, point, count))
                    .Aggregate((a, b) => a + b)
            );

        var denominator = Poly.Lcm(oriented.Select(term => term.Factor.Denominator));
        var roots =
            UnitCircle.Sides(denominator)?.Contains(-1) == false
                ? []
                : field
                    .Tower.Roots.Of(denominator.TimesPower(-denominator.Valuation))
                    .Select(pole => (pole.Root, Side: UnitCircle.SideOf(field, pole.Root) ?? 0))
                    .ToList();
        if (roots.Exists(pole => pole.Side == 0))
        {
            return null;
        }

        var poles = roots
            .Where(pole => pole.Side < 0)
            .Select(pole => (pole.Root, Principal: At(pole.Root, 0)))
            .Where(pole => pole.Principal.Valuation < 0)
            .ToList();
        var atZero = At(0, 4);
        Scalar Value(int index)
        {
            var n = side * index;
            atZero = n < atZero.Precision ? atZero : At(0, Math.Max(n + 1, atZero.Precision * 3 / 2));
            return atZero[n]
                + Scalar.Sum(
                    poles.Select(pole =>
                        (
                            pole.Principal
                            * TruncatedSeries.Of(new Poly([pole.Root, 1]), -pole.Principal.Valuation).Pow(-n - 1)
                        )[-1]
                    )
                );
        }

        return Formula
            .OfValues(start: null, Value)
            .By("residues", "The residues at 0 and at the poles give any one coefficient exactly.");
    }
}
