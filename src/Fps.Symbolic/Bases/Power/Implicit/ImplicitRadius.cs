using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Holonomic;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Bases;

/// <summary>
/// The radius of convergence of an implicit function. That of an algebraic one is the distance of one of finitely many points.
/// It is the nearest of them if a coefficient breaks Cauchy's estimate on a circle that leaves all the others outside.
/// </summary>
internal sealed class ImplicitRadius(ConstantField field, ImplicitBranch branch)
{
    private const int MaxDegree = 24;
    private const int FirstTerms = 16;
    private const int MaxTerms = 128;

    /// <summary>The radius, or a lower bound, as the least |point|^power; null if Fps has neither.</summary>
    public (List<(Scalar Point, Rational Power)> Sizes, bool IsExact)? Find()
    {
        if (!branch.IsAlgebraic)
        {
            // Lambert's function has its branch point at −1/e.
            return LagrangeInversion.Of(field, branch) is { } form && form.AsLambert() is var (multiple, rate)
                ? ([(field.Exp(-1) / (multiple * rate), new Rational(1, form.Power))], true)
                : null;
        }

        if (branch.Coefficients.Length > AlgebraicEquation.MaxDegree + 1)
        {
            return null;
        }

        var rows = PlaneCurves.At(field, PlaneCurves.RowsOf(field, branch), branch.Point);
        var singular = AlgebraicEquation.Singularities(rows).Radical();
        singular = singular.TimesPower(-singular.Valuation);
        if (singular.Degree > MaxDegree || (singular.IsParametric && singular.Degree > singular.Stride))
        {
            return null;
        }

        // The roots of a binomial all lie at one distance.
        if (singular.IsParametric)
        {
            return ([(singular[0], new Rational(1, singular.Degree))], false);
        }

        var points = singular.Degree == 0 ? [] : field.Tower.Roots.Of(singular).Select(part => part.Root).ToList();
        var isExact = points.Count == 0 || (!rows.Any(row => row.IsParametric) && IsNearest(rows, points));
        return (points.ConvertAll(point => (point, Rational.One)), isExact);
    }

    private static double LogSize(Scalar value) => value.Approximate().MaxAbs.Log2;

    private bool IsNearest(ImmutableArray<Poly> rows, List<Scalar> points)
    {
        var sizes = points.ConvertAll(point => Math.Log2(point.ToComplex().Magnitude));
        var nearest = sizes.Min();
        var next = sizes.Where(size => size > nearest + 1e-12).Append(nearest + 3).Min();
        if (!double.IsFinite(nearest) || next - nearest < 1e-3)
        {
            return false;
        }

        var circle = nearest + (0.9 * (next - nearest));
        var bound = LogBound(rows, circle);
        for (var terms = FirstTerms; terms <= MaxTerms; terms *= 2)
        {
            var series = ImplicitSeries.Of(field, branch, terms);
            for (var n = terms / 2; n < terms; n++)
            {
                // Two bits cover the rounding in the bound.
                if (
                    !series[n].IsZero
                    && Math.Log2(series[n].ToComplex().Magnitude) is var size
                    && double.IsFinite(size)
                    && size + (n * circle / branch.Ramification) > bound + 2
                )
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Fujiwara's bound of all roots y on the circle |t| = 2^circle, as a binary logarithm.</summary>
    private double LogBound(ImmutableArray<Poly> rows, double circle)
    {
        var radius = Math.Pow(2, circle);
        var lead = Math.Log2(rows[^1].Leading.ToComplex().Magnitude);
        foreach (var (root, multiplicity) in rows[^1].Degree == 0 ? [] : field.Tower.Roots.Of(rows[^1]))
        {
            lead += multiplicity * Math.Log2(Math.Abs(radius - root.ToComplex().Magnitude));
        }

        var bound = double.NegativeInfinity;
        for (var j = 0; j < rows.Length - 1; j++)
        {
            var size = rows[j]
                .Coefficients.Select((c, k) => c.IsZero ? 0 : Math.Pow(2, LogSize(c) + (k * circle)))
                .Sum();
            bound = Math.Max(bound, (Math.Log2(size) - lead) / (rows.Length - 1 - j));
        }

        return double.IsFinite(bound) ? bound + 1 : double.PositiveInfinity;
    }
}
